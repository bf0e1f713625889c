package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/** Brings a grouping to a form that SQL reads as it is meant. */
final class Groups {
  private Groups() {}

  /**
   * Whether each key reads the rows and has no subquery, and no aggregate reads only outer rows.
   */
  static boolean isPrintable(Query.Group group) {
    int tables = group.from().size();
    Predicate<Term> local = term -> !FromClauses.tablesRead(term, tables).isEmpty();
    Predicate<Aggregate> stays =
        f ->
            termsOf(f).exists(local)
                || termsOf(f).forAll(term -> Nodes.freeAttributes(term).isEmpty());
    return group.keys().forAll(key -> local.test(key) && Nodes.of(Query.class, key).isEmpty())
        && group.aggregates().forAll(stays);
  }

  /** The same grouping, over a subquery that computes its keys and arguments. */
  static Query.Group precomputed(Query.Group group) {
    Seq<Term> terms =
        group
            .keys()
            .appendAll(
                group
                    .aggregates()
                    .flatMap(Groups::termsOf)
                    .map(Groups::unkeyed)
                    .filter(term -> !(term instanceof Term.Constant)))
            .distinct();
    Binding rows =
        Binding.of(
            new Query.Select(
                Quantifier.ALL,
                terms.zipWith(Binding.numbered("c", terms.size()), Item::new),
                group.from(),
                group.where()),
            "q");
    Rewriter toColumns =
        new Rewriter() {
          @Override
          public Term term(Term term, int depth) {
            return terms.contains(term)
                ? rows.attributes(0).get(terms.indexOf(term))
                : super.term(term, depth);
          }
        };
    return new Query.Group(
        toColumns.terms(group.keys(), 0),
        group.aggregates().map(aggregate -> toColumns.aggregate(aggregate, 0)),
        Vector.of(rows),
        Condition.TRUE);
  }

  /** The key of a collation stays in the aggregate, where it tells a MIN from any other value. */
  private static Term unkeyed(Term term) {
    return term instanceof Term.Apply call
            && Builtin.is(call.function(), Definition.Property.COLLATION_KEY)
        ? unkeyed(call.arguments().head())
        : term;
  }

  private static Seq<Term> termsOf(Aggregate aggregate) {
    return aggregate.arguments().appendAll(aggregate.order().map(SortKey::term));
  }
}
