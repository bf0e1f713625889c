package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.rules.Certificate;
import dev.tertium.rules.Replay;
import dev.tertium.rules.Rule;
import dev.tertium.rules.Rules;
import dev.tertium.sql.Source;
import dev.tertium.workbench.playground.Playground;
import dev.tertium.workbench.playground.ServerLimits;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What release 0.1.0 wrote still opens. The files in src/test/released are never written anew. */
class ReleasedFormatsTest {
  private static final Path STORED = Path.of("src/test/released").toAbsolutePath();
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Replay REPLAY = Replay.create();

  /** The fields that must keep their values. The others must keep their types. */
  private static final Set<String> FIXED =
      HashSet.of(
          "/id /version /verdict /rule /matrix /results /agree /tables /outcome/verdict /error/kind"
              .split(" "));

  static Seq<Path> certificates() throws IOException {
    try (Stream<Path> files = Files.list(STORED.resolve("certificates"))) {
      return Vector.ofAll(files.sorted());
    }
  }

  @ParameterizedTest
  @MethodSource("certificates")
  void aCertificateReplays(Path file) throws IOException {
    JsonNode stored = JSON.readTree(file.toFile());
    Certificate certificate =
        REPLAY
            .check(Source.of(Files.readString(file)))
            .getOrElseThrow(fault -> new AssertionError(fault.toString()));
    assertThat(certificate.steps()).isEqualTo(texts(stored.get("steps").findValues("rule")));
    assertThat(certificate.output()).isEqualTo(stored.get("output").asText());
  }

  /** The release took SQLite's INT PRIMARY KEY to be NOT NULL, which it is not. */
  @Test
  void aCertificateThatIsFalseOnItsEngineOpensAndIsRejectedAtItsStep() throws IOException {
    Source stored = Source.of(Files.readString(STORED.resolve("unsound-certificate.json")));
    assertThat(REPLAY.check(stored).getLeft().message())
        .startsWith("step 1 (is_not_null_of_not_null) is rejected");
  }

  @Test
  void aRuleFileIsReadWhole() throws IOException {
    String text = Files.readString(STORED.resolve("catalogue.rules"));
    Seq<String> headings =
        Vector.ofAll(text.lines()).filter(line -> line.matches("(unsound )?rule .*"));
    Seq<Rule> rules = Rules.read(Source.of(text)).get().all();
    assertThat(rules.map(rule -> (rule.isClaimedSound() ? "rule " : "unsound rule ") + rule.name()))
        .isEqualTo(headings);
    assertThat(rules).allSatisfy(rule -> assertThat(text).contains(rule.text()));
  }

  @Test
  void aResultLineKeepsItsFields() throws IOException {
    assertKept("results.jsonl", Invocation.in(STORED, "", "batch", "pairs.jsonl"));
  }

  @Test
  void aStoredCounterexampleLoads() throws IOException {
    for (var line : lines("pairs.jsonl").zip(lines("results.jsonl"))) {
      String schema = line._1.get("schema").asText();
      if (line._2.has("counterexample") && !schema.isEmpty()) {
        String script = line._2.get("counterexample").asText();
        String dialect = line._1.path("dialect").asText("postgres");
        Invocation run =
            Invocation.of("run", "--dialect", dialect, "--format=csv", schema, script, "TABLE r");
        assertThat(run.out().lines()).as(run.err()).hasSize(script.split("INSERT", -1).length);
      }
    }
  }

  @Test
  void aReportOnARuleKeepsItsFields() throws IOException {
    Seq<String> arguments =
        Vector.of("verify", "--format=json")
            .appendAll(lines("reports.jsonl").map(line -> "--rule=" + line.get("rule").asText()));
    assertKept("reports.jsonl", Invocation.of(arguments.toJavaArray(String[]::new)));
  }

  @Test
  void eachRouteAnswersAsItDid() throws IOException, InterruptedException {
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (Playground server =
        Playground.start(
            loopback, Vector.empty(), ServerLimits.of(Duration.ofSeconds(60)), Vector.empty())) {
      for (JsonNode stored : lines("requests.jsonl")) {
        HttpRequest request =
            HttpRequest.newBuilder(server.address().resolve(stored.get("route").asText()))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(stored.get("request").toString()))
                .build();
        String answer = client.send(request, HttpResponse.BodyHandlers.ofString()).body();
        assertThat(lost(stored.get("answer"), JSON.readTree(answer), "")).as(answer).isEmpty();
      }
    }
  }

  /** A line has a command and its options, with "=" after those that take a value. */
  @Test
  void eachCommandKeepsItsOptions() throws IOException {
    for (String line : Files.readAllLines(STORED.resolve("options.txt"))) {
      Seq<String> words = Vector.of(line.split(" "));
      Invocation help = Invocation.of(words.head(), "--help");
      assertThat(help.out()).startsWith("Usage: tertium " + words.head());
      for (String option : words.tail()) {
        assertThat(help.out()).contains(" " + option + (option.endsWith("=") ? "" : " "));
      }
    }
  }

  private static void assertKept(String file, Invocation run) throws IOException {
    Seq<JsonNode> today = parse(run.out());
    assertThat(today).as(run.err()).hasSameSizeAs(lines(file));
    assertThat(lines(file).zip(today).flatMap(both -> lost(both._1, both._2, "")))
        .as(run.out())
        .isEmpty();
  }

  /** The places at which a program that read the stored value would be surprised today. */
  private static Seq<String> lost(JsonNode stored, JsonNode today, String path) {
    boolean same = stored.getNodeType() == today.getNodeType() || stored.isNull();
    if (!same || (FIXED.contains(path) && !stored.equals(today))) {
      return Vector.of(path);
    }
    return stored.path(0).isObject()
        ? lost(stored.get(0), today.path(0), path + "/0")
        : Vector.ofAll(stored.properties())
            .flatMap(it -> lost(it.getValue(), today.path(it.getKey()), path + "/" + it.getKey()));
  }

  private static Seq<String> texts(List<JsonNode> nodes) {
    return Vector.ofAll(nodes).map(JsonNode::asText);
  }

  private static Seq<JsonNode> lines(String file) throws IOException {
    return parse(Files.readString(STORED.resolve(file)));
  }

  private static Seq<JsonNode> parse(String lines) throws IOException {
    return Vector.ofAll(JSON.readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll());
  }
}
