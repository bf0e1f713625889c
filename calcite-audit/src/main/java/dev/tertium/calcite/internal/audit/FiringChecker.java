package dev.tertium.calcite.internal.audit;

import com.google.common.cache.CacheBuilder;
import dev.tertium.calcite.internal.planner.Firing;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import io.vavr.control.Either;
import java.time.Duration;

/** Gives firings to a checker, and remembers its verdicts, since planners repeat themselves. */
public final class FiringChecker {
  private final Checker checker;
  private final java.util.Map<Claim, Verdict> verdicts = recent();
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
          Either<Verdict, Claim> claim = Claim.of(firing);
          Verdict verdict = claim.fold(refusal -> refusal, this::verdict);
          return new CheckedFiring(
              firing, claim.toOption(), verdict, Duration.ofNanos(System.nanoTime() - start));
        });
  }

  /** The tables of a claim. */
  public Either<Diagnostic, Schema> schema(Claim claim) {
    return schemas.computeIfAbsent(
        claim.schema(), text -> Sql.of(Dialect.POSTGRES).schema(Source.of(text)));
  }

  private Verdict verdict(Claim claim) {
    Verdict verdict = verdicts.get(claim);
    if (verdict == null) {
      verdict =
          schema(claim)
              .fold(
                  refusal -> Claim.unsupported(refusal.message()),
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
