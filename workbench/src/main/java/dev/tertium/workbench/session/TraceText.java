package dev.tertium.workbench.session;

import dev.tertium.relation.Annotated;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.trace.Reason;
import dev.tertium.sql.trace.Step;
import dev.tertium.sql.trace.Trace;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import java.io.PrintWriter;
import java.math.BigInteger;

/** Prints a trace: the expression, and then each operator after its operands, numbered. */
public final class TraceText {
  /** The rows that are shown of each operator, unless the user asks for another number. */
  public static final int USUAL_ROWS = 20;

  private static final String INDENT = "    ";
  private static final int OUTCOME_WIDTH = "UNKNOWN".length();

  private final PrintWriter out;
  private final int mostRows;
  private final java.util.Set<Step> shownSubqueries = new java.util.HashSet<>();
  private int steps;

  private TraceText(PrintWriter out, int mostRows) {
    this.out = out;
    this.mostRows = mostRows;
  }

  /** Prints the trace of a query, or throws an {@link InputException}. */
  public static void print(
      Query query, Database database, Logic logic, int mostRows, PrintWriter out) {
    Step root = Trace.of(query, database, logic).getOrElseThrow(InputException::new).root();
    TraceText text = new TraceText(out, mostRows);
    text.line("", root.expression());
    text.step(root);
  }

  private int step(Step step) {
    Seq<String> operands = step.inputs().map(input -> "[" + step(input) + "]");
    out.println();
    line(
        "",
        "[%d] %s%s"
            .formatted(
                ++steps,
                step.label(),
                operands.isEmpty() ? "" : operands.mkString("  of ", ", ", "")));
    readings(step, INDENT);
    Seq<Annotated<BigInteger>> rows = step.rows().take(mostRows);
    boolean repeats = rows.exists(row -> !row.annotation().equals(BigInteger.ONE));
    Seq<Seq<String>> cells =
        rows.map(row -> TextTable.cells(row.tuple()).append("× " + row.annotation()));
    if (rows.isEmpty()) {
      line(INDENT, ResultFormat.counted(step.count()));
    } else if (step.columns().isEmpty()) {
      line(INDENT, ResultFormat.counted(step.count()) + " without columns");
    } else {
      TextTable.of(repeats ? step.columns().append("copies") : step.columns(), cells)
          .forEach(line -> line(INDENT, line));
      leftOut(step.rows().size() - rows.size(), INDENT);
    }
    return steps;
  }

  private void readings(Step step, String indent) {
    for (Step.Reading reading : step.readings().take(mostRows)) {
      Seq<String> cells =
          step.inputColumns()
              .zipWith(TextTable.cells(reading.row()), (column, cell) -> column + " = " + cell);
      line(indent, "for " + (cells.isEmpty() ? "the one row" : cells.mkString(", ")) + ":");
      reading.reasons().forEach(reason -> reason(reason, indent + "  "));
    }
    leftOut(step.unrecorded() + Math.max(0, step.readings().size() - mostRows), indent);
  }

  private void reason(Reason reason, String indent) {
    String outcome = reason.outcomeText();
    String instance =
        reason.instance().equals(reason.text()) ? "" : ", that is " + reason.instance();
    line(
        indent,
        outcome
            + " ".repeat(Math.max(0, OUTCOME_WIDTH - outcome.length()) + 2)
            + reason.text()
            + instance);
    reason.parts().forEach(part -> reason(part, indent + "  "));
    for (Step subquery : reason.subquery()) {
      Seq<Step> deciding = within(subquery).filter(step -> !step.readings().isEmpty());
      if (!deciding.isEmpty() && shownSubqueries.add(subquery)) {
        line(
            indent + "  ",
            "the subquery "
                + subquery.expression()
                + " gives "
                + ResultFormat.counted(subquery.count()));
        deciding.forEach(step -> readings(step, indent + INDENT));
      }
    }
  }

  private static Seq<Step> within(Step step) {
    return step.inputs().flatMap(TraceText::within).append(step);
  }

  private void leftOut(long rows, String indent) {
    if (rows > 0) {
      line(indent, "and " + rows + " more");
    }
  }

  private void line(String indent, String text) {
    out.println(indent + TextTable.escaped(text));
  }
}
