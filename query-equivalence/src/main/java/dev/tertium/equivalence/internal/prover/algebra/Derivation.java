package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.equivalence.ProofStep;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The steps by which the expressions of one {@link Algebra} were normalised, for a reader. */
public final class Derivation {
  private record Rewrite(Lemma lemma, Supplier<Expr> before, Supplier<Expr> after) {}

  private final java.util.Map<String, List<Rewrite>> parts = new java.util.HashMap<>();
  private @Nullable List<Rewrite> current;

  /** Does some work, and files its steps under a heading. Other steps are not kept. */
  public <T> T under(String heading, Supplier<T> work) {
    current = parts.computeIfAbsent(heading, any -> new ArrayList<>());
    try {
      return work.get();
    } finally {
      current = null;
    }
  }

  void add(Lemma lemma, Supplier<Expr> before, Supplier<Expr> after) {
    if (current != null) {
      current.add(new Rewrite(lemma, before, after));
    }
  }

  /** The steps under a heading that changed something, in the order in which they ended. */
  public Seq<ProofStep> steps(String heading) {
    return Vector.ofAll(parts.getOrDefault(heading, List.of()))
        .foldLeft(Vector.<Rewrite>empty(), Derivation::continued)
        .map(rewrite -> shown(heading, rewrite.lemma, rewrite.before.get(), rewrite.after.get()))
        .filter(step -> step.expressions().distinct().size() > 1)
        .distinct();
  }

  /** A step that goes on from the last by the same lemma is one with it. */
  private static Vector<Rewrite> continued(Vector<Rewrite> sofar, Rewrite next) {
    return sofar
        .lastOption()
        .filter(last -> last.lemma == next.lemma && last.after.get().equals(next.before.get()))
        .fold(
            () -> sofar.append(next),
            last -> sofar.init().append(new Rewrite(next.lemma, last.before, next.after)));
  }

  private static ProofStep shown(String heading, Lemma lemma, Expr before, Expr after) {
    Lemma reason =
        lemma == Lemma.ONE_POINT && looksUp(after) && !looksUp(before) ? Lemma.UNIQUE_KEY : lemma;
    return new ProofStep(
        heading + ", by " + reason + ".", Display.together(Vector.of(before, after)));
  }

  private static boolean looksUp(Expr expr) {
    return (expr.label instanceof StoredTables.Field field && field.by().isDefined())
        || expr.args.exists(Derivation::looksUp);
  }
}
