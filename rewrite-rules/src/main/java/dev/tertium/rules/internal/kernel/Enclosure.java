package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * The part of a SELECT or a grouping that a step leaves alone: its outputs, its other tables and
 * its other conjuncts. Queries that are equal stay so within it.
 *
 * @param hole the table of the block for which a side of the rule stands
 */
public record Enclosure(Query block, int hole) {

  /** A table that holds the place of a query with these types. */
  public static Binding placeholder(Seq<SqlType> types) {
    return Meaning.tablesOf(Vector.of(types)).head();
  }

  /** The block around a side of the rule. */
  Query around(Query.Select side, Facts context) {
    FromWhere parts =
        FromWhere.of(block)
            .getOrElseThrow(() -> new InvalidStep("the enclosure has no FROM clause"));
    InvalidStep.unless(
        hole >= 0
            && hole < parts.from().size()
            && parts.from().get(hole).types().equals(side.types()),
        "the enclosure expects other columns");
    InvalidStep.unless(
        !side.terms().exists(Orders::hasChoice), "a column that SQL leaves open cannot be copied");
    Seq<Binding> filled =
        parts.from().update(hole, table -> table.withTable(new Table.Derived(side)));
    Premises.requireWellFormed(parts.over(filled, parts.where(), Substitution.lift(0)), context);
    Query whole = parts.unnested(hole, side);
    return FromWhere.onlyTable(whole)
        .flatMap(
            only ->
                only.table() instanceof Table.Derived derived
                    ? Option.of(renamed(derived.query(), whole.names()))
                    : Option.none())
        .filter(inner -> inner.names().equals(whole.names()))
        .getOrElse(whole);
  }

  /** A query under other names, if it is of a kind that chooses its names. */
  static Query renamed(Query query, Seq<String> names) {
    if (query instanceof Query.Select select) {
      return new Query.Select(
          select.quantifier(),
          select.terms().zipWith(names, Item::new),
          select.from(),
          select.where());
    }
    if (query instanceof Query.SetOperation both) {
      return new Query.SetOperation(
          both.operator(), both.quantifier(), renamed(both.left(), names), both.right());
    }
    return query instanceof Query.Values values ? new Query.Values(names, values.rows()) : query;
  }
}
