package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.value.SqlType;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** Reads a {@code given} clause: the variables of a rule, and its side conditions. */
final class Declarations {
  private final GivenTokens words;
  private Seq<Span> names = Vector.empty();
  private Seq<TableVariable> tables = Vector.empty();
  private Seq<Symbol> symbols = Vector.empty();

  /** Each is built once all tables are known, since a foreign key may look ahead. */
  private Seq<Supplier<SideCondition>> conditions = Vector.empty();

  private Seq<Supplier<SideCondition.Key>> keys = Vector.empty();

  /**
   * A parameter as it is written, such as {@code r} or {@code r.a}, and the slots it stands for.
   */
  private record Parameter(Span place, String text, Seq<Slot> slots) {}

  Declarations(Span clause) {
    this.words = new GivenTokens(clause);
    while (!words.isAtEnd()) {
      declaration();
      if (!words.accept(",")) {
        words.accept(";");
      }
    }
  }

  Seq<TableVariable> tables() {
    return tables;
  }

  Seq<Symbol> symbols() {
    return symbols;
  }

  Seq<SideCondition> conditions() {
    return conditions.map(Supplier::get).distinct();
  }

  void requireUse(Seq<String> used) {
    for (Span name : names.find(it -> !used.contains(GivenTokens.text(it)))) {
      throw RuleSyntaxError.at(name, name.text() + " is declared, but neither side uses it");
    }
  }

