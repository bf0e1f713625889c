package dev.tertium.workbench.playground.answer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.sql.Budget;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.trace.Annotation;
import io.vavr.collection.Vector;
import java.time.Duration;

/**
 * The fields of a request. A field that is missing has its default.
 *
 * @param time how long the answer may take
 */
record Request(JsonNode fields, Duration time) {
  private static final long ROWS_HANDLED = 5_000_000;

  /** A text, under the name by which the page knows its editor. */
  Source source(String field) {
    return new Source(field, text(field));
  }

  String text(String field) {
    return fields.path(field).asText("");
  }

  Dialect dialect() {
    return Dialect.named(text("dialect")).getOrElse(Dialect.POSTGRES);
  }

  Logic logic() {
    return text("logic").equals("2vl") ? Logic.TWO_VALUED : Logic.THREE_VALUED;
  }

  Annotation semiring() {
    return Vector.of(Annotation.values())
        .find(it -> it.name().equalsIgnoreCase(text("semiring")))
        .getOrElse(Annotation.BAG);
  }

  Budget budget() {
    return Budget.DEFAULT.withRows(ROWS_HANDLED).withTimeout(time);
  }
}
