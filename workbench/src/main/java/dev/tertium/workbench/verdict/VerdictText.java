package dev.tertium.workbench.verdict;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Repair;
import dev.tertium.equivalence.Verdict;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.trace.Trace;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;

/** A verdict as a person reads it. */
public final class VerdictText {
  private static final String INDENT = "  ";
  private static final String GAP = "      ";
  private static final int WIDTH = 96;

  /** A result of more rows than this is shown only where it differs from the other. */
  private static final int FEW_ROWS = 4;

  private static final int MOST_ROWS = 12;
  private static final Duration TIME_FOR_A_CAUSE = Duration.ofSeconds(5);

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
          results(example, "").appendAll(why(example, options.logic(), spare.dividedBy(2))),
          repair(example));
    }
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      Counterexample example = ambiguous.counterexample();
      return shown(
          "Ambiguous.",
          example,
          results(example, "may ").append("SQL leaves open " + ambiguous.choice() + "."),
          Vector.empty());
    }
    Verdict.Unknown unknown = (Verdict.Unknown) verdict;
    return paragraphs(
        "Unknown: neither proved nor refuted.",
        Vector.of(
            Vector.of("Search: " + unknown.search() + ".", "Proof: " + unknown.proof() + ".")));
  }

  /** The sentence that says why a row is on one side only. */
  static Option<String> why(Counterexample example, Logic logic) {
    return why(example, logic, TIME_FOR_A_CAUSE);
  }

  private static Option<String> why(Counterexample example, Logic logic, Duration time) {
    if (example.changedTable().isDefined()) {
      // The queries that stand for changes are not the text that the user wrote.
      return Option.none();
    }
    return Trace.whyDifferent(
        example.left().query(),
        example.right().query(),
        example.database(),
        logic,
        Budget.DEFAULT.withTimeout(time));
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
        tables(example)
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

  /** The tables that have rows or that a query reads, side by side as far as the width allows. */
  static Seq<Seq<String>> tables(Counterexample example) {
    Database database = example.database();
    Seq<String> read =
        Vector.of(example.left(), example.right())
            .flatMap(side -> Nodes.of(Table.Stored.class, side.query()))
            .map(Table.Stored::name);
    Seq<Seq<Seq<String>>> shelves = Vector.empty();
    for (TableDefinition table : database.schema().tables()) {
      Iterable<Tuple> rows = database.rows(table.name());
      if (database.size() > 0
          && !TableDefinition.isParameter(table.name())
          && (rows.iterator().hasNext() || read.contains(table.name()))) {
        Seq<String> block =
            (rows.iterator().hasNext()
                    ? TextTable.ofRows(table.columns().map(Column::name), rows)
                    : Vector.of("(no rows)"))
                .prepend(TextTable.escaped(table.name()));
        boolean fits =
            !shelves.isEmpty()
                && TextTable.beside(shelves.last().append(block), GAP)
                    .forAll(line -> line.length() <= WIDTH);
        shelves =
            fits
                ? shelves.init().append(shelves.last().append(block))
                : shelves.append(Vector.of(block));
      }
    }
    return shelves.map(shelf -> TextTable.beside(shelf, GAP));
  }

  static Seq<String> results(Counterexample example, String mood) {
    String verb =
        example
            .changedTable()
            .fold(
                () -> mood.isEmpty() ? "returns " : "may return ",
                table -> (mood.isEmpty() ? "leaves " : "may leave ") + table + " with ");
    Counterexample.Result left = example.left();
    Counterexample.Result right = example.right();
    Seq<Tuple> onlyLeft = left.without(right);
    Seq<Tuple> onlyRight = right.without(left);
    if (onlyLeft.isEmpty() && onlyRight.isEmpty()) {
      return Vector.of(
          "left " + verb + listed(left.rows()) + ", in that order;",
          "right " + verb + listed(right.rows()) + ".");
    }
    if (Math.max(left.rows().size(), right.rows().size()) <= FEW_ROWS) {
      Seq<String> halves =
          Vector.of(
              "left " + verb + listed(left.rows()) + ";",
              "right " + verb + listed(right.rows()) + ".");
      return halves.mkString(" ").length() <= WIDTH ? Vector.of(halves.mkString(" ")) : halves;
    }
    return Vector.of(
            "left "
                + verb
                + counted(left.rows().size())
                + "; right "
                + verb
                + counted(right.rows().size())
                + ".")
        .appendAll(
            Option.when(!onlyLeft.isEmpty(), () -> "Extra on the left: " + listed(onlyLeft) + "."))
        .appendAll(
            Option.when(
                !onlyRight.isEmpty(), () -> "Extra on the right: " + listed(onlyRight) + "."));
  }

  static String listed(Seq<Tuple> rows) {
    if (rows.isEmpty()) {
      return counted(0);
    }
    return rows.take(MOST_ROWS)
            .map(row -> TextTable.cells(row).mkString("(", ", ", ")"))
            .mkString(", ")
        + (rows.size() > MOST_ROWS ? " and " + (rows.size() - MOST_ROWS) + " more" : "");
  }

  static String counted(int rows) {
    return rows == 0 ? "no rows" : rows == 1 ? "1 row" : rows + " rows";
  }
}
