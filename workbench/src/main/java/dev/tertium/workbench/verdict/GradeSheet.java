package dev.tertium.workbench.verdict;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.relation.Tuple;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The verdicts on students' answers, as a table for the terminal and as CSV. */
public final class GradeSheet {
  private static final int WIDEST_REMARK = 72;

  /** A spreadsheet runs a cell that begins like this as a formula. */
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+@\\-＝＋＠－].*|[\\t\\r\\n].*");

  private GradeSheet() {}

  /** A line for each answer, and then the totals. */
  public static Seq<String> table(Seq<ResultLine> results) {
    String totals =
        results
            .groupBy(line -> line.verdict().name())
            .toVector()
            .sortBy(group -> -group._2.size())
            .map(group -> group._2.size() + " " + group._1)
            .mkString(", ");
    return TextTable.of(
            Vector.of("file", "verdict", "remark"),
            results.map(
                line ->
                    Vector.of(line.id(), line.verdict().name(), shortened(remark(line)))
                        .map(TextTable::escaped)))
        .append("")
        .append(results.size() + (results.size() == 1 ? " answer: " : " answers: ") + totals);
  }

  /** Begins a CSV file with its header. */
  public static CSVPrinter csv(Writer out) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader("file", "verdict", "remark", "counterexample")
        .get()
        .print(out);
  }

  /** The cells of an answer in the CSV file, each of which a spreadsheet takes for text. */
  public static Seq<String> cells(ResultLine line) {
    return Vector.of(
            line.id(), line.verdict().name(), remark(line), line.script().getOrElse("").strip())
        .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell);
  }

  private static String remark(ResultLine line) {
    if (line.verdict() instanceof Verdict.Different different) {
      Counterexample example = different.counterexample();
      int expected = example.left().query().arity();
      int given = example.right().query().arity();
      if (expected != given) {
        return "has " + given + (given == 1 ? " column" : " columns") + ", not " + expected;
      }
      Seq<Tuple> missing = example.left().without(example.right());
      Seq<Tuple> extra = example.right().without(example.left());
      Seq<String> faults =
          Vector.ofAll(
                  Option.when(!missing.isEmpty(), () -> "lacks " + VerdictText.listed(missing)))
              .appendAll(
                  Option.when(!extra.isEmpty(), () -> "has extra " + VerdictText.listed(extra)));
      int size = example.database().size();
      return (size == 0 ? "on the empty database: " : "on " + VerdictText.counted(size) + ": ")
          + (faults.isEmpty() ? "is in another order" : faults.mkString("; "));
    }
    return line.verdict() instanceof Verdict.Equivalent proof && !proof.notes().isEmpty()
        ? "assumes " + VerdictText.all(ResultLine.names(proof.assumptions()))
        : line.reason().getOrElse("");
  }

  private static String shortened(String remark) {
    return remark.codePointCount(0, remark.length()) <= WIDEST_REMARK
        ? remark
        : remark.substring(0, remark.offsetByCodePoints(0, WIDEST_REMARK - 1)) + "…";
  }
}
