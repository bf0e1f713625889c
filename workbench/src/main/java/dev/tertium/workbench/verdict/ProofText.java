package dev.tertium.workbench.verdict;

import dev.tertium.equivalence.ProofStep;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The steps of a proof as a numbered list, in plain text or in LaTeX. */
public final class ProofText {
  private ProofText() {}

  /** The lines of the list. */
  public static Seq<String> plain(Seq<String> steps) {
    return steps
        .zipWithIndex(
            (step, i) ->
                ((i + 1) + ". " + step)
                    .replace("\n", "\n" + " ".repeat(String.valueOf(i + 1).length() + 2)))
        .flatMap(step -> Vector.of(step.split("\n", -1)));
  }

  /** The lines of a list environment, whose last items are the assumptions. */
  public static Seq<String> latex(Seq<String> steps, Seq<String> notes) {
    return steps
        .map(ProofStep::of)
        .appendAll(notes.map(note -> new ProofStep("Note: " + note, Vector.empty())))
        .map(ProofStep::toLatex)
        .prepend("\\begin{enumerate}\\raggedright")
        .append("\\end{enumerate}");
  }

  /** Lines of text as comments of LaTeX. */
  public static Seq<String> commented(Seq<String> lines) {
    return lines
        .flatMap(line -> Vector.of(line.split("\\R", -1)))
        .map(line -> ("% " + line).stripTrailing());
  }
}
