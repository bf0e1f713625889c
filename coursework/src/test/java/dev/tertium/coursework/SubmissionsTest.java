package dev.tertium.coursework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.MarkScheme;
import dev.tertium.coursework.marking.MarkedClass;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.coursework.submission.Submissions;
import dev.tertium.sql.Diagnostic;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answer to question N is SELECT N, so that an answer shows where it came from. */
class SubmissionsTest {
  private static final Assignment TWO = School.assignment("-- Q1\nSELECT 1;\n-- Q2\nSELECT 2;");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static byte[] zip(Object... pathsAndContents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < pathsAndContents.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) pathsAndContents[i]));
        zip.write(
            pathsAndContents[i + 1] instanceof String text
                ? text.getBytes(StandardCharsets.UTF_8)
                : (byte[]) pathsAndContents[i + 1]);
      }
    }
    return bytes.toByteArray();
  }

  private Either<Diagnostic, Seq<Answer>> read(String name, byte[] contents) throws IOException {
    return new Submissions(TWO, it -> warnings.add(it.message()))
        .read(name, Files.write(folder.resolve(name), contents), it -> false);
  }

  /** Each student, with the points for each question, or ? where it is set aside. */
  private String gradebook(String name, byte[] contents) throws IOException {
    MarkedClass marked = new MarkedClass(TWO, read(name, contents).get().map(School.MARKER::mark));
    return marked
        .students()
        .map(
            it ->
                it
                    + " "
                    + marked
                        .points(it)
                        .map(points -> points.fold(() -> "?", MarkScheme::written))
                        .mkString())
        .mkString(", ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ann/q1.sql                  | ann/Question 2.sql           | ann 11
          ann_q1.sql                  | ann-hw3-Q2.txt               | ann 11
          q1/ann.sql                  | q2/ann.sql                   | ann 11
          ann/1.sql                   | ann/02.sql                   | ann 11
          class/ann/q1.sql            | class/bob/q2.sql             | ann 10, bob 01
          s1001_q1.sql                | 1002/q2.sql                  | 1002 01, s1001 10
          Ann Lee_7_assignsubmission_file_/q1.sql | Ann Lee_7_assignsubmission_file_ex2.sql | Ann Lee 11
          Ann Lee_7_assignsubmission_file/q1.sql  | Ann Lee_8_assignsubmission_file/q2.sql  | Ann Lee (7) 10, Ann Lee (8) 01
          leeann_123_4567_q1-2.sql    | leeann_LATE_123_4568_q2.sql  | leeann 11
          """)
  void aPathSaysWhoseAnswerItIsAndToWhat(String first, String second, String expected)
      throws IOException {
    assertThat(gradebook("class.zip", zip(first, "SELECT 1", second, "SELECT 2")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -- Q2~SELECT 2~-- Q1~SELECT 1                          | 11
          Name: Ann~1. SELECT 1~2. SELECT 2                      | 11
          /* Exercise 1 */ SELECT 1; -- Q2~SELECT 2              | 11
          # 1~SELECT 1~// Question 2: two~SELECT 2               | 11
          <p>Q1: SELECT 1</p><p>Q2:</p><p>SELECT 2</p>           | 11
          -- Q1~-- 1. think~-- 2. write~SELECT 1;~-- Q2~SELECT 2 | 11
          -- Q1~SELECT 0;~-- Q2~SELECT 2;~-- Q1 again~SELECT 1;  | 11
          CREATE VIEW v AS SELECT 2;~Q1~SELECT 1~Q2~SELECT * FROM v | 11
          -- Q1~SELECT 'x~-- Q2~SELECT 2                         | 01
          -- Q1~-- no idea~-- Q2~SELECT 2                        | 01
          SELECT 1;~SELECT 2;                                    | 11
          SELECT 2;                                              | ??
          SELECT 1; -- Q1~SELECT 2; -- Q2                        | 11
          === Q1 ===~SELECT 1~This is one.~## Q2~`SELECT 2`      | 11
          db=# -- Q1~db=# SELECT 1;~db=# -- Q2~db=# SELECT 2;    | 11
          -- Q1: SELECT 1 FROM (SELECT 0) t~Q2: "SELECT 2"       | 11
          a) SELECT 1~b) SELECT 2                                | 11
          1 - SELECT 1~2~SELECT 2                                | 11
          Q1~SELECT 1~Q2~WITH q1 AS (SELECT 2) SELECT * FROM~q1 x | 11
          SELECT 1;~-- Q2~SELECT 2                               | ?1
          """)
  void oneFileIsCutAtItsLabels(String text, String points) throws IOException {
    assertThat(gradebook("class.zip", zip("ann.sql", text.replace('~', '\n'))))
        .isEqualTo("ann " + points);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          student,Q1,Q2~ann,SELECT 1,"SELECT~2"                                    | ann 11
          Student;Question;Answer~ann;Q2;SELECT 2~ann;1;SELECT 1                   | ann 11
          Last name,First name,Grade/2.00,Question 1,Response 1,Response 2~Lee,Ann,0,One?,SELECT 1,-~Overall average,,0,,, | Ann Lee 10
          name,id,77: Give one,1.0,78: Give two,1.0~ann,5,SELECT 1,0,SELECT 2,0    | ann 11
          Timestamp,Email Address,1. One,2. Two~9:00,a@b.c,SELECT 1,SELECT 2       | a@b.c 11
          name,id,q1,q2~ann,1,SELECT 1,~ann,2,,SELECT 2~Total,,1,1                 | ann (1) 10, ann (2) 01
          student,answer~ann,"Q1: SELECT 1~Q2: SELECT 2"                           | ann 11
          student,Q1,Q2~ann,SELECT 0,SELECT 2~ann,SELECT 1,SELECT 2~bob,SELECT 1   | ann ?1, bob 10
          """)
  void responsesHaveARowForEachStudentOrEachAnswer(String csv, String expected) throws IOException {
    assertThat(gradebook("responses.csv", csv.replace('~', '\n').getBytes(StandardCharsets.UTF_8)))
        .isEqualTo(expected);
  }

  @Test
  void aQuestionThatHasNoColumnIsNamed() throws IOException {
    assertThat(
            gradebook("responses.csv", "student,Q2\nann,SELECT 2".getBytes(StandardCharsets.UTF_8)))
        .isEqualTo("ann 01");
    assertThat(warnings)
        .containsExactly("responses.csv has no column for Q1, so no one has answered it");
  }

  @Test
  void aHugeTextIsSetAsideUnread() throws IOException {
    String huge = "SELECT 1 WHERE " + "1 = 1 OR ".repeat(20_000) + "TRUE";
    Seq<Answer> answers =
        read("class.zip", zip("ann/q1.sql", huge, "ann/q2.sql", "SELECT 2")).get();
    assertThat(answers.map(Answer::status))
        .containsExactly(Answer.Status.UNREADABLE, Answer.Status.GIVEN);
    String comments = "-- a\n".repeat(19_000) + "SELECT 1";
    assertThat(gradebook("class.zip", zip("ann/q1.sql", comments, "ann/q2.sql", "SELECT 2")))
        .isEqualTo("ann 11");
  }

  @Test
  void aStudentsOwnArchiveAndWordFileAreRead() throws IOException {
    byte[] word =
        zip(
            "word/document.xml",
            "<w:document><w:p><w:r><w:t>SEL</w:t><w:t>ECT</w:t><w:br/><w:t>2</w:t></w:r></w:p></w:document>");
    assertThat(
            gradebook("class.zip", zip("ann.zip", zip("q1.sql", "SELECT 1"), "bob/q2.docx", word)))
        .isEqualTo("ann 10, bob 01");
  }

  @Test
  void oneBadSubmissionCostsOnlyItself() throws IOException {
    byte[] archive =
        zip(
            "../out/q1.sql", "SELECT 1",
            "/root_q1.sql", "SELECT 1",
            "__MACOSX/ann/._q1.sql", "junk",
            "ann/q1.sql", "SELECT 1",
            "bob/q1.sql", " ".repeat(3 << 20),
            "bob/q2.sql", "SELECT 2",
            "cat/answers.pdf", "%PDF",
            "dan.zip", zip("inner.zip", zip("q1.sql", "SELECT 1")));
    assertThat(gradebook("class.zip", archive)).isEqualTo("ann 10, bob ?1, cat ??, dan ??");
    assertThat(warnings).filteredOn(it -> it.contains("leads out of the archive")).hasSize(2);
    assertThat(folder.toFile().list()).containsExactly("class.zip");
  }

  @Test
  void anArchiveThatHoldsTooMuchOrIsDamagedIsRefused() throws IOException {
    Object[] entries =
        Vector.range(0, 100_001).flatMap(i -> Vector.<Object>of(i + "/", "")).toJavaArray();
    assertThat(read("many.zip", zip(entries)).getLeft().toString())
        .contains("more than 100000 entries");
    assertThat(read("broken.zip", new byte[] {'P', 'K', 3, 4}).getLeft().toString())
        .contains("cannot read the submissions in broken.zip");
  }
}
