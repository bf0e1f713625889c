package dev.tertium.calcite.internal.audit;

import dev.tertium.calcite.internal.planner.Firing;
import dev.tertium.calcite.internal.translate.PlanTranslation;
import dev.tertium.calcite.internal.translate.RelTree;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.parse.Rejection;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.util.Objects;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.rules.MultiJoin;
import org.jspecify.annotations.Nullable;

/**
 * What a firing claims: that two queries give the same result.
 *
 * @param schema the CREATE statements of the tables that they read
 * @param variables the free correlation variables, each with the table over which it ranges
 */
public record QueryPair(
    String schema,
    Query left,
    Query right,
    CompareAs compare,
    Seq<Tuple2<CorrelationId, String>> variables) {
  /** The claim of a firing, or the verdict on one that has no meaning here. */
  static Either<Verdict, QueryPair> of(Firing firing, Seq<RelNode> generalised) {
    RelNode matched = firing.before().node();
    if (matched instanceof MultiJoin join
        && join.getProjFields().stream().anyMatch(Objects::nonNull)) {
      return Either.left(unsupported("a MultiJoin of which only some columns are needed"));
    }
    PlanTranslation translation = new PlanTranslation(generalised);
    return query(translation, firing.before())
        .<Verdict>mapLeft(
            fault ->
                unsupported(
                    fault.isUnsupported()
                        ? fault.getMessage()
                        : "the plan before the step is ill-formed: " + fault.getMessage()))
        .flatMap(
            left ->
                query(translation, firing.after())
                    .mapLeft(QueryPair::refusal)
                    .map(
                        right ->
                            new QueryPair(
                                translation.schema(),
                                left,
                                right,
                                comparison(matched, left),
                                translation.variables())));
  }

  /** Only a sort promises an order to what stands above it. */
  private static CompareAs comparison(RelNode matched, Query left) {
    return matched instanceof Sort sort
            && !sort.getCollation().getFieldCollations().isEmpty()
            && left instanceof Query.Sort
        ? CompareAs.LIST
        : CompareAs.BAG;
  }

  private static Either<Rejection, Query> query(PlanTranslation translation, RelTree plan) {
    try {
      return Either.right(translation.query(plan));
    } catch (Rejection rejection) {
      return Either.left(rejection);
    }
  }

  private static Verdict refusal(Rejection fault) {
    return fault.isUnsupported()
        ? unsupported(fault.getMessage())
        : new Verdict.Invalid(
            Diagnostic.of(
                Diagnostic.Kind.INVALID,
                "the plan after the step is ill-formed: " + fault.getMessage()));
  }

  static Verdict unsupported(@Nullable String feature) {
    return new Verdict.Unsupported(
        Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, String.valueOf(feature)));
  }
}
