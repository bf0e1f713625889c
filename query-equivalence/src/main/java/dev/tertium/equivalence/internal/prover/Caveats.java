package dev.tertium.equivalence.internal.prover;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Locale;

/** The run-time errors that a proof sets aside. */
final class Caveats {
  private Caveats() {}

  /** One note for each kind of error that either of the two queries may raise. */
  static Seq<String> of(Seq<Query> queries) {
    return queries
        .flatMap(query -> Nodes.of(Node.class, query))
        .flatMap(Caveats::error)
        .distinct()
        .map(error -> "a query may raise an error: " + error);
  }

  private static Option<String> error(Node node) {
    if (node instanceof Term.Apply apply && apply.function().mayFail()) {
      boolean divides =
          Array.<ScalarFunction>of(
                  Arithmetic.DIVIDE, Arithmetic.DIVIDE_TO_PLACES, Arithmetic.REMAINDER)
              .contains(apply.function());
      if (divides) {
        return Option.when(mayBeZero(apply), "a division by zero");
      }
      return Option.of(
          apply.function() == Arithmetic.WITHIN
              ? "a cast of a number that does not fit"
              : "a bad argument of " + apply.function().name().toLowerCase(Locale.ROOT));
    }
    if (node instanceof Term.Scalar scalar) {
      return Option.when(!hasAtMostOneRow(scalar.query()), "a scalar subquery with two rows");
    }
    return Option.when(node instanceof Query.Recursion, "a recursion that does not end");
  }

  private static boolean mayBeZero(Term.Apply division) {
    Term divisor = division.arguments().get(1);
    return !(divisor instanceof Term.Apply guard && guard.function() == Arithmetic.NONZERO)
        && !(divisor instanceof Term.Constant constant && !constant.value().equals(Value.of(0)));
  }

  private static boolean hasAtMostOneRow(Query query) {
    if (query instanceof Query.Select select) {
      return select
          .from()
          .forAll(
              from ->
                  from.table() instanceof Table.Derived derived
                      && hasAtMostOneRow(derived.query()));
    }
    return (query instanceof Query.Group group && group.keys().isEmpty())
        || (query instanceof Query.Sort sort && sort.limit().exists(limit -> limit <= 1));
  }
}
