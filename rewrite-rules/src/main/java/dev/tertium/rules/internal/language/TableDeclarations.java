package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads the columns of a rule's tables, with their side conditions. */
final class TableDeclarations {
  private final GivenTokens words;
  private final Consumer<Supplier<SideCondition>> conditions;
  private Seq<TableVariable> tables = Vector.empty();
  private Seq<Supplier<SideCondition.Key>> keys = Vector.empty();

  /** Each condition is built once all tables are known, since a foreign key may look ahead. */
  TableDeclarations(GivenTokens words, Consumer<Supplier<SideCondition>> conditions) {
    this.words = words;
    this.conditions = conditions;
  }

  /** Reads what follows the name of a table. */
  TableVariable read(Span place) {
    String name = GivenTokens.text(place);
    Seq<Slot> columns =
        words.accept("(")
            ? words
                .list(() -> element(name))
                .flatMap(element -> element)
                .foldLeft(Vector.empty(), TableDeclarations::extended)
            : Vector.of(Slot.others());
    if (columns.isEmpty()) {
      throw RuleSyntaxError.at(place, "a table needs a column, or ...");
    }
    TableVariable table = new TableVariable(name, columns);
    tables = tables.append(table);
    if (words.accept("distinct")) {
      require(() -> new SideCondition.Distinct(table));
    }
    return table;
  }

  /** The tables as they were declared. */
  Seq<TableVariable> all() {
    return tables;
  }

  Option<TableVariable> find(String name) {
    return tables.find(table -> table.name().equals(name));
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
    } else if (words.accept("(")) {
      dependency(table, words.list(words::name));
    } else if (words.seesSecond("->")) {
      dependency(table, Vector.of(words.name()));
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
    Slot column = SlotTypes.slot(words, GivenTokens.text(name));
    while (!words.isAtEnd() && !words.sees(",") && !words.sees(")")) {
      if (words.accept("not", "null")) {
        notNull(table, name);
      } else if (words.accept("primary", "key")) {
        primaryKey(table, Vector.of(name));
      } else if (words.accept("key") || words.accept("unique")) {
        key(table, Vector.of(name));
      } else if (words.accept("references")) {
        references(table, Vector.of(name));
      } else if (words.sees("in")) {
        dependency(table, Vector.of(name));
      } else {
        throw RuleSyntaxError.at(words.place(), "expected a type, a side condition, \",\" or \")\"")
            .hinting(SlotTypes.LISTED + "; not null, key, primary key, references or in");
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

  /** An inclusion of some columns, or the columns that they determine. */
  private void dependency(String table, Seq<Span> columns) {
    if (words.accept("in")) {
      Span parent = words.name();
      words.expect("(");
      Seq<Span> targets = words.list(words::name);
      require(() -> inclusion(named(table), columns, parent, targets));
      return;
    }
    words.expect("->");
    for (Span dependent : words.accept("(") ? words.list(words::name) : Vector.of(words.name())) {
      require(
          () ->
              new SideCondition.Determines(
                  named(table),
                  positions(named(table), columns),
                  position(named(table), dependent)));
    }
  }

  private SideCondition inclusion(
      TableVariable table, Seq<Span> columns, Span parent, Seq<Span> targets) {
    TableVariable other = declared(parent);
    Seq<Integer> own = positions(table, columns);
    Seq<Integer> theirs = positions(other, targets);
    if (!own.map(table.columns()::get)
        .corresponds(theirs.map(other.columns()::get), Slot::isLike)) {
      throw RuleSyntaxError.at(
          parent, "an inclusion needs as many columns on either side, of the same types");
    }
    return new SideCondition.Included(table, own, other, theirs);
  }

  private TableVariable declared(Span name) {
    return find(GivenTokens.text(name))
        .getOrElseThrow(() -> RuleSyntaxError.at(name, "no table " + name.text() + " is declared"));
  }

  /** Without targets, it refers to the first key of the parent. */
  private SideCondition foreignKey(
      TableVariable table, Seq<Span> columns, Span parent, Seq<Span> targets) {
    TableVariable other = declared(parent);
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
                        .hinting(
                            "declare that key in "
                                + other.name()
                                + ", or write \"in\" for \"references\""));
    Seq<Integer> aligned =
        targets.isEmpty() ? own : key.columns().map(it -> own.get(theirs.indexOf(it)));
    if (!aligned
        .map(table.columns()::get)
        .corresponds(key.columns().map(other.columns()::get), Slot::isLike)) {
      throw RuleSyntaxError.at(parent, "a foreign key must refer to a key of its own type");
    }
    return new SideCondition.References(table, aligned, key);
  }

  private TableVariable named(String name) {
    return find(name).get();
  }

  private static Seq<Integer> positions(TableVariable table, Seq<Span> columns) {
    return columns.map(column -> position(table, column));
  }

  static int position(TableVariable table, Span column) {
    return table
        .columns()
        .indexWhereOption(
            it -> it.range() != Slot.Range.LIST && it.name().equals(GivenTokens.text(column)))
        .getOrElseThrow(
            () ->
                RuleSyntaxError.at(
                    column, "no column " + column.text() + " is declared in " + table.name()));
  }

  private void require(Supplier<SideCondition> condition) {
    conditions.accept(condition);
  }
}
