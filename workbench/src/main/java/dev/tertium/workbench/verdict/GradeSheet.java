package dev.tertium.workbench.verdict;

import dev.tertium.coursework.assignment.MarkScheme;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.marking.MarkedClass;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** The marks of a class, as a table for the terminal and as CSV. */
public final class GradeSheet {
  private static final int WIDEST_REMARK = 72;
  private static final int MOST_GROUPS = 3;

  /** A spreadsheet runs a cell that begins like this as a formula. */
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+@\\-＝＋＠－].*|[\\t\\r\\n].*");

  private GradeSheet() {}

  /** A line for each answer, the totals, and what needs the teacher's eye. */
  public static Seq<String> table(MarkedClass marked) {
    Seq<Mark> marks = marked.marks();
    boolean isOne =
        marked.assignment().questions().size() == 1
            && marks.forAll(it -> it.answer().file().contains(it.answer().student()));
    Seq<String> totals =
        marks
            .groupBy(mark -> mark.verdict().name())
            .toVector()
            .sortBy(group -> -group._2.size())
            .map(group -> group._2.size() + " " + group._1);
    Seq<String> aside =
        marks
            .filter(mark -> mark.points().isEmpty())
            .map(it -> it.answer().student() + " " + it.answer().question().name())
            .distinct();
    return TextTable.of(
            (isOne ? Vector.of("file") : Vector.of("student", "question"))
                .appendAll(Vector.of("verdict", "remark")),
            marks.map(
                mark ->
                    (isOne
                            ? Vector.of(mark.answer().file())
                            : Vector.of(mark.answer().student(), mark.answer().question().name()))
                        .appendAll(Vector.of(mark.verdict().name(), shortened(brief(mark))))
                        .map(TextTable::escaped)))
        .append("")
        .append(
            totals.mkString(
                marks.size() + (marks.size() == 1 ? " answer: " : " answers: "), ", ", ""))
        .appendAll(
            Option.when(aside.nonEmpty(), () -> "Set aside for you: " + aside.mkString(", "))
                .map(TextTable::escaped))
        .appendAll(
            marked
                .assignment()
                .questions()
                .flatMap(question -> commonFailures(marked, question))
                .map(TextTable::escaped));
  }

  private static Seq<String> commonFailures(MarkedClass marked, Question question) {
    return marked
        .clusters(question)
        .map(MarkedClass.Cluster::members)
        .filter(
            members -> members.size() > 1 && members.head().verdict() instanceof Verdict.Different)
        .take(MOST_GROUPS)
        .map(
            members ->
                question.name()
                    + ": "
                    + members.size()
                    + " answers fail alike: "
                    + shortened(members.map(it -> it.answer().student()).mkString(", ")));
  }

  /** The CSV file with a row for each answer. */
  public static String answers(MarkedClass marked) {
    return csv(
        Vector.of("file", "verdict", "remark", "counterexample", "student", "question"),
        marked
            .marks()
            .map(
                mark ->
                    Vector.of(
                        mark.answer().file(),
                        mark.verdict().name(),
                        remark(mark),
                        mark.example().fold(() -> "", it -> it.script().strip()),
                        mark.answer().student(),
                        mark.answer().question().name())));
  }

  /**
   * The CSV file with a row for each student. What is set aside has an empty cell, and is named in
   * the last.
   */
  public static String gradebook(MarkedClass marked) {
    Seq<String> questions = marked.assignment().questions().map(Question::name);
    return csv(
        questions.prepend("student").append("total").append("set aside"),
        marked
            .students()
            .map(
                student -> {
                  Seq<Option<BigDecimal>> points = marked.points(student);
                  return points
                      .map(it -> it.fold(() -> "", MarkScheme::written))
                      .prepend(student)
                      .append(MarkScheme.written(marked.total(student)))
                      .append(
                          questions
                              .zip(points)
                              .filter(it -> it._2.isEmpty())
                              .map(it -> it._1)
                              .mkString(" "));
                }));
  }

  /** Every cell is one that a spreadsheet takes for text or for a number, and not for a formula. */
  private static String csv(Seq<String> header, Seq<? extends Seq<String>> rows) {
    return Vector.<Seq<String>>of(header)
        .appendAll(rows)
        .map(
            row ->
                CSVFormat.RFC4180.format(
                        row.map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
                            .toJavaArray())
                    + "\r\n")
        .mkString();
  }

  private static String remark(Mark mark) {
    Seq<String> sentences =
        mark.notes()
            .appendAll(mark.modelNotes())
            .appendAll(mark.hintSteps().takeRight(1).map(step -> "Hint: " + step));
    return Vector.of(finding(mark), sentences.mkString(" "), tidied(mark))
        .reject(String::isEmpty)
        .mkString("; ")
        .replace(".; ", "; ");
  }

  private static String brief(Mark mark) {
    return Vector.of(finding(mark))
        .reject(String::isEmpty)
        .orElse(mark.notes().take(1))
        .append(tidied(mark))
        .reject(String::isEmpty)
        .mkString("; ");
  }

  private static String tidied(Mark mark) {
    return mark.tidied().isEmpty() ? "" : "tidied: " + mark.tidied().mkString(", ");
  }

  private static String finding(Mark mark) {
    if (mark.verdict() instanceof Verdict.Different different) {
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
                  Option.when(
                      !missing.isEmpty(), () -> "lacks " + CounterexampleText.listed(missing)))
              .appendAll(
                  Option.when(
                      !extra.isEmpty(), () -> "has extra " + CounterexampleText.listed(extra)));
      int size = example.database().size();
      return (size == 0
              ? "on the empty database: "
              : "on " + CounterexampleText.counted(size) + ": ")
          + (faults.isEmpty() ? "is in another order" : faults.mkString("; "));
    }
    return mark.verdict() instanceof Verdict.Equivalent proof && !proof.notes().isEmpty()
        ? "assumes " + VerdictText.all(ResultLine.names(proof.assumptions()))
        : mark.error()
            .filter(any -> mark.answer().status() == Answer.Status.GIVEN)
            .fold(() -> "", Diagnostic::toString);
  }

  private static String shortened(String remark) {
    return remark.codePointCount(0, remark.length()) <= WIDEST_REMARK
        ? remark
        : remark.substring(0, remark.offsetByCodePoints(0, WIDEST_REMARK - 1)) + "…";
  }
}
