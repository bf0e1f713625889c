package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** The functions and operators of a dialect by name, each with what a call of it is in the core. */
public final class FunctionTable {
  /** The most arguments of a function that takes any number. */
  public static final int MANY = Integer.MAX_VALUE;

  private final java.util.Map<String, Function<Call, Typed>> entries = new java.util.HashMap<>();

  private final java.util.Map<String, Function<Call, IndexedRows>> tables =
      new java.util.HashMap<>();

  private FunctionTable() {}

  /** What every dialect has unless it says otherwise. */
  static FunctionTable standard() {
    FunctionTable table = new FunctionTable().defineNamed(Builtin.all());
    Operators.define(table);
    ChoiceCalls.define(table);
    NumberCalls.define(table);
    TextCalls.define(table);
    DateCalls.define(table);
    return table;
  }

  /** Adds each built-in function that SQL calls just as it is defined. */
  public FunctionTable defineNamed(Seq<? extends Builtin> functions) {
    functions.forEach(it -> it.definition().names().forEach(name -> define(name, it)));
    return this;
  }

  public FunctionTable define(String names, Builtin function) {
    return define(names, function.parameters().size(), call -> call.as(function));
  }

  public FunctionTable define(String names, int arity, Function<Call, Typed> meaning) {
    return define(names, arity, arity, meaning);
  }

  /** Gives some names, with blanks between them, a meaning for so many arguments. */
  public FunctionTable define(String names, int least, int most, Function<Call, Typed> meaning) {
    for (String name : Vector.of(names.split(" "))) {
      entries.put(name, call -> meaning.apply(call.between(least, most)));
    }
    return this;
  }

  /** Gives some names a meaning in terms of the one that they have so far. */
  public FunctionTable refine(
      String names, BiFunction<Call, Function<Call, Typed>, Typed> meaning) {
    for (String name : Vector.of(names.split(" "))) {
      Function<Call, Typed> before = entry(name);
      entries.put(name, call -> meaning.apply(call, before));
    }
    return this;
  }

  /** Gives some names the meaning of a function that gives rows. */
  public FunctionTable defineRows(String names, Function<Call, IndexedRows> meaning) {
    Vector.of(names.split(" ")).forEach(name -> tables.put(name, meaning));
    return this;
  }

  public boolean givesRows(String name) {
    return tables.containsKey(name);
  }

  /** The rows of a call, if they are modelled. */
  public IndexedRows rows(Call call) {
    return Option.of(tables.get(call.function()))
        .getOrElseThrow(() -> Rejection.unsupported("the function " + call.function() + " in FROM"))
        .apply(call);
  }

  /**
   * Gives some names a meaning for the calls that pass a test. Other calls keep the one that they
   * have, if any.
   */
  public FunctionTable overload(
      String names, Predicate<Call> applies, Function<Call, Typed> meaning) {
    for (String name : Vector.of(names.split(" "))) {
      Function<Call, Typed> before =
          entries.getOrDefault(
              name,
              call -> {
                throw Rejection.unsupported(name + " of these values");
              });
      entries.put(name, call -> (applies.test(call) ? meaning : before).apply(call));
    }
    return this;
  }

  public boolean has(String name) {
    return entries.containsKey(name);
  }

  /** The names that are words, in order. */
  public Seq<String> names() {
    return Vector.ofAll(entries.keySet())
        .appendAll(tables.keySet())
        .filter(name -> name.matches("\\w+"))
        .sorted();
  }

  Typed bind(Call call) {
    return entry(call.function()).apply(call);
  }

  private Function<Call, Typed> entry(String name) {
    Function<Call, Typed> entry = entries.get(name);
    if (entry == null) {
      throw Rejection.unsupported(
          (name.matches("\\w+") ? "the function " : "the operator ") + name);
    }
    return entry;
  }
}
