package dev.tertium.coursework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.marking.MarkedClass;
import dev.tertium.coursework.report.Pages;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ORDER BY age DESC     | ORDER BY age DESC       | equivalent
          ORDER BY age DESC     | ORDER BY age            | different
          ORDER BY age DESC     | ''                      | different
          ORDER BY age DESC     | ORDER BY name           | different
          ORDER BY age DESC     | ORDER BY age DESC, name | equivalent
          ORDER BY age, name    | ORDER BY age            | different
          ORDER BY id LIMIT 2   | ORDER BY id DESC LIMIT 2 | different
          ''                    | ORDER BY age            | equivalent
          """)
  void orderCountsIfTheModelHasOne(String model, String answer, String verdict) {
    String query = "SELECT name, age FROM students ";
    Mark mark = School.mark(query + model, query + answer);
    assertThat(mark.verdict().name()).isEqualTo(verdict);
    mark.example().forEach(it -> assertThat(it.left().rows()).isNotEqualTo(it.right().rows()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compare: bag        | SELECT id, age FROM students                                   | equivalent
          columns: any order  | SELECT age, id FROM students ORDER BY id                       | equivalent
          points: 1           | SELECT age, id FROM students ORDER BY id                       | different
          forbid: subqueries  | SELECT * FROM (SELECT id, age FROM students) s ORDER BY id     | invalid
          forbid: subqueries  | (SELECT id, age FROM students) ORDER BY id                     | equivalent
          forbid: joins       | SELECT a.id, b.age FROM students a, students b WHERE a.id = b.id ORDER BY 1 | invalid
          forbid: NOT IN      | SELECT id, age FROM students WHERE 1 not in (2) ORDER BY id    | invalid
          language: algebra   | SELECT id, age FROM students ORDER BY id                       | invalid
          language: algebra   | τ id (π id, age (students))                                    | equivalent
          language: sql       | τ id (π id, age (students))                                    | invalid
          """)
  void aQuestionSaysHowItIsMarked(String setting, String answer, String verdict) {
    assertThat(
            School.mark(
                    "-- Q1\n-- " + setting + "\nSELECT id, age FROM students ORDER BY id;", answer)
                .verdict()
                .name())
        .isEqualTo(verdict);
  }

  @Test
  void anAnswerThatEqualsAnyModelIsRight() {
    String key = "-- Q1\nSELECT major FROM students;\nSELECT DISTINCT major FROM students;";
    assertThat(School.mark(key, "SELECT major FROM students GROUP BY major").verdict())
        .isInstanceOf(Verdict.Equivalent.class);
  }

  @Test
  void whatIsUndecidedHasNoPoints() {
    Mark mark = School.mark("SELECT id FROM students", "SELECT my_function(id) FROM students");
    assertThat(mark.verdict()).isInstanceOf(Verdict.Unknown.class);
    assertThat(mark.points()).isEmpty();
  }

  @Test
  void feedbackNamesTheUnknownAndTheDuplicates() {
    assertThat(
            School.mark(
                    "SELECT name FROM students WHERE major IS DISTINCT FROM 'CS'",
                    "SELECT name FROM students WHERE major <> 'CS'")
                .notes())
        .containsExactly("In your query, NULL <> 'CS' is UNKNOWN, so WHERE drops the row.");
    assertThat(School.mark("SELECT name FROM students", "π name (students)").notes().mkString())
        .contains("only difference is in duplicates", "over bags");
  }

  @Test
  void aChangeIsMarkedByTheTableThatItLeaves() {
    Mark mark =
        School.mark(
            "-- Q1\nDELETE FROM exams WHERE grade < 50;",
            "DELETE FROM exams WHERE grade <= 50;\nSELECT * FROM exams;");
    assertThat(mark.hint().get().repaired()).isEqualTo("DELETE FROM exams WHERE grade < 50");
  }

  @Test
  void answersThatAreTheSameOrFailAlikeAreGrouped() {
    Assignment assignment =
        School.assignment("SELECT name FROM students WHERE major IS DISTINCT FROM 'CS'");
    Question question = assignment.questions().head();
    Seq<Mark> marks =
        Vector.of(
                "SELECT name FROM students WHERE major <> 'CS'",
                "SELECT s.name FROM students s WHERE s.major IS DISTINCT FROM 'CS'",
                "SELECT name FROM students WHERE NOT major IN ('CS')",
                "select x.name\nfrom students as x where x.major is distinct from 'CS';",
                "SELECT name FROM students")
            .zipWithIndex(
                (text, i) -> School.MARKER.mark(Answer.given("s" + i, question, Source.of(text))));
    assertThat(
            new MarkedClass(assignment, marks)
                .clusters(question)
                .map(it -> it.members().map(mark -> mark.answer().student()).mkString(" ")))
        .containsExactly("s0 s2", "s1 s3", "s4");
  }

  @Test
  void aStudentsTextStaysTextInEveryPage() {
    Assignment assignment = School.assignment("SELECT name FROM students");
    String student = "../<img src=x>";
    MarkedClass marked =
        new MarkedClass(
            assignment,
            Vector.of(
                School.MARKER.mark(
                    Answer.given(
                        student,
                        assignment.questions().head(),
                        Source.of("SELECT '</pre><script>' AS \"<b>\" FROM students")))));
    assertThat(List.of(Pages.feedback(marked, student), Pages.review(marked)))
        .allSatisfy(
            page ->
                assertThat(page)
                    .contains("&lt;script&gt;")
                    .doesNotContain("<script", "<img", "<b>"));
    assertThat(Pages.fileNames(marked).values()).containsExactly("img_src_x.html");
  }
}
