package dev.tertium.coq;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Source;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;

/** One project for all tests that run Coq, so that the library is compiled once. */
public final class TestProject {
  public static final Path FOLDER = Path.of("target", "coq");
  public static final int SCALE = Integer.getInteger("tertium.scale", 1);

  /** Far above what any claim takes, so that a slow machine changes no result. */
  public static final Duration TIMEOUT = Duration.ofMinutes(10);

  private static final Lazy<CoqProject> PROJECT =
      Lazy.of(() -> Try.of(() -> CoqProject.in(FOLDER).withTimeout(TIMEOUT)).get());

  private TestProject() {}

  public static CoqResult check(Claim claim) {
    return Try.of(() -> PROJECT.get().add(claim)).get();
  }

  /** The results of many claims, from one Coq for each core. */
  public static <T> Seq<CoqResult> checkAll(Seq<T> cases, Function<T, Claim> claim) {
    return Vector.ofAll(cases.toJavaParallelStream().map(it -> check(claim.apply(it))).toList());
  }

  /** The claim of a pair, for the verdict that a checker gives. */
  public static Claim claim(
      String name, Checker checker, String schema, String left, String right) {
    return claim(name, checker, schema, left, right, checker.check(schema, left, right));
  }

  public static Claim claim(
      String name, Checker checker, String schema, String left, String right, Verdict verdict) {
    return Claim.ofPair(
        name, checker, Source.of(schema), Source.of(left), Source.of(right), verdict);
  }
}
