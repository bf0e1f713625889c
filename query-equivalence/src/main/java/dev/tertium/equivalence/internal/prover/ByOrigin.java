package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Uninterpreted;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.ToIntFunction;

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
                              function.nulls()),
                      call.arguments(),
                      call.type());
                });
  }

  /**
   * Why a proof cannot take such a call for a function of the value: one column may hold both 1.0
   * and 1.00. That is harmless only while each row of its table counts by itself.
   */
  static Option<String> obstacle(Problem problem) {
    return problem
        .queries()
        .flatMap(
            query ->
                Nodes.of(Term.Apply.class, query).exists(ByOrigin::seesRepresentation)
                    ? Lineages.of(problem.schema()).collect(query, ByOrigin::varyingSources)
                    : Vector.<Lineage.Source>empty())
        .find(
            source ->
                source
                    .table()
                    .exists(
                        table ->
                            !TableDefinition.isParameter(table)
                                && !problem.queries().forAll(it -> isLinear(it, table))))
        .map(
            source ->
                "a function can tell apart equal values of "
                    + source
                    + ", such as 1.0 and 1.00, and rows of its table meet");
  }

  /** SQLite's NUMERIC columns, which have a size here, store equal numbers alike. */
  private static Seq<Lineage.Source> varyingSources(Node node, Lineages context) {
    return node instanceof Term.Apply call && seesRepresentation(call)
        ? call.arguments()
            .filter(it -> Lineage.canBeWrittenOtherwise(it.type()))
            .flatMap(it -> context.of(it).sources())
            .filter(
                it ->
                    switch (it.column().type()) {
                      case DECIMAL -> it.column().domain().scale().isEmpty();
                      case UNKNOWN -> it.column().domain().size().isEmpty();
                      default -> it.column().type() == SqlType.INTERVAL;
                    })
        : Vector.empty();
  }

  /** Whether the result is a sum of what each row of a table gives alone, up to a last LIMIT. */
  private static boolean isLinear(Query query, String table) {
    ToIntFunction<Node> reads =
        node -> Nodes.of(Table.Stored.class, node).count(it -> it.name().equals(table));
    Node root = query instanceof Query.Sort sort ? sort.input().table() : query;
    return reads.applyAsInt(query) <= 1
        && Nodes.of(Node.class, root)
            .filter(ByOrigin::mixesRows)
            .forAll(it -> reads.applyAsInt(it) == 0);
  }

  private static boolean mixesRows(Node node) {
    if (node instanceof Query.Select select) {
      return select.quantifier() == Quantifier.DISTINCT;
    }
    if (node instanceof Query.SelectStar star) {
      return star.quantifier() == Quantifier.DISTINCT;
    }
    return !(node instanceof Table.Stored || node instanceof Table.Derived);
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
