package dev.tertium.coursework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.AssignmentFile;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.marking.Marker;
import dev.tertium.coursework.marking.MarkingOptions;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** The tables that the tests ask about, and a short way from a key and an answer to a mark. */
final class School {
  static final Marker MARKER = new Marker(MarkingOptions.usual(Duration.ofMinutes(1)));

  private School() {}

  static String resource(String name) {
    try (InputStream in = School.class.getResourceAsStream("/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Either<Diagnostic, Assignment> read(String key) {
    return new AssignmentFile(
            new Source("key.sql", key), Source.of(resource("school.sql")), Dialect.POSTGRES)
        .read(warning -> {});
  }

  static Assignment assignment(String key) {
    Either<Diagnostic, Assignment> read = read(key);
    assertThat(read.swap().toJavaOptional()).isEmpty();
    return read.get();
  }

  static Mark mark(String key, String answer) {
    return MARKER.mark(Answer.given("ann", assignment(key).questions().head(), Source.of(answer)));
  }
}
