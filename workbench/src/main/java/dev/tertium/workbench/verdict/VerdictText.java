package dev.tertium.workbench.verdict;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Repair;
import dev.tertium.equivalence.Verdict;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.schema.Database;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;

/** A verdict as a person reads it. */
public final class VerdictText {
  private static final String INDENT = "  ";

  /** Whether a proof is shown. */
  public enum Detail {
    BRIEF,
    EXPLAINED
  }

  private final CheckOptions options;
  private final Detail detail;
  private final Duration spare;

  /**
   * The writer for verdicts that were reached under these options.
   *
   * @param spare the time for finding the cause of a difference, and its repair
   */
  public VerdictText(CheckOptions options, Detail detail, Duration spare) {
    this.spare = spare;
    this.options = options;
    this.detail = detail;
  }

  /** The lines for a verdict other than {@code invalid} and {@code unsupported}. */
  public Seq<String> of(Verdict verdict) {
    if (verdict instanceof Verdict.Equivalent proved) {
      Seq<String> steps =
          detail == Detail.EXPLAINED ? ProofText.plain(proved.steps()) : Vector.empty();
      return paragraphs(
          "Equivalent, on every database that obeys the schema.",
          Vector.of(steps, proved.notes().map(note -> "Note: " + note)));
    }
    if (verdict instanceof Verdict.Different different) {
      Counterexample example = different.counterexample();
      return shown(
          "Different.",
          example,
          CounterexampleText.results(example)
              .appendAll(CounterexampleText.why(example, options.logic(), spare.dividedBy(2))),
          repair(example));
    }
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      Counterexample example = ambiguous.counterexample();
      return shown(
          "Ambiguous.",
          example,
          CounterexampleText.possibleResults(example)
              .append("SQL leaves open " + ambiguous.choice() + "."),
          Vector.empty());
    }
    Verdict.Unknown unknown = (Verdict.Unknown) verdict;
    return paragraphs(
        "Unknown: neither proved nor refuted.",
        Vector.of(
            Vector.of("Search: " + unknown.search() + ".", "Proof: " + unknown.proof() + ".")));
  }

  /** The lines that say under which further constraint the queries are equivalent. */
  private Seq<String> repair(Counterexample example) {
    return detail == Detail.BRIEF
        ? Vector.empty()
        : Repair.of(example, options.checker(), spare.dividedBy(2))
            .map(found -> "They are equivalent if " + all(found.assumptions()) + ".")
            .toVector();
  }

  /** Some statements in one sentence. */
  static String all(Seq<String> statements) {
    return statements.size() == 1
        ? statements.head()
        : statements.init().mkString(", ") + " and " + statements.last();
  }

  private static Seq<String> shown(
      String verdict, Counterexample example, Seq<String> results, Seq<String> repair) {
    Database database = example.database();
    String given =
        database.parameters().isEmpty()
            ? ""
            : database
                .parameters()
                .map(it -> it._1 + " = " + TextTable.cells(Tuple.of(it._2)).head())
                .mkString(", with ", ", ", "");
    boolean isEmpty =
        database.size()
            == database.parameters().keySet().count(name -> database.rows(name).notEmpty());
    String place = (isEmpty ? " On the empty database" : " On this database") + given + ":";
    return paragraphs(
        verdict + place,
        CounterexampleText.tables(example)
            .append(results)
            .append(repair)
            .append(Vector.ofAll(example.script().lines())));
  }

  static Seq<String> paragraphs(String headline, Seq<? extends Seq<String>> paragraphs) {
    return paragraphs
        .filter(lines -> !lines.isEmpty())
        .flatMap(
            lines ->
                lines
                    .flatMap(line -> Vector.ofAll(line.lines()))
                    .map(line -> INDENT + TextTable.escaped(line))
                    .prepend(""))
        .prepend(headline);
  }
}
