package dev.tertium.coursework.assignment;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Consumer;

/** Some questions, at least one, in the order of their file. */
public record Assignment(String title, Seq<Question> questions) {
  /**
   * Reads an assignment's file, or a single model answer.
   *
   * @param schema the tables, unless the file has its own
   * @param dialect the dialect, unless the file names one
   */
  public static Either<Diagnostic, Assignment> read(
      Source file, Source schema, Dialect dialect, Consumer<Warning> warnings) {
    try {
      return Either.right(new AssignmentReader(file, warnings).read(schema, dialect));
    } catch (BadAssignment bad) {
      return Either.left(bad.diagnostic());
    }
  }

  /** The question of a number. */
  public Option<Question> question(String number) {
    return questions.find(question -> question.number().equals(number));
  }
}
