package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code verify}, {@code optimize} and {@code replay}. The manual's examples cover their text. */
class RuleCommandsTest {
  private static final String SCHEMA = "CREATE TABLE t (a INT PRIMARY KEY)";
  private static final String QUERY = "SELECT DISTINCT a FROM t";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "rule; value a not null; a = a; TRUE; 0; 1 proved, 0 refuted, 0 tested",
        "unsound rule; value a; a = a; TRUE; 0; 0 proved, 1 refuted (1 marked unsound), 0 tested",
        "rule; value a; a = a; TRUE; 1; The rule is proved if a is NOT NULL.",
        "unsound rule; value a not null; a = a; TRUE; 1; though it is marked unsound",
        "rule; value a not null; a = a; a <= a; 0; The proof does not need that a is NOT NULL.",
        "rule; value a text; reverse(reverse(a)); a; 3; and is not proved",
        "rule; value a; a = b; TRUE; 2; ^"
      })
  void theExitCodeSaysWhetherRulesAreAsClaimed(
      String claim, String given, String from, String to, int exit, String said) {
    Invocation run =
        Invocation.fed(
            "%s mine\n given %s\n from %s\n to %s".formatted(claim, given, from, to),
            "verify",
            "-");
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(exit == 2 ? run.err() : run.out()).contains(said);
  }

  @Test
  void aReportInJsonHoldsAnInstanceThatCheckRefutes() throws IOException {
    JsonNode report =
        new ObjectMapper()
            .readTree(
                Invocation.of("verify", "--rule", "count_of_nullable", "--format", "json").out());
    assertThat(report.path("matrix").toString())
        .isEqualTo(
            "{\"3VL\":\"refuted\",\"2VL\":\"refuted\",\"no NULLs\":\"proved\",\"sets\":\"refuted\"}");
    assertThat(report.path("repair").toString()).isEqualTo("[\"r.a is NOT NULL\"]");
    Invocation check =
        Invocation.of(
            "check",
            "--schema",
            report.path("schema").asText(),
            report.path("left").asText(),
            report.path("right").asText());
    assertThat(check.exit()).isEqualTo(1);
  }

  @Test
  void anUnknownRuleIsInvalidInput() {
    assertThat(Invocation.of("verify", "--rule", "nothing").err())
        .contains("there is no rule nothing");
  }

  @Test
  void aCertificateReplaysUntilItIsAltered(@TempDir Path folder) throws IOException {
    assertThat(
            Invocation.in(
                folder, "", "optimize", "--schema", SCHEMA, QUERY, "--certificate", "c.json"))
        .isEqualTo(new Invocation(0, "SELECT t.a\nFROM t;\n", ""));
    String certificate = Files.readString(folder.resolve("c.json"));
    assertThat(Invocation.fed(certificate, "replay", "-").exit()).isZero();
    assertThat(Invocation.fed(certificate.replace("PRIMARY KEY", ""), "replay", "-"))
        .isEqualTo(
            new Invocation(
                1,
                "Not valid: step 1 (distinct_of_set) is rejected: it is not known that r has no duplicates.\n",
                ""));
    assertThat(Invocation.fed(QUERY, "replay", "-").exit()).isEqualTo(2);
  }

  @Test
  void aCertificateNeverOverwritesAnInput(@TempDir Path folder) throws IOException {
    Path query = Files.writeString(folder.resolve("q.sql"), QUERY);
    assertThat(
            Invocation.in(
                    folder, "", "optimize", "--schema", SCHEMA, "q.sql", "--certificate", "./q.sql")
                .exit())
        .isEqualTo(2);
    assertThat(query).hasContent(QUERY);
    assertThat(
            Invocation.in(
                    folder,
                    "",
                    "optimize",
                    "--schema",
                    SCHEMA,
                    "q.sql",
                    "--certificate",
                    "no/c.json")
                .err())
        .contains("cannot write no/c.json");
  }

  @Test
  void aRuleThatIsNotProvedIsNeverApplied() {
    Invocation run =
        Invocation.of(
            "optimize", "--schema", SCHEMA, QUERY, "--rules", "examples/rules/draft.rules");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("the rule anti_join is refuted, not proved", "draft.rules:2:1");
  }
}
