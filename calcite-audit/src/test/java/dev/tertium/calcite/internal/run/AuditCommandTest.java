package dev.tertium.calcite.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditCommandTest {
  private static final String SCHEMA =
      "CREATE TABLE r (id INT PRIMARY KEY, value INT); CREATE TABLE s (a INT REFERENCES r, b INT NOT NULL)";

  @TempDir Path folder;

  private record Run(int exit, Seq<JsonNode> lines, String err) {}

  private static Run run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = AuditCommand.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Run(
        exit,
        Vector.ofAll(out.toString().lines())
            .map(line -> Try.of(() -> new ObjectMapper().readTree(line)).get()),
        err.toString());
  }

  private String file(String... lines) throws IOException {
    return Files.write(folder.resolve("queries.jsonl"), List.of(lines)).toString();
  }

  private static String line(String left) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("id", "q")
        .put("schema", SCHEMA)
        .put("left", left)
        .toString();
  }

  @Test
  void eachLineIsAPairThatGetsTheSameVerdictAsText() throws IOException {
    Run run =
        run(
            file(line("SELECT value, b FROM r FULL JOIN s ON id = b")),
            "--rules",
            "JOIN_COMMUTE_OUTER,PROJECT_MERGE,FULL_TO_LEFT_AND_RIGHT_JOIN");
    assertThat(run.lines.map(it -> it.get("chain").toString()))
        .contains("[\"JOIN_COMMUTE_OUTER\",\"PROJECT_MERGE\"]");
    assertThat(run.lines.map(it -> it.get("verdict").asText()).distinct())
        .containsExactlyInAnyOrder("equivalent", "different");
    for (JsonNode line : run.lines) {
      Verdict again =
          Checker.standard()
              .check(
                  line.get("schema").asText(),
                  line.get("left").asText(),
                  line.get("right").asText());
      assertThat(again.name()).as(line.toString()).isEqualTo(line.get("verdict").asText());
    }
  }

  @Test
  void aFindingIsShrunkAndExecuted() throws IOException {
    Run run =
        run(
            file(line("SELECT b + 1 FROM r JOIN s ON id = a WHERE b > 0")),
            "--rules",
            "JOIN_ADD_REDUNDANT_SEMI_JOIN,SEMI_JOIN_REMOVE");
    JsonNode finding = run.lines.find(it -> it.has("query")).get();
    assertThat(finding.get("unsafe").asText()).contains("advisory");
    assertThat(finding.get("query").asText()).doesNotContain("WHERE", "+");
    assertThat(finding.get("schema").asText())
        .isEqualTo("CREATE TABLE r (id INTEGER NOT NULL);\nCREATE TABLE s (a INTEGER);\n");
    assertThat(finding.get("executed").toString())
        .isEqualTo("{\"before\":\"[]\",\"after\":\"[(1)]\"}");
  }

  @Test
  void aBadLineCostsOnlyItself() throws IOException {
    Run run =
        run(
            file(
                "{",
                "{\"schema\": \"\"}",
                "",
                line("SELECT nothing FROM r"),
                line("SELECT b::bigint FROM s")),
            "--rules",
            "PROJECT_TO_CALC");
    assertThat(run.exit).isZero();
    assertThat(run.lines).isNotEmpty();
    assertThat(run.err)
        .contains(
            "line 1: skipped: it is not JSON",
            "line 2: skipped: the field \"left\"",
            "q/left: skipped: Calcite refuses it",
            "'nothing' not found");
  }

  @Test
  void badArgumentsAreNamed() {
    assertThat(run("absent.jsonl"))
        .extracting(Run::exit, it -> it.err.strip())
        .containsExactly(2, "error: cannot read absent.jsonl: there is no such file");
    assertThat(run("--generate", "1", "--rules", "NONE").err)
        .startsWith("CoreRules has no rule NONE");
    assertThat(run("--generate", "1", "--timeout", "soon").err).contains("'soon' is no time");
    assertThat(run().exit).isEqualTo(2);
  }
}
