package dev.tertium.equivalence.internal.prover;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.typing.ParameterTables;
import io.vavr.Function3;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * Reads {@code x = (SELECT …)} in a WHERE in other ways. They agree with it where the subquery has
 * at most one row. Where it has more, either it raises an error or another conjunct drops the row.
 */
final class ScalarSubqueries extends Rewriter {
  /** The readings. */
  enum As {
    JOIN,
    IN
  }

  private final As reading;

  ScalarSubqueries(As reading) {
    this.reading = reading;
  }

  @Override
  public Query query(Query query, int depth) {
    Query inner =
        super.query(query instanceof Query.SelectStar star ? star.expand() : query, depth);
    if (inner instanceof Query.Select select) {
      return read(
              select.from(),
              select.where(),
              (lift, from, where) ->
                  new Query.Select(
                      select.quantifier(),
                      lift.terms(select.terms(), 0).zipWith(select.names(), Item::new),
                      from,
                      where))
          .getOrElse(inner);
    }
    return inner instanceof Query.Group group
        ? read(
                group.from(),
                group.where(),
                (lift, from, where) ->
                    new Query.Group(
                        lift.terms(group.keys(), 0),
                        group.aggregates().map(it -> lift.aggregate(it, 0)),
                        from,
                        where))
            .getOrElse(inner)
        : inner;
  }

  /** The query with its first such conjunct read anew, if it has one. */
  private Option<Query> read(
      Seq<Binding> from,
      Condition where,
      Function3<Rewriter, Seq<Binding>, Condition, Query> rebuild) {
    for (Condition conjunct : where.conjuncts()) {
      if (!(conjunct instanceof Condition.Holds test && test.predicate() instanceof Comparison)) {
        continue;
      }
      for (Term.Scalar scalar :
          test.arguments()
              .flatMap(ScalarSubqueries::subquery)
              .filter(it -> Nodes.freeAttributes(it).isEmpty())) {
        Binding rows = Binding.of(scalar.query(), "one");
        Condition onRow =
            replaced(Substitution.lift(1).condition(test, 0), scalar, rows.attributes(0).head());
        Condition others = Condition.all(where.conjuncts().remove(conjunct));
        return Option.of(
            query(
                reading == As.JOIN
                    ? rebuild.apply(
                        Substitution.lift(1),
                        from.prepend(rows),
                        new Condition.And(Substitution.lift(1).condition(others, 0), onRow))
                    : rebuild.apply(
                        Substitution.lift(0),
                        from,
                        new Condition.And(others, new Condition.Any(rows, onRow))),
                0));
      }
    }
    return Option.none();
  }

  /** The subquery that an operand is, under any functions that keep a NULL. */
  private static Option<Term.Scalar> subquery(Term term) {
    if (term instanceof Term.Apply call
        && call.function().nulls() != ScalarFunction.Nulls.ARBITRARY) {
      return call.arguments().flatMap(ScalarSubqueries::subquery).headOption();
    }
    return term instanceof Term.Scalar scalar && ParameterTables.nameOf(scalar).isEmpty()
        ? Option.of(scalar)
        : Option.none();
  }

  private static Condition replaced(Condition test, Term.Scalar scalar, Term column) {
    return new Rewriter() {
      @Override
      public Term term(Term term, int depth) {
        return term.equals(scalar)
            ? column
            : term instanceof Term.Apply ? super.term(term, depth) : term;
      }
    }.condition(test, 0);
  }
}
