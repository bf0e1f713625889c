package dev.tertium.coursework.submission;

import dev.tertium.coursework.assignment.Question;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * What one student handed in for one question.
 *
 * @param file where it was found
 * @param text the text as it was handed in; or, if there is none, the reason
 * @param earlier the text above it in its file, which may define views for it
 * @param tidied what was done to find it
 */
public record Answer(
    String file,
    String student,
    Question question,
    Status status,
    Source text,
    String earlier,
    Seq<String> tidied) {
  /** Whether there is a text to mark. */
  public enum Status {
    GIVEN,
    MISSING,
    UNREADABLE,
    /** There are queries, but nothing says which is for this question. */
    UNCLEAR
  }

  /** An answer that is a text by itself. */
  public static Answer given(String student, Question question, Source text) {
    return new Answer(text.name(), student, question, Status.GIVEN, text, "", Vector.empty());
  }

  static Answer absent(
      String file, String student, Question question, Status status, String reason) {
    return new Answer(
        file, student, question, status, new Source(file, reason), "", Vector.empty());
  }
}
