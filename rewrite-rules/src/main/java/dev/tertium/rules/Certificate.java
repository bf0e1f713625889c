package dev.tertium.rules;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.assumption.AssumptionSearch;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.rules.internal.certificate.Document;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import java.time.Duration;

/**
 * A query, the query that it was rewritten to, and the steps between them. It holds the schema and
 * the rules too, so that {@link Replay} needs nothing else.
 */
public final class Certificate {
  private final Document document;

  private final Seq<Assumption> assumptions;

  Certificate(Document document, Seq<Assumption> assumptions) {
    this.document = document;
    this.assumptions = assumptions;
  }

  static Seq<Assumption> assumptionsOf(Dialect dialect, Schema schema, Query input, Query output) {
    return DeepThreads.call(
        () ->
            AssumptionSearch.ofRewrite(
                RoundTrip.problem(dialect, schema, input, output),
                Deadline.after(Duration.ofSeconds(10))));
  }

  /**
   * The assumptions under which the output equals the input. They are worked out from the two
   * queries, never read from the stored certificate.
   */
  public Seq<Assumption> assumptions() {
    return assumptions;
  }

  /** The SQL of the query as it was given. */
  public String input() {
    return document.input();
  }

  /** The SQL of the query after the last step. */
  public String output() {
    return document.output();
  }

  /**
   * The name of the rule of each step; {@code evaluate} where a constant is folded, and {@code drop
   * unread columns} where subqueries are narrowed.
   */
  public Seq<String> steps() {
    return document.steps().map(step -> step.path("rule").asText());
  }

  /** The certificate in its stored format. */
  public String toJson() {
    return document.toJson();
  }
}
