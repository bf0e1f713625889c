package dev.tertium.coursework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.marking.MarkedClass;
import dev.tertium.coursework.report.Pages;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkerTest {
  @Test
  void anAnswerIsRightIfItsOrderBeginsWithTheModels() {
    Seq<String> orders =
        Vector.of("", "age", "age DESC", "major", "age, major", "age, major DESC", "major, age");
    for (String model : orders) {
      for (String answer : orders) {
        Mark mark = School.mark(sortedBy(model), sortedBy(answer));
        boolean refines = model.isEmpty() || (answer + ",").startsWith(model + ",");
        assertThat(mark.verdict().name())
            .as("%s against %s", answer, model)
            .isEqualTo(refines ? "equivalent" : "different");
        for (Counterexample example : mark.example()) {
          // The fast evaluator keeps tied rows as they are stored, so these are the orders that a
          // query allows.
          Database database = example.database();
          Seq<Database> stored =
              Vector.ofAll(database.rows("students"))
                  .permutations()
                  .map(rows -> database.with("students", rows));
          assertThat(results(example.right().query(), stored))
              .contains(example.right().rows().toVector());
          assertThat(results(example.left().query(), stored))
              .doesNotContain(example.right().rows().toVector());
        }
      }
    }
  }

  private static String sortedBy(String keys) {
    return "SELECT name, age, major FROM students" + (keys.isEmpty() ? "" : " ORDER BY " + keys);
  }

  private static Seq<Seq<Tuple>> results(Query query, Seq<Database> databases) {
    return databases.map(
        it -> Vector.ofAll(PreparedQuery.of(query, Logic.THREE_VALUED).run(it).get()));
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
          forbid: NOT IN      | SELECT id, age FROM students WHERE NOT 1 IN (2) ORDER BY id    | invalid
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
    String raise = "UPDATE exams SET grade = grade + 1;";
    assertThat(School.mark(raise, raise + raise).points()).isEmpty();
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
