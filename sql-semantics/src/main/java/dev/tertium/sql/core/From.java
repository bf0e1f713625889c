package dev.tertium.sql.core;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Builds a SELECT from Java, with attributes by name as in the paper. Here {@code r} and {@code s}
 * are bindings:
 *
 * <pre>{@code
 * From outer = From.of(r);
 * From inner = outer.subquery(s);
 * Query match = inner.where(EQUAL.on(inner.at(0, "a"), inner.at(1, "a"))).selectStar();
 * Query query = outer.where(new Condition.Exists(match)).select(outer.at(0, "a"));
 * }</pre>
 */
public final class From {
  private final Seq<Binding> tables;
  private final Seq<Binding> context;
  private final Condition where;
  private final Quantifier quantifier;

  private From(Seq<Binding> tables, Seq<Binding> context, Condition where, Quantifier quantifier) {
    this.tables = tables;
    this.context = context;
    this.where = where;
    this.quantifier = quantifier;
  }

  /** The FROM clause of a closed query. */
  public static From of(Binding... tables) {
    return new From(Vector.of(tables), Vector.of(tables), Condition.TRUE, Quantifier.ALL);
  }

  /** The FROM clause of a query inside this one, whose tables come after the new ones. */
  public From subquery(Binding... inner) {
    return new From(
        Vector.of(inner), Vector.of(inner).appendAll(context), Condition.TRUE, Quantifier.ALL);
  }

  /**
   * n.x.
   *
   * @throws IllegalArgumentException unless there is such a table, with one column of that name
   */
  public Term at(int table, String name) {
    Seq<String> names =
        table >= 0 && table < context.size() ? context.get(table).names() : Vector.empty();
    if (names.count(name::equals) != 1) {
      throw new IllegalArgumentException(
          "%d.%s is %s"
              .formatted(table, name, names.contains(name) ? "ambiguous" : "not in scope"));
    }
    return context.get(table).attributes(table).get(names.indexOf(name));
  }

  /** The same with one more condition. */
  public From where(Condition condition) {
    return new From(
        tables, context, Condition.all(where.conjuncts().append(condition)), quantifier);
  }

  /** The same without duplicates. */
  public From distinct() {
    return new From(tables, context, where, Quantifier.DISTINCT);
  }

  /** SELECT terms. An attribute keeps its name; another term in place i is called ci. */
  public Query select(Term... terms) {
    Seq<Item> items =
        Vector.of(terms)
            .zipWithIndex(
                (term, i) ->
                    new Item(
                        term,
                        term instanceof Term.Attribute attribute
                            ? context.get(attribute.table()).names().get(attribute.column())
                            : "c" + (i + 1)));
    return new Query.Select(quantifier, items, tables, where);
  }

  /** SELECT *. */
  public Query selectStar() {
    return new Query.SelectStar(quantifier, tables, where);
  }
}
