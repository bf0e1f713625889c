package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Uninterpreted;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/**
 * Deals with the functions that can tell equal values apart, such as 1 and 1.0. For each origin of
 * such a value, such a function becomes another of which nothing is known.
 */
final class ByOrigin {
  private ByOrigin() {}

  static Problem of(Problem problem) {
    return !problem
            .queries()
            .flatMap(query -> Nodes.of(Term.Apply.class, query))
            .exists(call -> seesRepresentation(call) || takesInterval(call))
        ? problem
        : problem.rewritten(
            query ->
                (node, rewritten, context) -> {
                  if (!(rewritten instanceof Term.Apply call
                      && (seesRepresentation(call) || mayTakeMonths((Term.Apply) node, context)))) {
                    return rewritten;
                  }
                  Seq<Term> arguments = ((Term.Apply) node).arguments();
                  String origins =
                      arguments
                          .map(
                              it ->
                                  !Lineage.canBeWrittenOtherwise(it.type())
                                      ? it.type()
                                      : problem.origin(context.of(it), query))
                          .mkString(", ");
                  ScalarFunction function = call.function();
                  return new Term.Apply(
                      function instanceof Opaque it
                          ? new Opaque(
                              it.sql(),
                              it.signature() + origins,
                              it.nulls(),
                              it.kind(),
                              it.reason())
                          : new Uninterpreted(
                              function.name() + " of " + origins + " as " + call.type(),
                              function.nulls(),
                              /* commutative= */ false),
                      call.arguments(),
                      call.type());
                });
  }

  private static boolean seesRepresentation(Term.Apply call) {
    return call.function() instanceof Opaque
        || (call.function() instanceof Builtin && FunctionLabel.of(call).seesRepresentation());
  }

  private static boolean takesInterval(Term.Apply call) {
    return call.arguments()
        .exists(it -> it.type() == SqlType.INTERVAL && !(it instanceof Term.Constant));
  }

  /**
   * A difference of two times has no months, and a constant is known. A stored interval may have
   * some.
   */
  private static boolean mayTakeMonths(Term.Apply call, Lineages context) {
    return takesInterval(call)
        && call.arguments()
            .map(context::of)
            .exists(
                it ->
                    !it.sources(type -> type == SqlType.INTERVAL).isEmpty()
                        || it.literals()
                            .exists(
                                value ->
                                    value instanceof Value.Interval span && span.months() != 0));
  }
}
