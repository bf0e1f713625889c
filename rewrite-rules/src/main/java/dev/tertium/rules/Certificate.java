package dev.tertium.rules;

import dev.tertium.rules.internal.certificate.Document;
import io.vavr.collection.Seq;

/**
 * A query, the query that it was rewritten to, and the steps between them. It holds the schema and
 * the rules too, so that {@link Replay} needs nothing else.
 */
public final class Certificate {
  private final Document document;

  Certificate(Document document) {
    this.document = document;
  }

  /** The SQL of the query as it was given. */
  public String input() {
    return document.input();
  }

  /** The SQL of the query after the last step. */
  public String output() {
    return document.output();
  }

  /** The name of the rule of each step; {@code evaluate} where a constant is folded. */
  public Seq<String> steps() {
    return document.steps().map(step -> step.path("rule").asText());
  }

  /** The certificate in its stored format. */
  public String toJson() {
    return document.toJson();
  }
}
