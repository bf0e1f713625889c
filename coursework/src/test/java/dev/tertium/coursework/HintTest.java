package dev.tertium.coursework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tertium.coursework.marking.Mark;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class HintTest {
  @TestFactory
  Stream<DynamicTest> aHintNamesTheMistakeAndItsEditIsProved() {
    return Stream.of(School.resource("hints.txt").strip().split("\n\n"))
        .skip(1)
        .map(entry -> entry.split("\n"))
        .map(
            lines ->
                dynamicTest(
                    lines[1],
                    () -> {
                      Mark mark = School.mark(lines[0], lines[1]);
                      assertThat(mark.hintSteps().mkString(" ")).contains(lines[2]);
                      assertThat(
                              Checker.standard()
                                  .check(
                                      School.resource("school.sql"),
                                      lines[0],
                                      mark.hint().get().repaired()))
                          .isInstanceOf(Verdict.Equivalent.class);
                    }));
  }

  @Test
  void anEditThatOnlyPassesTheTestsIsNoHint() {
    // "age > 20" is right on the first counterexample, and on no database with an age of 1000.
    Mark mark =
        School.mark(
            "SELECT name FROM students WHERE age > 20 AND age <> 1000",
            "SELECT name FROM students WHERE age >= 20");
    assertThat(mark.hint().get().repaired()).contains("1000");
  }

  @Test
  void anAnswerThatIsNothingLikeTheModelGetsNoHint() {
    Mark mark =
        School.mark(
            "SELECT name, MAX(grade) FROM students JOIN exams ON id = student WHERE age > 20 GROUP BY id, name",
            "SELECT 1");
    assertThat(mark.hint()).isEmpty();
    assertThat(School.mark("SELECT name FROM students WHERE age > 20", "SELECT 1").hint())
        .isEmpty();
  }

  @Test
  void aHintUsesNothingThatIsForbidden() {
    Mark mark =
        School.mark(
            "-- Q1\n-- forbid: DISTINCT\nSELECT major FROM students GROUP BY major",
            "SELECT major FROM students");
    assertThat(mark.hint().get().repaired()).isEqualTo("SELECT major FROM students GROUP BY major");
  }

  @Test
  void partialMarksGoByTheNumberOfEditsAndTheQuestionLimitsWhatIsShown() {
    String key =
        "-- partial: 50%, 25%\n-- hints: kind\n-- Q1 (4 points)\nSELECT DISTINCT name FROM students WHERE age > 20";
    Mark one = School.mark(key, "SELECT name FROM students WHERE age > 20");
    assertThat(one.points().get()).isEqualByComparingTo("2");
    assertThat(one.hintSteps()).hasSize(2).noneMatch(step -> step.contains("DISTINCT"));
    assertThat(School.mark(key, "SELECT name FROM students WHERE age < 20").points().get())
        .isEqualByComparingTo(BigDecimal.ONE);
  }

  @Test
  void aQueryThatOnlyNamesATableGetsAHintButNoPartialMarks() {
    String key = "-- partial: 50%, 50%\n-- Q1\nSELECT name FROM students WHERE age > 20";
    for (String bare : List.of("SELECT * FROM students", "select s.* from students as s;")) {
      Mark mark = School.mark(key, bare);
      assertThat(mark.hint()).as(bare).isNotEmpty();
      assertThat(mark.points().get()).as(bare).isZero();
    }
    assertThat(School.mark(key, "SELECT * FROM students WHERE age > 20").points().get())
        .isEqualByComparingTo("0.5");
  }
}
