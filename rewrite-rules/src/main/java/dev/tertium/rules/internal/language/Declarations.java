package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** Reads a {@code given} clause: the variables of a rule, and its side conditions. */
final class Declarations {
  private static final int MOST_CHOICES = 64;

  private final GivenTokens words;
  private Seq<Span> names = Vector.empty();
  private final TableDeclarations tables;
  private Seq<ParameterisedTable> parameterised = Vector.empty();
  private Set<Symbol> constrained = HashSet.empty();
  private Seq<KindVariable> kinds = Vector.empty();
  private Seq<Symbol> symbols = Vector.empty();

  private Seq<Supplier<SideCondition>> conditions = Vector.empty();

  /**
   * A parameter as it is written, such as {@code r} or {@code r.a}, and the slots it stands for.
   */
  private record Parameter(Span place, String text, Seq<Slot> slots) {}

  Declarations(Span clause) {
    this.words = new GivenTokens(clause);
    this.tables =
        new TableDeclarations(words, condition -> conditions = conditions.append(condition));
    while (!words.isAtEnd()) {
      declaration();
      if (!words.accept(",")) {
        words.accept(";");
      }
    }
  }

  Seq<TableVariable> tables() {
    return tables
        .all()
        .map(table -> withParameters(table).fold(() -> table, ParameterisedTable::rows));
  }

  Seq<ParameterisedTable> parameterised() {
    return parameterised;
  }

  /** Each way to give every kind variable a kind. */
  Seq<Map<String, String>> choicesOfKinds() {
    return kinds.foldLeft(
        Vector.<Map<String, String>>of(LinkedHashMap.empty()),
        (sofar, variable) ->
            sofar.flatMap(
                choice -> variable.kinds().map(kind -> choice.put(variable.name(), kind))));
  }

  Seq<Symbol> symbols() {
    return symbols.appendAll(parameterised.flatMap(it -> it.columns().append(it.filter())));
  }

  Seq<SideCondition> conditions() {
    return conditions.map(Supplier::get).map(this::onResults).distinct();
  }

  /** Of a table with parameters, what is said of a column is said of the function that gives it. */
  private SideCondition onResults(SideCondition condition) {
    for (ParameterisedTable table : condition.tables().flatMap(this::withParameters)) {
      if (condition instanceof SideCondition.NotNull it) {
        return new SideCondition.Defined(table.columns().get(it.column()));
      }
      throw RuleSyntaxError.at(
          names.find(it -> GivenTokens.text(it).equals(table.rows().name())).get(),
          "a table with parameters takes no side condition but not null");
    }
    return condition;
  }

  private Option<ParameterisedTable> withParameters(TableVariable table) {
    return parameterised.find(it -> it.rows().name().equals(table.name()));
  }

  void requireUse(Seq<String> used) {
    for (Span name : names.find(it -> !used.contains(GivenTokens.text(it)))) {
      throw RuleSyntaxError.at(name, name.text() + " is declared, but neither side uses it");
    }
  }

  private void declaration() {
    if (words.accept("table")) {
      table();
    } else if (words.accept("predicate")) {
      symbol(Role.PREDICATE, Slot.Range.TYPED);
    } else if (words.accept("expression") || words.accept("value")) {
      symbol(Role.EXPRESSION, Slot.Range.ANY);
    } else if (words.accept("expressions")) {
      symbol(Role.EXPRESSION, Slot.Range.LIST);
    } else if (words.accept("aggregate")) {
      symbol(Role.AGGREGATE, Slot.Range.ANY);
    } else if (words.accept("aggregates")) {
      symbol(Role.AGGREGATE, Slot.Range.LIST);
    } else if (words.accept("window")) {
      symbol(Role.WINDOW, Slot.Range.ANY);
    } else if (words.accept("windows")) {
      symbol(Role.WINDOW, Slot.Range.LIST);
    } else if (words.accept("ordering")) {
      symbol(Role.ORDERING, Slot.Range.LIST);
    } else if (words.accept("count")) {
      symbols =
          symbols.append(
              new Symbol(
                  Role.COUNT,
                  new Slot(newName(), Slot.Range.TYPED, SqlType.INTEGER),
                  Vector.empty()));
    } else if (words.accept("join")) {
      kind(KindVariable.JOINS);
    } else if (words.accept("set", "operation")) {
      kind(KindVariable.SET_OPERATIONS);
    } else {
      throw RuleSyntaxError.at(
              words.place(),
              names.isEmpty()
                  ? "expected a declaration"
                  : "expected a declaration, or a side condition: not null, rejects null or distinct")
          .hinting(
              "table, predicate, value, expression(s), aggregate(s), window(s), ordering, count, join or set operation");
    }
  }

