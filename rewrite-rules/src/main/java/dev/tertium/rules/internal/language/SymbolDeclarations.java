package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads the parameters of a rule's functions, and their side conditions. */
final class SymbolDeclarations {
  private final GivenTokens words;
  private final TableDeclarations tables;
  private final Consumer<Supplier<SideCondition>> conditions;
  private Seq<Symbol> symbols = Vector.empty();
  private Set<Symbol> constrained = HashSet.empty();

  /**
   * A parameter as it is written, such as {@code r} or {@code r.a}, and the slots it stands for.
   */
  private record Parameter(Span place, String text, Seq<Slot> slots) {}

  SymbolDeclarations(
      GivenTokens words, TableDeclarations tables, Consumer<Supplier<SideCondition>> conditions) {
    this.words = words;
    this.tables = tables;
    this.conditions = conditions;
  }

  Seq<Symbol> all() {
    return symbols;
  }

  /** Reads what follows the name of a function. */
  void read(String name, Role role, Slot.Range range) {

    Seq<Slot> parameters = words.accept("(") && !words.accept(")") ? parameters() : Vector.empty();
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
      conditions.accept(next::get);
      constrained = constrained.add(symbol);
    }
    symbols = symbols.append(symbol);
  }

  /** Declares a number of rows, which has no parameters and no side conditions. */
  void count(String name) {
    symbols =
        symbols.append(
            new Symbol(
                Role.COUNT, new Slot(name, Slot.Range.TYPED, SqlType.INTEGER), Vector.empty()));
  }

  /** Reads parameters, up to the closing parenthesis. */
  Seq<Slot> parameters() {
    return words.list(this::parameter).flatMap(Parameter::slots);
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
