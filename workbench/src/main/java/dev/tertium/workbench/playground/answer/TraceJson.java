package dev.tertium.workbench.playground.answer;

import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.trace.AlgebraTrace;
import dev.tertium.sql.trace.Reason;
import dev.tertium.sql.trace.Step;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A trace for the page, cut down to what a browser can hold and a person can read. */
final class TraceJson {
  private static final int ROWS_PER_STEP = 100;

  /** Subqueries multiply the rows, so there is a bound on all of them together too. */
  private int rowsLeft = 10_000;

  record Row(List<@Nullable String> cells, String copies) {}

  record Reading(List<@Nullable String> cells, List<Why> reasons) {}

  record Why(
      String text,
      String instance,
      @Nullable Truth truth,
      @Nullable String value,
      List<Why> parts,
      @Nullable Branch subquery) {}

  record Branch(
      String symbol,
      String subscript,
      String meaning,
      String count,
      List<String> columns,
      List<Row> rows,
      int rowsLeftOut,
      List<Branch> inputs,
      List<String> inputColumns,
      List<Reading> readings,
      long readingsLeftOut) {}

  Branch of(Step step) {
    return branch(
        step.operator().symbol(),
        step.subscript(),
        meaning(step.operator()),
        step,
        Option.of(step),
        () -> step.inputs().map(this::of));
  }

  Branch of(AlgebraTrace node) {
    return branch(
        node.symbol(),
        node.subscript(),
        meaning(node),
        node.result(),
        node.test(),
        () -> node.operands().map(this::of));
  }

  /** A node with the rows of one step, and the truth values of another. */
  private Branch branch(
      String symbol,
      String subscript,
      String meaning,
      Step step,
      Option<Step> test,
      Supplier<Seq<Branch>> inputs) {
    Seq<Step.Reading> all = test.toVector().flatMap(Step::readings);
    Seq<Row> rows =
        affordable(step.rows())
            .map(row -> new Row(CommonJson.cells(row.tuple()), row.annotation().toString()));
    Seq<Step.Reading> readings = affordable(all);
    return new Branch(
        symbol,
        subscript,
        meaning,
        step.count().toString(),
        step.columns().asJava(),
        rows.asJava(),
        step.rows().size() - rows.size(),
        inputs.get().asJava(),
        test.toVector().flatMap(Step::inputColumns).asJava(),
        readings
            .map(
                reading ->
                    new Reading(
                        CommonJson.cells(reading.row()), reading.reasons().map(this::of).asJava()))
            .asJava(),
        test.fold(() -> 0L, Step::unrecorded) + all.size() - readings.size());
  }

  private Why of(Reason reason) {
    return new Why(
        reason.text(),
        reason.instance(),
        reason.outcome().getOrNull(),
        reason.outcome().isLeft() ? CommonJson.cell(reason.outcome().getLeft()) : null,
        reason.parts().map(this::of).asJava(),
        rowsLeft > 0 ? reason.subquery().map(this::of).getOrNull() : null);
  }

  private <T> Seq<T> affordable(Seq<T> rows) {
    Seq<T> taken = rows.take(rowsLeft > 0 ? ROWS_PER_STEP : 5);
    rowsLeft -= taken.size() + 1;
    return taken;
  }

  private static String meaning(AlgebraTrace node) {
    return switch (node.symbol()) {
      case "σ" -> meaning(Step.Operator.SEL);
      case "π" -> "Keeps or computes these columns. Over sets, rows that become equal become one.";
      case "ρ" -> "The same rows under other names.";
      case "γ" -> meaning(Step.Operator.GROUP);
      case "τ" -> "Puts the rows in order.";
      case "δ" -> meaning(Step.Operator.FLAT);
      case "×" -> "Pairs each row with each row.";
      case "⋈" ->
          node.subscript().isEmpty()
              ? "The pairs that agree on the columns of one name. NULL agrees with nothing."
              : "The pairs for which the condition is TRUE.";
      case "⟕" -> meaning(Step.Operator.LEFT_JOIN);
      case "⟖" -> meaning(Step.Operator.RIGHT_JOIN);
      case "⟗" -> meaning(Step.Operator.FULL_JOIN);
      case "⋉" -> "The left rows that have a partner.";
      case "⋊" -> "The right rows that have a partner.";
      case "▷" -> "The left rows that have no partner.";
      case "÷" -> "The values of the other columns that occur with every row on the right.";
      case "∪" -> "The rows of either side.";
      case "∩" -> "The rows of both sides. Two NULLs count as the same.";
      case "−" -> "The left rows that the right side lacks. Two NULLs count as the same.";
      default -> "A relation.";
    };
  }

  private static String meaning(Step.Operator operator) {
    return switch (operator) {
      case TABLE -> "A table.";
      case SUM -> "Computes these columns for each row. Rows that become equal add up.";
      case SEL -> "Keeps the rows for which the condition is TRUE.";
      case TIMES -> "Pairs each row with each row. Their numbers of copies multiply.";
      case PLUS -> "The rows of both sides. Their numbers of copies add up.";
      case MINUS -> "Each copy on the right cancels one on the left. Two NULLs count as the same.";
      case INTER -> "Each row as often as both sides have it. Two NULLs count as the same.";
      case FLAT -> "Keeps one copy of each row.";
      case GROUP -> "One row for each group. Aggregates skip NULLs.";
      case LEFT_JOIN ->
          "The pairs for which the condition is TRUE, and left rows without one, padded.";
      case RIGHT_JOIN ->
          "The pairs for which the condition is TRUE, and right rows without one, padded.";
      case FULL_JOIN ->
          "The pairs for which the condition is TRUE, and all rows without one, padded.";
      case LATERAL -> "Pairs each row of the first operand with a subquery's result for that row.";
      case WINDOW -> "Adds to each row a value that is computed from its window.";
      case SORT -> "Puts the rows in order, and applies any LIMIT.";
      case RECURSION -> "The first operand, and then round after round until no row is added.";
    };
  }
}
