package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import dev.tertium.sql.internal.bind.Placeholders.Role;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads a {@code given} clause: the variables of a rule, and its side conditions. */
final class Declarations {
  private static final Map<String, SqlType> TYPES =
      LinkedHashMap.of(
          "int",
          SqlType.INTEGER,
          "integer",
          SqlType.INTEGER,
          "decimal",
          SqlType.DECIMAL,
          "numeric",
          SqlType.DECIMAL,
          "float",
          SqlType.FLOAT,
          "text",
          SqlType.TEXT,
          "boolean",
          SqlType.BOOLEAN,
          "date",
          SqlType.DATE,
          "timestamp",
          SqlType.TIMESTAMP);

  private final Words words;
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
    this.words = new Words(clause);
    while (!words.isAtEnd()) {
      declaration();
      words.accept(",");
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
    for (Span name : names.find(it -> !used.contains(Words.text(it)))) {
      throw Fault.at(name, name.text() + " is declared, but neither side uses it");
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
      throw Fault.at(words.place(), "expected a declaration")
          .hinting("table, predicate, value, expression, expressions, aggregate or aggregates");
    }
  }

  private String newName() {
    Span name = words.name();
    if (names.map(Words::text).contains(Words.text(name))) {
      throw Fault.at(name, name.text() + " is declared twice");
    }
    names = names.append(name);
    return Words.text(name);
  }

  private void table(String name) {
    words.expect("(");
    List<Slot> columns = new ArrayList<>();
    words.list(
        () -> {
          Span place = words.place();
          for (Slot column : element(name)) {
            if (columns.stream()
                .anyMatch(it -> it.range() == Slot.Range.LIST || it.name().equals(column.name()))) {
              throw Fault.at(place, "a table names each column once, and has its ... last");
            }
            columns.add(column);
          }
          return place;
        });
    if (columns.isEmpty()) {
      throw Fault.at(names.last(), "a table needs a column, or ...");
    }
    TableVariable table = new TableVariable(name, Vector.ofAll(columns));
    tables = tables.append(table);
    if (words.accept("distinct")) {
      require(() -> new SideCondition.Distinct(table));
    }
  }

  /** A column with its side conditions, the other columns, or a key of several columns. */
  private Option<Slot> element(String table) {
    if (words.accept("...")) {
      return Option.of(Slot.untyped(Slot.OTHERS, Slot.Range.LIST));
    }
    if (words.accept("key", "(") || words.accept("unique", "(")) {
      key(table, words.list(words::name));
      return Option.none();
    }
    Span name = words.name();
    Slot column = typed(Words.text(name), Slot.Range.ANY);
    while (true) {
      if (words.accept("not", "null")) {
        notNull(table, name);
      } else if (words.accept("primary", "key")) {
        notNull(table, name);
        key(table, Vector.of(name));
      } else if (words.accept("key") || words.accept("unique")) {
        key(table, Vector.of(name));
      } else if (words.accept("references")) {
        references(table, name);
      } else {
        return Option.of(column);
      }
    }
  }

  private void notNull(String table, Span column) {
    require(() -> new SideCondition.NotNull(named(table), position(named(table), column)));
  }

  private void key(String table, Seq<Span> columns) {
    Supplier<SideCondition.Key> key =
        () ->
            new SideCondition.Key(
                named(table), columns.map(it -> position(named(table), it)).distinct());
    keys = keys.append(key);
    require(key::get);
  }

  private void references(String table, Span column) {
    Span parent = words.name();
    words.expect("(");
    Span target = words.name();
    words.expect(")");
    require(
        () -> {
          TableVariable other =
              find(Words.text(parent))
                  .getOrElseThrow(
                      () -> Fault.at(parent, "no table " + parent.text() + " is declared"));
          SideCondition.Key key = new SideCondition.Key(other, Vector.of(position(other, target)));
          int own = position(named(table), column);
          if (!keys.map(Supplier::get).contains(key)
              || other.columns().get(key.columns().head()).type()
                  != named(table).columns().get(own).type()) {
            throw Fault.at(target, "a foreign key must refer to a key of its own type")
                .hinting("write \"" + target.text() + " key\" in " + other.name());
          }
          return new SideCondition.References(named(table), own, key);
        });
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
          throw Fault.at(nulled.place, nulled.text + " is not among the parameters of " + name);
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
    String name = Words.text(first);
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
          ? Fault.at(first, "no table, column or function " + name + " is declared before this")
          : Fault.at(first, name + " is ambiguous")
              .hinting(found.map(Slot::name).mkString("write ", " or ", ""));
    }
    return new Parameter(first, found.head().name(), found);
  }

  private Slot typed(String name, Slot.Range otherwise) {
    return TYPES
        .find(type -> words.accept(type._1))
        .map(type -> new Slot(name, Slot.Range.TYPED, type._2))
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

  private static int position(TableVariable table, Span column) {
    return table
        .columns()
        .indexWhereOption(
            it -> it.range() != Slot.Range.LIST && it.name().equals(Words.text(column)))
        .getOrElseThrow(
            () ->
                Fault.at(column, "no column " + column.text() + " is declared in " + table.name()));
  }
}
