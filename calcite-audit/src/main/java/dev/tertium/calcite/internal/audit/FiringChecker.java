package dev.tertium.calcite.internal.audit;

import com.google.common.cache.CacheBuilder;
import dev.tertium.calcite.internal.planner.Firing;
import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.time.Duration;
import org.apache.calcite.rel.RelNode;

/** Gives firings to a checker, and remembers its verdicts, since planners repeat themselves. */
public final class FiringChecker {
  private final Checker checker;
  private final java.util.Map<QueryPair, Verdict> verdicts = recent();
  private final java.util.Map<String, Either<Diagnostic, Schema>> schemas = recent();

  /**
   * A plan has one dialect, logic and order of columns, so only the checker's other settings count.
   */
  public FiringChecker(Checker checker) {
    if (checker.ignoresColumnOrder()) {
      throw new IllegalArgumentException(
          "a rule must keep the order of columns, so its checker must too");
    }
    this.checker = checker.withDialect(Dialect.POSTGRES).withLogic(Logic.THREE_VALUED);
  }

  public CheckedFiring check(Firing firing) {
    long start = System.nanoTime();
    return DeepThreads.call(
        () -> {
          Either<Verdict, QueryPair> claim = QueryPair.of(firing, Vector.empty());
          Verdict verdict =
              claim.fold(
                  refusal -> refusal, it -> generalProof(firing, it).getOrElse(() -> verdict(it)));
          return new CheckedFiring(
              firing, claim.toOption(), verdict, Duration.ofNanos(System.nanoTime() - start));
        });
  }

  /** The tables of a claim. */
  public Either<Diagnostic, Schema> schema(QueryPair claim) {
    return schemas.computeIfAbsent(
        claim.schema(), text -> Sql.of(Dialect.POSTGRES).schema(Source.of(text)));
  }

  /**
   * Most rules are right whatever their inputs hold. That claim is smaller, is shared by many
   * steps, and is free of the choices that the inputs leave open. Errors in the inputs are still
   * assumed away.
   */
  private Option<Verdict> generalProof(Firing firing, QueryPair claim) {
    Seq<RelNode> inputs = firing.untouched();
    if (inputs.isEmpty()
        || !(QueryPair.of(firing, inputs).map(this::verdict).getOrNull()
            instanceof Verdict.Equivalent proof)
        || proof.assumptions().exists(it -> it.kind() != Assumption.Kind.NO_ERRORS)) {
      return Option.none();
    }
    return schema(claim)
        .toOption()
        .map(
            schema ->
                Vector.of(claim.left(), claim.right()).flatMap(query -> Failures.in(query, schema)))
        .map(causes -> causes.distinct().map(cause -> Assumption.noError(cause).note()))
        .map(
            notes ->
                new Verdict.Equivalent(
                    proof.steps().prepend("take any tables for the inputs that the rule keeps"),
                    notes));
  }

  private Verdict verdict(QueryPair claim) {
    Verdict verdict = verdicts.get(claim);
    if (verdict == null) {
      verdict =
          schema(claim)
              .fold(
                  refusal -> QueryPair.unsupported(refusal.message()),
                  schema ->
                      checker
                          .comparingAs(claim.compare())
                          .check(schema, claim.left(), claim.right()));
      verdicts.put(claim, verdict);
    }
    return verdict;
  }

  private static <K, V> java.util.Map<K, V> recent() {
    return CacheBuilder.newBuilder().maximumSize(5_000).<K, V>build().asMap();
  }
}
