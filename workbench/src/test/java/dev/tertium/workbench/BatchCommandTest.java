package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import org.junit.jupiter.api.Test;

class BatchCommandTest {
  private static Seq<String> column(Invocation run, String field) {
    return Vector.ofAll(run.out().lines())
        .map(line -> Try.of(() -> new ObjectMapper().readTree(line)).get())
        .map(line -> line.path(field))
        .map(JsonNode::asText);
  }

  private static String numbered(int count) {
    return Vector.rangeClosed(1, count)
        .map(n -> "{\"id\": " + n + ", \"left\": \"SELECT 1\", \"right\": \"SELECT 2\"}")
        .mkString("\n");
  }

  @Test
  void aBadLineCostsOnlyItself() {
    Invocation run =
        Invocation.fed(
            """
            {"id": "cut", "left": "SELECT
            [1, 2]

            {"id": "dialect", "dialect": "cobol", "left": "SELECT 1", "right": "SELECT 2"}
            {"id": "type", "left": 1, "right": "SELECT 2"}
            {"id": "sql", "left": "SELEKT", "right": "SELECT 2"}
            {"dialect": "mysql", "left": "SELECT 1 / 2", "right": "SELECT 0", "colour": "red"}
            """,
            "batch",
            "-");
    assertThat(run.exit()).isZero();
    assertThat(column(run, "id"))
        .containsExactly("line 1", "line 2", "dialect", "type", "sql", "line 7");
    assertThat(column(run, "verdict"))
        .containsExactly("invalid", "invalid", "invalid", "invalid", "invalid", "different");
    assertThat(column(run, "reason").get(2)).contains("line 4", "cobol", "postgres");
  }

  @Test
  void aPairSaysHowItIsCompared() {
    String pair =
        "\"left\": \"SELECT a FROM t ORDER BY a\", \"right\": \"SELECT DISTINCT a FROM t\"}\n";
    Invocation run =
        Invocation.fed(
            "{" + pair + "{\"compare\": \"bag\", " + pair + "{\"compare\": \"heap\", " + pair,
            "batch",
            "-",
            "--compare",
            "set");
    assertThat(column(run, "verdict")).containsExactly("equivalent", "different", "invalid");
    assertThat(run.out())
        .contains("\"assumptions\":[\"unordered\"]", "there are bag, set and list");
    assertThat(Invocation.fed("", "batch", "-", "--ordered", "--compare", "set").err())
        .contains("give one of the two");
  }

  @Test
  void linesComeInTheOrderOfTheInput() {
    assertThat(column(Invocation.fed(numbered(40), "batch", "-", "--jobs", "4"), "id"))
        .isEqualTo(Vector.rangeClosed(1, 40).map(String::valueOf));
  }

  @Test
  void shardsShareOutTheLinesWhetherCountedFromZeroOrFromOne() {
    assertThat(
            Vector.rangeClosed(0, 3)
                .map(
                    i ->
                        column(Invocation.fed(numbered(7), "batch", "-", "--shard", i + "/3"), "id")
                            .mkString()))
        .containsExactly("36", "147", "25", "36");
  }

  @Test
  void badOptionsAndMissingFilesAreRefused() {
    assertThat(Invocation.fed("", "batch", "-", "--shard", "4/3").err()).contains("I/N");
    assertThat(Invocation.fed("", "batch", "-", "--jobs", "0").exit()).isEqualTo(2);
    assertThat(Invocation.of("batch", "missing.jsonl").exit()).isEqualTo(2);
  }
}
