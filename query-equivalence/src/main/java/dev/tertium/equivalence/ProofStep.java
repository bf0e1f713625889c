package dev.tertium.equivalence;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * A step of a proof. Verdicts hold each as its {@linkplain #toString text}.
 *
 * @param reason what is done, and why it is right
 * @param expressions the expression before and the one after; or one that is stated; or none
 */
public record ProofStep(String reason, Seq<String> expressions) {
  /** Keeps the reason and each expression on one line. */
  public ProofStep {
    reason = oneLine(reason);
    expressions = expressions.map(ProofStep::oneLine).toVector();
  }

  /** The step that a text of a verdict's {@code steps} holds. */
  public static ProofStep of(String text) {
    Seq<String> lines = Vector.of(text.split("\n", -1));
    return new ProofStep(lines.head(), lines.tail().map(line -> line.replaceFirst("^[ =] ", "")));
  }

  /** The step as an item of a LaTeX list. It needs no package. */
  public String toLatex() {
    return expressions
        .zipWithIndex((it, i) -> "\\\\\n  $" + (i == 0 ? "" : "= ") + Latex.math(it) + "$")
        .mkString("\\item{} " + Latex.text(reason), "", "");
  }

  /** The reason, and each expression on a line of its own. */
  @Override
  public String toString() {
    return expressions
        .zipWithIndex((it, i) -> (i == 0 ? "\n  " : "\n= ") + it)
        .mkString(reason, "", "");
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\R", "\\\\n");
  }
}
