package dev.tertium.coursework.marking;

import dev.tertium.coursework.submission.Answer;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;

/**
 * What came of one answer.
 *
 * @param query the text that was judged, once tidied
 * @param verdict with the model on the left of any counterexample
 * @param points nothing, if the answer is set aside for the teacher
 * @param notes sentences for the student, which quote nothing of the model
 * @param modelNotes sentences that may quote it
 */
public record Mark(
    Answer answer,
    String query,
    Seq<String> tidied,
    Verdict verdict,
    Option<BigDecimal> points,
    Seq<String> notes,
    Seq<String> modelNotes,
    Option<Hint> hint) {
  /** The mark of an answer that could not be judged, for a reason. */
  public static Mark setAside(Answer answer, String reason) {
    return unjudged(answer, new Verdict.Unknown(reason, "none was tried"), Option.none(), reason);
  }

  static Mark unjudged(Answer answer, Verdict verdict, Option<BigDecimal> points, String reason) {
    String query = answer.status() == Answer.Status.GIVEN ? answer.text().text() : "";
    return new Mark(
        answer,
        query,
        answer.tidied(),
        verdict,
        points,
        Vector.of(Character.toUpperCase(reason.charAt(0)) + reason.substring(1) + "."),
        Vector.empty(),
        Option.none());
  }

  /** The database on which it differs from the model, or may. */
  public Option<Counterexample> example() {
    return exampleOf(verdict);
  }

  /** Why it could not be read, or is not modelled. */
  public Option<Diagnostic> error() {
    if (verdict instanceof Verdict.Invalid invalid) {
      return Option.of(invalid.diagnostic());
    }
    return verdict instanceof Verdict.Unsupported unsupported
        ? Option.of(unsupported.diagnostic())
        : Option.none();
  }

  /** As many steps of the hint as the question lets a student see. */
  public Seq<String> hintSteps() {
    return hint.toVector().flatMap(Hint::steps).take(answer.question().scheme().hintSteps());
  }

  /** The outcome in a few words. */
  public String headline() {
    if (points.isEmpty()) {
      return "Set aside for the teacher";
    }
    return verdict instanceof Verdict.Equivalent
        ? "Right"
        : verdict instanceof Verdict.Different ? "Not right" : "Not accepted";
  }

  static Option<Counterexample> exampleOf(Verdict verdict) {
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      return Option.of(ambiguous.counterexample());
    }
    return verdict instanceof Verdict.Different different
        ? Option.of(different.counterexample())
        : Option.none();
  }

  Mark of(Answer other, Seq<String> done) {
    return new Mark(other, query, done, verdict, points, notes, modelNotes, hint);
  }

  Mark undecided(String reason) {
    return new Mark(
        answer, query, tidied, verdict, Option.none(), notes.prepend(reason), modelNotes, hint);
  }
}
