package dev.tertium.coursework.assignment;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Warning;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The text of an assignment, or of a single model answer, with what it may leave out.
 *
 * @param schema the tables, unless the file has its own
 * @param dialect the dialect, unless the file names one
 */
public record AssignmentFile(Source text, Source schema, Dialect dialect) {
  /** The lessons of the playground. */
  public static AssignmentFile lessons() {
    try (InputStream in =
        Objects.requireNonNull(AssignmentFile.class.getResourceAsStream("lessons.sql"))) {
      return new AssignmentFile(
          new Source("lessons.sql", new String(in.readAllBytes(), StandardCharsets.UTF_8)),
          Source.of(""),
          Dialect.POSTGRES);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The assignment, or the first mistake in it. Each warning is told once. */
  public Either<Diagnostic, Assignment> read(Consumer<Warning> warnings) {
    java.util.Set<Warning> told = new java.util.LinkedHashSet<>();
    try {
      return Either.right(new AssignmentReader(text, told::add).read(schema, dialect));
    } catch (BadAssignment bad) {
      return Either.left(bad.diagnostic());
    } finally {
      told.forEach(warnings);
    }
  }
}
