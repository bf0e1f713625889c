package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;

/**
 * The open tables of a FROM clause, the conditions on their rows, and the names that they offer.
 */
public record OpenFrom(
    Seq<Integer> ids, Seq<Binding> tables, Seq<Condition> conditions, Seq<Field> fields) {
  /** No table: one row without columns. */
  public static final OpenFrom NONE =
      new OpenFrom(Vector.empty(), Vector.empty(), Vector.empty(), Vector.empty());

  public static OpenFrom of(int id, Binding table, Seq<Shape> shapes) {
    Option<String> alias = Option.of(table.alias());
    Seq<Field> fields =
        Vector.tabulate(
            shapes.size(),
            column ->
                new Field(
                    alias,
                    table.names().get(column),
                    new Typed(
                        new Term.Attribute(id, column, shapes.get(column).type()),
                        shapes
                            .get(column)
                            .without(Shape.Mark.STATED_COLLATION)
                            .with(Shape.Mark.COLUMN_COLLATION)),
                    Field.Visibility.PLAIN));
    return single(id, table).withFields(fields);
  }

  /** One table that offers no names. Its columns get distinct ones, so each can be referred to. */
  public static OpenFrom single(int id, Binding table) {
    Binding renamed = new Binding(table.table(), table.alias(), distinct(table.names()));
    return new OpenFrom(Vector.of(id), Vector.of(renamed), Vector.empty(), Vector.empty());
  }

  public OpenFrom times(OpenFrom other) {
    if (tables.isEmpty() && conditions.isEmpty() && fields.isEmpty()) {
      return other;
    }
    return new OpenFrom(
        ids.appendAll(other.ids),
        tables.appendAll(other.tables),
        conditions.appendAll(other.conditions),
        fields.appendAll(other.fields));
  }

  public OpenFrom where(Condition condition) {
    return condition == Condition.TRUE
        ? this
        : new OpenFrom(ids, tables, conditions.append(condition), fields);
  }

  public OpenFrom withFields(Seq<Field> other) {
    return new OpenFrom(ids, tables, conditions, other);
  }

  /** Each column of each table. */
  public Seq<Term> attributes() {
    return tables.zipWith(ids, Binding::attributes).flatMap(terms -> terms);
  }

  public Rewriter close() {
    return OpenTables.close(ids);
  }

  /** The conditions, in the context of the tables. */
  public Condition closedCondition() {
    return close().condition(Condition.all(conditions), 0);
  }

  public Query select(Quantifier quantifier, Seq<Item> items) {
    Rewriter close = close();
    return new Query.Select(
        quantifier,
        items.map(item -> new Item(close.term(item.term(), 0), item.name())),
        tables,
        closedCondition());
  }

  /** The same rows as one table, with the columns of all side by side. */
  public Binding asTable() {
    if (tables.size() == 1 && conditions.isEmpty()) {
      return tables.head();
    }
    Seq<String> names = distinct(tables.flatMap(Binding::names));
    return Binding.of(select(Quantifier.ALL, attributes().zipWith(names, Item::new)), "t");
  }

  /** Redirects attributes of these tables to a table that begins with all their columns. */
  public Rewriter moveTo(int id) {
    Seq<Integer> offsets = tables.scanLeft(0, (offset, table) -> offset + table.arity());
    return OpenTables.move(ids.zip(offsets).toMap(entry -> entry), id);
  }

  private static Seq<String> distinct(Seq<String> names) {
    java.util.Set<String> taken = new java.util.HashSet<>();
    return names.map(
        name -> {
          String fresh = name;
          for (int suffix = 2; !taken.add(fresh.toLowerCase(Locale.ROOT)); suffix++) {
            fresh = name + "_" + suffix;
          }
          return fresh;
        });
  }
}
