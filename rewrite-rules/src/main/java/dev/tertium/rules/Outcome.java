package dev.tertium.rules;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.SqlPrinter;
import io.vavr.collection.Seq;
import java.util.Locale;

/** What a {@link Verifier} has found out about a rule in one {@link Setting}. */
public sealed interface Outcome {

  /** {@code proved}, {@code refuted} or {@code tested}. */
  default String name() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /**
   * The rule holds for every instance, on every database, under the assumptions that it names.
   *
   * @param steps the proof, a sentence for each step
   * @param notes a sentence for each assumption
   */
  record Proved(Seq<String> steps, Seq<String> notes) implements Outcome {
    /** What the proof takes for granted, on PostgreSQL. */
    public Seq<Assumption> assumptions() {
      return Assumption.inNotes(notes);
    }
  }

  /**
   * An instance in plain SQL gives different results, as the reference semantics confirms.
   *
   * @param counterexample both queries, and a database from which no row can be removed
   */
  record Refuted(Counterexample counterexample) implements Outcome {
    /** The CREATE TABLE statements. */
    public String schema() {
      return SqlPrinter.of(Dialect.POSTGRES).schema(counterexample.database().schema()).strip();
    }

    /** The instance of the rule's {@code from}. */
    public String left() {
      return sql(counterexample.left());
    }

    /** The instance of the rule's {@code to}. */
    public String right() {
      return sql(counterexample.right());
    }

    private String sql(Counterexample.Result side) {
      return SqlPrinter.of(Dialect.POSTGRES)
          .query(counterexample.database().schema(), side.query());
    }
  }

  /**
   * Neither proved nor refuted.
   *
   * @param instances how many pairs of an instance and a database showed no difference
   * @param stuck where the proof stuck
   */
  record Tested(int instances, String stuck) implements Outcome {}
}
