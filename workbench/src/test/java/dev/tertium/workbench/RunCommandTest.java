package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  @TempDir Path folder;

  @Test
  void csvKeepsNullAndTheEmptyTextApartBothWays() throws IOException {
    String csv = "id,note\n1,\n2,\"\"\n3,NULL\n4,\"a,\"\"b\"\"\nc\"\n,\" x\"\n";
    assertThat(onCsv(csv, "TABLE t", "--format", "csv").out()).isEqualTo(csv);
    assertThat(onCsv(csv, "SELECT id FROM t WHERE note IS NULL", "--format", "csv").out())
        .isEqualTo("id\n1\n");
    assertThat(onCsv("a\n1\n\n2\n", "TABLE t", "--format", "csv").out()).isEqualTo("a\n1\n\n2\n");
    assertThat(onCsv(csv, "SELECT note FROM t WHERE id < 4").out())
        .isEqualTo("note\n──────\nNULL\n''\n'NULL'\n(3 rows)\n");
  }

  @Test
  void columnsTakeTheNarrowestType() throws IOException {
    assertThat(
            onCsv(
                    "N,Price,zip,ok,day\n1,2.50,007,true,2024-02-29\n2,3,1,,\n",
                    "SELECT n, price, zip, ok, day + 1 AS next FROM t",
                    "--format",
                    "json")
                .out())
        .isEqualTo(
            """
            {"columns":["n","price","zip","ok","next"],"rows":[[1,2.50,"007",true,"2024-03-01"],[2,3,"1",null,null]]}
            """);
  }

  @Test
  void aScriptMayDeclareTheTableOfACsvFile() throws IOException {
    String declaration = "CREATE TABLE t (b TEXT, a INT PRIMARY KEY, c INT DEFAULT 7)";
    assertThat(
            onCsv("a,b\n1,2\n", declaration, "SELECT b || 'x' AS b, c FROM t", "--format", "csv")
                .out())
        .isEqualTo("b,c\n2x,7\n");
    assertThat(onCsv("a,b\n1,2\n1,3\n", declaration).exit()).isEqualTo(2);
    assertThat(onCsv("a,b\none,2\n", declaration).err())
        .contains("row 1 of t.csv: 'one' does not fit the column a");
  }

  @Test
  void aFailureKeepsEarlierResultsAndNamesItsStatement() {
    Invocation run =
        Invocation.of("run", "--format", "csv", "SELECT 1 AS a;\nSELECT 1 / 0; SELECT 2");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.err()).contains("division by zero", "<sql>:2:1");
  }

  @Test
  void aMistypedFileIsNotTakenForSql() {
    assertThat(Invocation.of("run", "examples/shpo.sql").err())
        .contains("no file examples/shpo.sql", "did you mean examples/shop.sql?");
    assertThat(Invocation.of("run", "-- a comment\nSELECT 1").exit()).isZero();
  }

  @Test
  void oneGroupOfADataSetCanBePicked() throws IOException {
    Files.writeString(
        folder.resolve("d.txt"), "group: Week 1\nR = { a\n1 }\n\ngroup: Week 2\nR = { a\n2 }\n");
    assertThat(Invocation.in(folder, "", "run", "d.txt#week 2", "R", "--format", "csv").out())
        .isEqualTo("a\n2\n");
    assertThat(Invocation.in(folder, "", "run", "d.txt", "R").err())
        .contains("FILE#GROUP", "d.txt:6:1");
    assertThat(Invocation.in(folder, "", "run", "d.txt#week", "R").err())
        .contains("\"Week 1\", \"Week 2\"");
  }

  @Test
  void semiringsRefuseWhatHasNoMeaningInThem() throws IOException {
    String csv = "a\n1\n1\n2\n";
    assertThat(
            onCsv(csv, "SELECT a FROM t ORDER BY a DESC", "--semiring", "set", "--format", "csv")
                .out())
        .isEqualTo("a\n2\n1\n");
    assertThat(onCsv(csv, "TABLE t EXCEPT ALL TABLE t", "--semiring", "tropical").err())
        .contains("EXCEPT has no meaning");
    assertThat(onCsv(csv, "SELECT COUNT(*) FROM t", "--semiring", "provenance").err())
        .contains("has no meaning");
    assertThat(onCsv("cost\n-1\n", "TABLE t", "--semiring", "tropical").err())
        .contains("row 1 of t");
  }

  @Test
  void aPipeMayHoldCommandsToo() {
    String typed =
        "SELECT NOT (NULL = 1) AS v;\n\\logic 2vl\nSELECT\n NOT (NULL = 1) AS v;\n\\quit\nnonsense";
    assertThat(Invocation.fed(typed, "run", "--format", "csv"))
        .isEqualTo(new Invocation(0, "v\n\n\nv\ntrue\n", ""));
    assertThat(Invocation.fed("\\tables\n\nSELECT x", "run").err()).contains("<stdin>:3:8");
  }

  private Invocation onCsv(String csv, String... arguments) throws IOException {
    Files.writeString(folder.resolve("t.csv"), csv);
    return Invocation.in(
        folder,
        "",
        Vector.of("run", "--csv", "t=t.csv")
            .appendAll(List.of(arguments))
            .toJavaArray(String[]::new));
  }
}
