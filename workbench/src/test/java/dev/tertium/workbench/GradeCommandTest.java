package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradeCommandTest {
  @TempDir Path directory;

  @BeforeEach
  void writeTheReference() throws IOException {
    write("reference.sql", "SELECT a FROM t");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    Files.writeString(directory.resolve(name), text);
  }

  private Invocation grade(String csv) {
    return Invocation.in(
        directory,
        "",
        "grade",
        "--schema",
        "CREATE TABLE t (a INT)",
        "reference.sql",
        "class",
        "--csv",
        csv);
  }

  private List<CSVRecord> sheet(String name) throws IOException {
    return CSVFormat.RFC4180
        .parse(new java.io.StringReader(Files.readString(directory.resolve(name))))
        .getRecords();
  }

  @Test
  void eachFileGetsOneLineWhateverItHolds() throws IOException {
    write("class/.DS_Store", "");
    write("class/ann/answer.sql", "\uFEFF-- my answer\r\nSELECT t.a FROM t;\r\n");
    write("class/bob.sql", "SELECT DISTINCT a FROM t");
    write("class/cat.sql", "");
    Files.write(directory.resolve("class/dan.docx"), new byte[] {'P', 'K', 3, 4, 0, -1});
    Files.createSymbolicLink(
        directory.resolve("class/eve.sql"), directory.resolve("reference.sql"));
    write("class/grades.csv", "from the last run");
    Invocation run = grade("class/grades.csv");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains("5 answers: 3 invalid");
    List<CSVRecord> sheet = sheet("class/grades.csv");
    assertThat(sheet)
        .extracting(row -> row.get(0) + " " + row.get(1))
        .containsExactly(
            "file verdict",
            "ann/answer.sql equivalent",
            "bob.sql different",
            "cat.sql invalid",
            "dan.docx invalid",
            "eve.sql invalid");
    assertThat(sheet.get(2).get(3))
        .isEqualTo("INSERT INTO t VALUES (1);\nINSERT INTO t VALUES (1);");
  }

  @Test
  void aFileNameIsNeverAFormula() throws IOException {
    write("class/=1+1,\"x\".sql", "nonsense");
    grade("grades.csv");
    assertThat(sheet("grades.csv").get(1).toList())
        .hasSize(6)
        .noneMatch(cell -> cell.startsWith("="))
        .contains("'=1+1,\"x\".sql");
  }

  @Test
  void responsesGiveARowForEachAnswerAndAreNeverOverwritten() throws IOException {
    write(
        "key.sql",
        "-- Q1\nSELECT a, b FROM t ORDER BY a DESC, b;\n-- Q2\nSELECT DISTINCT a FROM t;");
    write(
        "form.csv", "student;Q1;Q2\n@ann;SELECT b, a FROM t ORDER BY a DESC, b;SELECT a FROM t\n");
    String command = "grade key.sql form.csv --schema schema.sql --csv ";
    write("schema.sql", "CREATE TABLE t (a INT, b INT)");
    assertThat(Invocation.in(directory, "", (command + "form.csv").split(" ")).err())
        .contains("named twice");
    Invocation.in(
        directory,
        "",
        (command + "out.csv --gradebook book.csv --any-column-order --compare set").split(" "));
    assertThat(sheet("out.csv"))
        .extracting(row -> row.get(1) + " " + row.get(4) + " " + row.get(5))
        .containsExactly("verdict student question", "equivalent '@ann Q1", "equivalent '@ann Q2");
    assertThat(sheet("book.csv").get(1).toList()).containsExactly("'@ann", "1", "1", "2", "");
  }

  @Test
  void aWrongReferenceIsRefusedOnce() throws IOException {
    write("reference.sql", "SELECT b FROM t");
    write("class/ann.sql", "SELECT a FROM t");
    Invocation run = grade("grades.csv");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("reference.sql:1:8");
    assertThat(directory.resolve("grades.csv")).doesNotExist();
  }

  @Test
  void theSheetNeverOverwritesAnAnswer() throws IOException {
    write("class/ann.sql", "SELECT a FROM t");
    assertThat(grade("reference.sql").exit()).isEqualTo(2);
    assertThat(directory.resolve("reference.sql")).hasContent("SELECT a FROM t");
  }
}
