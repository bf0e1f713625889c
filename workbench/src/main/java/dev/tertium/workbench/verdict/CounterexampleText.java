package dev.tertium.workbench.verdict;

import dev.tertium.equivalence.Counterexample;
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

/** The tables and the results of a counterexample, as a person reads them. */
final class CounterexampleText {
  private static final String GAP = "      ";

  private static final int WIDTH = 96;

  /** A result of more rows than this is shown only where it differs from the other. */
  private static final int FEW_ROWS = 4;

  private static final int MOST_ROWS = 12;

  private CounterexampleText() {}

  /** The tables that have rows or that a query reads, side by side as far as the width allows. */
  static Seq<Seq<String>> tables(Counterexample example) {
    Database database = example.database();
    Seq<String> read =
        Vector.of(example.left(), example.right())
            .flatMap(side -> Nodes.of(Table.Stored.class, side.query()))
            .map(Table.Stored::name);
    Seq<Seq<Seq<String>>> bands = Vector.empty();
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
            !bands.isEmpty()
                && TextTable.beside(bands.last().append(block), GAP)
                    .forAll(line -> line.length() <= WIDTH);
        bands =
            fits ? bands.init().append(bands.last().append(block)) : bands.append(Vector.of(block));
      }
    }
    return bands.map(band -> TextTable.beside(band, GAP));
  }

  /** What each side returns, or leaves in its table. */
  static Seq<String> results(Counterexample example) {
    return results(
        example, example.changedTable().fold(() -> "returns ", it -> "leaves " + it + " with "));
  }

  /** The same, where SQL allows other results too. */
  static Seq<String> possibleResults(Counterexample example) {
    return results(
        example,
        example.changedTable().fold(() -> "may return ", it -> "may leave " + it + " with "));
  }

  private static Seq<String> results(Counterexample example, String verb) {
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

  /** The sentence that says why a row is on one side only. */
  static Option<String> why(Counterexample example, Logic logic, Duration time) {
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
