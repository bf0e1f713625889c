package dev.tertium.coursework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.marking.AssignmentCheck;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentTest {
  private static final String DATA_SET =
      """
      group: Books
      Book = { id:number, title:string
               1, Emma }
      Loan = { book:number
               1 }

      -- Q1
      π id (Book) − π book (Loan)
      """;

  private static Seq<String> warnings(String key) {
    return AssignmentCheck.warnings(School.assignment(key).questions(), School.MARKER)
        .map(Warning::message);
  }

  @Test
  void onlyTheCommentsAboveTheFirstModelAreText() {
    Question question =
        School.assignment(
                """
                -- Question 2b: Names [3 points]
                -- List them,
                -- all of them.
                --
                -- Question 1 was easier.
                -- note: for the teacher
                SELECT name FROM students; -- secret
                -- also secret
                SELECT s.name FROM students s
                """)
            .questions()
            .single();
    assertThat(question.name() + " " + question.title() + " " + question.scheme().points())
        .isEqualTo("Q2b Names 3");
    assertThat(question.text())
        .containsExactly("List them, all of them.", "Question 1 was easier.");
    assertThat(question.models()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -- tertium assignment 2~-- Q1~SELECT 1               | key.sql:1:23: this is no version
          -- tertium assignment 1~SELECT 1                     | has no questions
          -- tertium assignment 1~-- Q1~-- pionts: 2~SELECT 1  | key.sql:3:4: there is no setting "pionts"
          -- Q1~-- points: many~SELECT 1                       | key.sql:2:12: these are no points
          -- Q1~-- compare: lists~SELECT 1                     | write one of bag, set, list
          -- Q1~-- forbid: subquery~SELECT 1                   | cannot forbid "subquery"
          -- Q1~-- Q2~SELECT 1                                 | Q1 has no model answer
          -- Q1~SELECT 1;~-- Q1~SELECT 2                       | key.sql:3:1: there are two questions Q1
          -- Q1~SELECT 1;~-- Q2~SELECT nme FROM students;      | key.sql:4:8: no column "nme"
          -- key: pupils(id)~-- Q1~SELECT 1                    | key.sql:1:9: there is no table pupils
          -- key: exams(id)~-- Q1~SELECT 1                     | key.sql:1:9:
          """)
  void aMistakeIsNamedAtItsPlace(String key, String message) {
    assertThat(School.read(key.replace('~', '\n')).getLeft().toString()).contains(message);
  }

  @Test
  void keysMakeATextbookAnswerRightOnADataSet() {
    String answer = "π id (Book ▷ id = book Loan)";
    assertThat(School.mark(DATA_SET, answer).verdict()).isInstanceOf(Verdict.Different.class);
    assertThat(warnings(DATA_SET)).anyMatch(it -> it.contains("has no keys"));
    String keyed =
        "-- key: Book(id)\n-- not null: Loan(book)\n-- foreign key: Loan(book) -> Book(id)\n"
            + DATA_SET;
    assertThat(School.mark(keyed, answer).verdict()).isInstanceOf(Verdict.Equivalent.class);
    assertThat(School.assignment(keyed).questions().head().tables().sample().get().size())
        .isEqualTo(2);
    assertThat(warnings(keyed))
        .containsExactly("Q1: the model answer returns nothing on the sample rows");
  }

  @Test
  void theCheckWarnsOfModelsThatAreAmbiguousDisagreeOrBreakTheRules() {
    assertThat(
            warnings(
                """
                -- Q1
                SELECT name FROM students ORDER BY age LIMIT 1;
                -- Q2
                SELECT name FROM students ORDER BY id LIMIT 1;
                -- Q3
                SELECT major FROM students;
                SELECT DISTINCT major FROM students;
                -- Q4
                -- forbid: aggregates
                SELECT COUNT(*) FROM students;
                """))
        .satisfiesExactly(
            it -> assertThat(it).startsWith("Q1: the model answer is ambiguous").contains("LIMIT"),
            it -> assertThat(it).startsWith("Q3: model answer 2 differs from the first"),
            it -> assertThat(it).startsWith("Q4: the model answer uses aggregates"));
  }
}
