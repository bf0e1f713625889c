package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Files as editors and spreadsheets save them. */
class SavedFilesTest {
  private static final String CLEAN =
      "name,price,day,note\nZoë,1234.5,2020-01-31,\nAl,-2.25,2020-02-03,\"\"\n";
  private static final String RESULT =
      "name,twice,day,note\nAl,-4.50,2020-02-04,\"\"\nZoë,2469.0,2020-02-01,\n";

  @TempDir Path folder;

  @TestFactory
  Seq<DynamicTest> aCsvFileGivesWhatTheCleanOneDoes() {
    String semicolons = CLEAN.replace(',', ';');
    return Vector.of(
            CLEAN,
            "\uFEFF" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN + "\n \n,,,\n",
            CLEAN.replace(',', '\t'),
            CLEAN.replace(",", ", "),
            CLEAN.replace("\n", ",\n"),
            "sep=|\n" + CLEAN.replace(',', '|'),
            "Prices, as of today\n\n" + CLEAN,
            "Prices;;;\n;;;\n" + semicolons,
            semicolons.replace('.', ','),
            semicolons.replace('.', ',').replace("1234", "1.234"),
            CLEAN.replace("1234.5", "\"1,234.5\""),
            CLEAN.replace("2020-01-31", "31.01.2020").replace("2020-02-03", "3.2.2020"),
            CLEAN.replace("2020-01-31", "1/31/2020").replace("2020-02-03", "2/3/2020"),
            "```csv\n" + CLEAN + "```\n")
        .map(
            text ->
                DynamicTest.dynamicTest(
                    text, () -> assertThat(prices(text, "UTF-8").out()).isEqualTo(RESULT)));
  }

  @TestFactory
  Seq<DynamicTest> eachReaderDecodesAlike() {
    return Vector.of("UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252")
        .map(
            encoding ->
                DynamicTest.dynamicTest(
                    encoding,
                    () -> {
                      assertThat(prices(CLEAN, encoding).out()).isEqualTo(RESULT);
                      assertThat(
                              run("SELECT 'é\r\n';;\r\n", encoding, "check", "file", "SELECT 'é\n'")
                                  .exit())
                          .isZero();
                      assertThat(
                              run(
                                      "\r\n{\"left\": \"SELECT 'é'\", \"right\": \"SELECT '\\u00e9'\"}\r\n",
                                      encoding,
                                      "batch",
                                      "file")
                                  .out())
                          .contains("\"equivalent\"");
                    }));
  }

  @TestFactory
  Seq<DynamicTest> pairsNeedNotBeOneToALine() {
    String pair = "{\"id\": 7, \"left\": \"SELECT 1\", \"right\": \"SELECT 2\"}";
    return Vector.of(
            "[\n" + pair + ",\n" + pair + "\n]\n",
            (pair + "\n" + pair).replace(", ", ",\n  "),
            "# pairs\n" + pair + "\n\n// more\n" + pair.replace("}", ",}"))
        .map(
            text ->
                DynamicTest.dynamicTest(
                    text,
                    () ->
                        assertThat(run(text, "UTF-8", "batch", "file").out().lines())
                            .hasSize(2)
                            .allMatch(
                                line ->
                                    line.startsWith("{\"id\":\"7\",\"verdict\":\"different\""))));
  }

  @Test
  void whatPastingBringsIsNamed() {
    assertThat(Invocation.of("run", "SELECT 'a’").err()).contains("curly quote");
    assertThat(Invocation.of("run", "SELECT 1 + \u200B1").err()).contains("ZERO WIDTH SPACE");
    assertThat(Invocation.of("run", "SELECT 2 – 1").err()).contains("EN DASH");
  }

  @Test
  void semicolonsWinOverCommasThatHappenToLineUp() throws IOException {
    assertThat(all("item;price, net\ntea;1,5\n").out()).isEqualTo("item,\"price, net\"\ntea,1.5\n");
  }

  @Test
  void whereAllIsQuotedAnEmptyNumberIsNull() throws IOException {
    Invocation read = all("\"a\",\"b\"\n\"1\",\"x\"\n\"\",\"\"\n");
    assertThat(read.out()).isEqualTo("a,b\n1,x\n,\"\"\n");
    assertThat(read.err()).contains("quotes every field");
  }

  @Test
  void aRowWithAStraySeparatorIsNotTakenForTheHeader() throws IOException {
    assertThat(all("name,city\nSmith, Al,Rome\nBo,Oslo\n").err())
        .contains("row 1", "3 fields for 2 columns");
  }

  @Test
  void aGuessIsTold() throws IOException {
    assertThat(prices(CLEAN, "windows-1252").err()).contains("line 2", "Windows-1252");
    assertThat(prices("Prices\n" + CLEAN, "UTF-8").err()).contains("title");
    assertThat(prices(CLEAN + ",,,\n", "UTF-8").err()).contains("only separators");
    assertThat(all("a,b\n31.01.20 10:15,x\n").err()).contains("read as text", "31.01.20");
    assertThat(all("a\n1\n2\nn/a\n").err()).contains("read as text", "n/a");
  }

  @Test
  void whatIsAmbiguousIsRefused() throws IOException {
    assertThat(all("a;b\n1.234;x\n").err()).contains("'1.234'", "ambiguous");
    assertThat(all("a,b\n01/02/2024,x\n").err()).contains("'01/02/2024'", "ambiguous");
    assertThat(prices(CLEAN.replace("Zoë", "Мария"), "windows-1251").err())
        .contains("line 2", "save the file as UTF-8");
    assertThat(all("PK\3\4").err()).contains("not a text file");
    assertThat(run("SELECT ‘a’", "UTF-8", "check", "file", "SELECT 1").err())
        .contains("curly quote");
  }

  @Test
  void aColumnThatIsDeclaredAsTextStaysAsItIs() throws IOException {
    assertThat(
            run(
                    "a;b\n1,5;01/02/2024\n",
                    "UTF-8",
                    "run",
                    "--csv",
                    "t=file",
                    "--format",
                    "csv",
                    "CREATE TABLE t (a TEXT, b TEXT); SELECT * FROM t")
                .out())
        .isEqualTo("a,b\n\"1,5\",01/02/2024\n");
  }

  @Test
  void whatIsPrintedIsReadBack() throws IOException {
    String printed =
        Invocation.of(
                "run",
                "--format",
                "csv",
                "SELECT ' x ' AS a, '' AS b, NULL AS c, 'p;q' AS d, '007' AS e")
            .out();
    assertThat(all(printed).out()).isEqualTo(printed);
  }

  private Invocation all(String text) throws IOException {
    return run(text, "UTF-8", "run", "--csv", "t=file", "--format", "csv", "SELECT * FROM t");
  }

  private Invocation prices(String text, String encoding) throws IOException {
    return run(
        text,
        encoding,
        "run",
        "--csv",
        "t=file",
        "--format",
        "csv",
        "SELECT name, 2 * price AS twice, day + 1 AS day, note FROM t ORDER BY price");
  }

  private Invocation run(String text, String encoding, String... arguments) throws IOException {
    Files.write(folder.resolve("file"), text.getBytes(Charset.forName(encoding)));
    return Invocation.in(folder, "", arguments);
  }
}