  private String newName() {
    Span name = words.name();
    if (names.map(GivenTokens::text).contains(GivenTokens.text(name))) {
      throw RuleSyntaxError.at(name, name.text() + " is declared twice");
    }
    names = names.append(name);
    return GivenTokens.text(name);
  }

  private void table() {
    newName();
    Span name = names.last();
    TableVariable table = tables.read(name);
    if (words.accept("of", "(")) {
      parameterised =
          parameterised.append(
              ParameterisedTable.of(table, words.list(this::parameter).flatMap(Parameter::slots)));
    }
  }

  private void kind(Seq<String> all) {
    kinds = kinds.append(KindVariable.read(newName(), all, words));
    if (choicesOfKinds().size() > MOST_CHOICES) {
      throw RuleSyntaxError.at(
              names.last(), "the kinds can be chosen in more than " + MOST_CHOICES + " ways")
          .hinting("list fewer, as in \"in (inner, left)\"");
    }
  }

  private void symbol(Role role, Slot.Range range) {
    String name = newName();
    Seq<Slot> parameters =
        words.accept("(") && !words.accept(")")
            ? words.list(this::parameter).flatMap(Parameter::slots)
            : Vector.empty();
    Slot result =
        role == Role.PREDICATE
            ? new Slot(name, range, SqlType.BOOLEAN)
            : range == Slot.Range.LIST || role != Role.EXPRESSION
                ? Slot.untyped(name, range)
                : SlotTypes.slot(words, name);
    Symbol symbol = new Symbol(role, result, parameters);
    for (Option<SideCondition> next = condition(symbol);
        next.isDefined();
        next = condition(symbol)) {
      conditions = conditions.append(next::get);
      constrained = constrained.add(symbol);
    }
    symbols = symbols.append(symbol);
  }

  /** The side condition on a symbol that comes next, if one does. */
  private Option<SideCondition> condition(Symbol symbol) {
    boolean isSingle = symbol.isScalar() && symbol.result().range() != Slot.Range.LIST;
    if (isSingle && words.accept("not", "null")) {
      return Option.of(new SideCondition.Defined(symbol));
    }
    if (symbol.role() == Role.PREDICATE && words.accept("rejects", "null")) {
      return Option.of(rejection(symbol));
    }
    if (symbol.role() == Role.PREDICATE && words.accept("implies")) {
      return Option.of(implication(symbol));
    }
    if (symbol.role() == Role.AGGREGATE && words.accept("combines")) {
      return Option.of(combination(symbol));
    }
    return Option.when(
        isSingle && symbol.role() == Role.EXPRESSION && words.accept("is"), () -> onEmpty(symbol));
  }

  private SideCondition rejection(Symbol predicate) {
    Seq<Slot> parameters = predicate.parameters();
    Parameter nulled = parameter();
    if (!parameters.containsAll(nulled.slots)) {
      throw RuleSyntaxError.at(
          nulled.place, nulled.text + " is not among the parameters of " + predicate.label());
    }
    if (parameters.count(nulled.slots::contains) > nulled.slots.size()) {
      throw RuleSyntaxError.at(
          nulled.place,
          predicate.label()
              + " has "
              + nulled.text
              + " twice among its parameters, so it is not clear which is meant");
    }
    return new SideCondition.RejectsNull(
        predicate, nulled.slots.map(parameters::indexOf), nulled.text);
  }