  private void declaration() {
    if (words.accept("table")) {
      table(newName());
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
    } else {
      throw RuleSyntaxError.at(
              words.place(),
              names.isEmpty()
                  ? "expected a declaration"
                  : "expected a declaration, or a side condition: not null, rejects null or distinct")
          .hinting("table, predicate, value, expression, expressions, aggregate or aggregates");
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

  private void table(String name) {
    Seq<Slot> columns = Vector.of(Slot.others());
    if (words.accept("(")) {
      columns =
          words
              .list(() -> element(name))
              .flatMap(element -> element)
              .foldLeft(Vector.empty(), Declarations::extended);
    }
    if (columns.isEmpty()) {
      throw RuleSyntaxError.at(names.last(), "a table needs a column, or ...");
    }
    TableVariable table = new TableVariable(name, columns);
    tables = tables.append(table);
    if (words.accept("distinct")) {
      require(() -> new SideCondition.Distinct(table));
    }
  }

  private static Seq<Slot> extended(Seq<Slot> columns, Tuple2<Span, Slot> next) {
    if (columns.exists(it -> it.range() == Slot.Range.LIST || it.name().equals(next._2.name()))) {
      throw RuleSyntaxError.at(next._1, "a table names each column once, and has its ... last");
    }
    return columns.append(next._2);
  }

  /** A column with its side conditions, the other columns, or a constraint on several columns. */
  private Option<Tuple2<Span, Slot>> element(String table) {
    Span place = words.place();
    if (words.accept("...")) {
      return Option.of(new Tuple2<>(place, Slot.others()));
    }
    if (words.accept("key", "(") || words.accept("unique", "(")) {
      key(table, words.list(words::name));
    } else if (words.accept("primary", "key", "(")) {
      primaryKey(table, words.list(words::name));
    } else if (words.accept("foreign", "key", "(")) {
      Seq<Span> columns = words.list(words::name);
      words.expect("references");
      references(table, columns);
    } else {
      return Option.of(new Tuple2<>(place, column(table)));
    }
    return Option.none();
  }

  private Slot column(String table) {
    Span name = words.name();
    if (GivenTokens.text(name).equals(Slot.OTHERS)) {
      throw RuleSyntaxError.at(name, Slot.OTHERS + " is the name of the ... of a table");
    }
    Slot column = typed(GivenTokens.text(name), Slot.Range.ANY);
    while (!words.isAtEnd() && !words.sees(",") && !words.sees(")")) {
      if (words.accept("not", "null")) {
        notNull(table, name);
      } else if (words.accept("primary", "key")) {
        primaryKey(table, Vector.of(name));
      } else if (words.accept("key") || words.accept("unique")) {
        key(table, Vector.of(name));
      } else if (words.accept("references")) {
        references(table, Vector.of(name));
      } else {
        throw RuleSyntaxError.at(words.place(), "expected a type, a side condition, \",\" or \")\"")
            .hinting(SlotTypes.LISTED + "; not null, key, primary key or references");
      }
    }
    return column;
  }

  private void notNull(String table, Span column) {
    require(() -> new SideCondition.NotNull(named(table), position(named(table), column)));
  }

  private void primaryKey(String table, Seq<Span> columns) {
    columns.forEach(column -> notNull(table, column));
    key(table, columns);
  }

  private void key(String table, Seq<Span> columns) {
    Supplier<SideCondition.Key> key =
        () ->
            new SideCondition.Key(
                named(table), positions(named(table), columns).distinct().sorted());
    keys = keys.append(key);
    require(key::get);
  }

  private void references(String table, Seq<Span> columns) {
    Span parent = words.name();
    Seq<Span> targets = words.accept("(") ? words.list(words::name) : Vector.empty();
    require(() -> foreignKey(named(table), columns, parent, targets));
  }

  /** Without targets, it refers to the first key of the parent. */
  private SideCondition foreignKey(
      TableVariable table, Seq<Span> columns, Span parent, Seq<Span> targets) {
    TableVariable other =
        find(GivenTokens.text(parent))
            .getOrElseThrow(
                () -> RuleSyntaxError.at(parent, "no table " + parent.text() + " is declared"));
    Seq<Integer> own = positions(table, columns);
    Seq<Integer> theirs = positions(other, targets);
    SideCondition.Key key =
        keys.map(Supplier::get)
            .find(
                it ->
                    it.table().equals(other)
                        && (targets.isEmpty() || it.columns().equals(theirs.sorted())))
            .filter(it -> it.columns().size() == own.size())
            .getOrElseThrow(
                () ->
                    RuleSyntaxError.at(
                            parent, "a foreign key must refer to a key with as many columns")
                        .hinting("declare that key in " + other.name()));
    Seq<Integer> aligned =
        targets.isEmpty() ? own : key.columns().map(it -> own.get(theirs.indexOf(it)));
    if (!aligned
        .map(table.columns()::get)
        .corresponds(key.columns().map(other.columns()::get), Slot::isLike)) {
      throw RuleSyntaxError.at(parent, "a foreign key must refer to a key of its own type");
    }
    return new SideCondition.References(table, aligned, key);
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
            : range == Slot.Range.LIST || role == Role.AGGREGATE
                ? Slot.untyped(name, range)
                : typed(name, range);
    Symbol symbol = new Symbol(role, result, parameters);
    symbols = symbols.append(symbol);
    while (role != Role.AGGREGATE && range != Slot.Range.LIST) {
      if (words.accept("not", "null")) {
        require(() -> new SideCondition.Defined(symbol));
      } else if (role == Role.PREDICATE && words.accept("rejects", "null")) {
        Parameter nulled = parameter();
        if (!parameters.containsAll(nulled.slots)) {
          throw RuleSyntaxError.at(
              nulled.place, nulled.text + " is not among the parameters of " + name);
        }
        if (parameters.count(nulled.slots::contains) > nulled.slots.size()) {
          throw RuleSyntaxError.at(
              nulled.place,
              name
                  + " has "
                  + nulled.text
                  + " twice among its parameters, so it is not clear which is meant");
        }
        require(
            () ->
                new SideCondition.RejectsNull(
                    symbol, nulled.slots.map(parameters::indexOf), nulled.text));
      } else {
        return;
      }
    }
  }

  /** A table, a column, or an earlier function, whose result the parameter is like. */
  private Parameter parameter() {
    Span first = words.name();
    String name = GivenTokens.text(first);
    for (TableVariable table : find(name)) {
      if (!words.accept(".")) {
        return new Parameter(first, name, table.parameters());
      }
      Slot column = table.parameters().get(position(table, words.name()));
      return new Parameter(first, column.name(), Vector.of(column));
    }
    Seq<Slot> found =
        symbols
            .map(Symbol::result)
            .filter(it -> it.name().equals(name))
            .orElse(
                () ->
                    tables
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

  private Slot typed(String name, Slot.Range otherwise) {
    return SlotTypes.accept(words)
        .map(type -> new Slot(name, Slot.Range.TYPED, type))
        .getOrElse(Slot.untyped(name, otherwise));
  }

  private void require(Supplier<SideCondition> condition) {
    conditions = conditions.append(condition);
  }

  private Option<TableVariable> find(String name) {
    return tables.find(table -> table.name().equals(name));
  }

  private TableVariable named(String name) {
    return find(name).get();
  }

  private static Seq<Integer> positions(TableVariable table, Seq<Span> columns) {
    return columns.map(column -> position(table, column));
  }

  private static int position(TableVariable table, Span column) {
    return table
        .columns()
        .indexWhereOption(
            it -> it.range() != Slot.Range.LIST && it.name().equals(GivenTokens.text(column)))
        .getOrElseThrow(
            () ->
                RuleSyntaxError.at(
                    column, "no column " + column.text() + " is declared in " + table.name()));
  }
}