  private SideCondition implication(Symbol premise) {
    Span place = words.place();
    Symbol conclusion = earlier(Role.PREDICATE, "predicate");
    if (!premise.parameters().equals(conclusion.parameters())
        && !conclusion.parameters().forAll(slot -> premise.parameters().count(slot::equals) == 1)) {
      throw RuleSyntaxError.at(
          place,
          "each parameter of "
              + conclusion.label()
              + " must be once among those of "
              + premise.label());
    }
    return new SideCondition.Implies(premise, conclusion);
  }

  private SideCondition combination(Symbol total) {
    Span place = words.place();
    Symbol partial = earlier(Role.AGGREGATE, "aggregate");
    if (!total.parameters().equals(Vector.of(partial.result()))
        || !total.result().isLike(partial.result())
        || constrained.contains(total)
        || constrained.contains(partial)) {
      throw RuleSyntaxError.at(
              place,
              total.label()
                  + " must take just "
                  + partial.label()
                  + ", be a list if that is one, and be the only link in the chain")
          .hinting("as in \"aggregate g(r), aggregate h(g) combines g\"");
    }
    return new SideCondition.Combines(total, partial);
  }

  private SideCondition onEmpty(Symbol expression) {
    Span place = words.place();
    Option<Symbol> value =
        Option.when(!words.accept("null"), () -> earlier(Role.EXPRESSION, "value"));
    words.expect("on");
    words.expect("empty");
    return symbols
        .find(
            it ->
                it.role() == Role.AGGREGATE
                    && expression.parameters().equals(Vector.of(it.result())))
        .filter(
            it ->
                !constrained.contains(expression)
                    && !words.sees("not")
                    && value.forAll(
                        v -> v.parameters().isEmpty() && v.result().isLike(expression.result())))
        .map(aggregates -> new SideCondition.OnEmpty(expression, aggregates, value))
        .getOrElseThrow(
            () ->
                RuleSyntaxError.at(
                        place,
                        expression.label()
                            + " must take just aggregates, have the type of that value, and no other side condition")
                    .hinting("as in \"aggregates g(r), value e, expression f(g) is e on empty\""));
  }

  private Symbol earlier(Role role, String kind) {
    Span name = words.name();
    return symbols
        .find(it -> it.role() == role && it.label().equals(GivenTokens.text(name)))
        .getOrElseThrow(
            () ->
                RuleSyntaxError.at(
                    name, "no " + kind + " " + name.text() + " is declared before this"));
  }

  /** A table, a column, or an earlier function, whose result the parameter is like. */
  private Parameter parameter() {
    Span first = words.name();
    String name = GivenTokens.text(first);
    for (TableVariable table : tables.find(name)) {
      if (!words.accept(".")) {
        return new Parameter(first, name, table.parameters());
      }
      Slot column = table.parameters().get(TableDeclarations.position(table, words.name()));
      return new Parameter(first, column.name(), Vector.of(column));
    }
    Seq<Slot> found =
        symbols
            .map(Symbol::result)
            .filter(it -> it.name().equals(name))
            .orElse(
                () ->
                    tables
                        .all()
                        .flatMap(TableVariable::parameters)
                        .filter(it -> it.name().endsWith("." + name)));
    if (found.size() != 1) {
      throw found.isEmpty()
          ? RuleSyntaxError.at(
              first, "no table, column or function " + name + " is declared before this")
          : RuleSyntaxError.at(first, name + " is ambiguous")
              .hinting(found.map(Slot::name).mkString("write ", " or ", ""));
    }
    return new Parameter(first, found.head().name(), found);
  }
}
