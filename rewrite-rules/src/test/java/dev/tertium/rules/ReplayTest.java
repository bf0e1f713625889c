package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.equivalence.Assumption;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static final Replay REPLAY = Replay.create();
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Its steps are evaluate, and_true, join_along_foreign_key and distinct_of_set. */
  private static final String SMALL = "certificates/format-1-small.json";

  private record Alteration(String rejection, Consumer<ObjectNode> change) {}

  /** These files are never written anew: every later release must accept them. */
  @ParameterizedTest
  @ValueSource(strings = {"small", "wide", "mysql", "own-rule"})
  void aStoredCertificateReplays(String name) {
    Source stored = Fixtures.file("certificates/format-1-" + name + ".json");
    Certificate certificate = Fixtures.get(REPLAY.check(stored));
    assertThat(certificate.steps()).isNotEmpty();
    assertThat(certificate.toJson()).isEqualToNormalizingNewlines(stored.text());
  }

  @Test
  void aReplayWorksOutTheAssumptionsAnew() {
    String stored =
        Fixtures.get(
                Optimizer.standard()
                    .withDialect(Dialect.SQLITE)
                    .optimize(
                        Source.of(
                            "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER NOT NULL REFERENCES p)"),
                        Source.of("SELECT c.k FROM c JOIN p ON c.k = p.k")))
            .toJson();
    assertThat(stored).contains("enforced-keys");
    assertThat(
            Fixtures.get(REPLAY.check(Source.of(stored.replace("enforced-keys", "utc"))))
                .assumptions()
                .map(Assumption::kind))
        .containsExactly(Assumption.Kind.ENFORCED_KEYS);
  }

  @Test
  void replayNeedsNeitherTheSearchNorTheCatalogue() throws Exception {
    URL[] path = {Replay.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader restricted =
        new URLClassLoader(path, Replay.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.matches("dev\\.tertium\\.rules\\.(Optimizer|Rules|internal\\.search\\..*)")) {
              throw new ClassNotFoundException(name);
            }
            return name.startsWith("dev.tertium.rules.")
                ? findClass(name)
                : super.loadClass(name, resolve);
          }
        }) {
      Class<?> replay = restricted.loadClass(Replay.class.getName());
      Object checker = replay.getMethod("create").invoke(null);
      Object result = replay.getMethod("check", Source.class).invoke(checker, Fixtures.file(SMALL));
      assertThat(((Either<?, ?>) result).isRight()).isTrue();
    }
  }

  static Seq<Named<Alteration>> alterations() {
    String third = "step 3 (join_along_foreign_key) is rejected: ";
    String rule = "/rules/join_along_foreign_key";
    return Vector.of(
        altered(
            "another input",
            "the steps begin at another query",
            text("/input", "o.customer = c.id", "o.id = c.id")),
        altered(
            "another core",
            "the steps begin at another query",
            json -> json.withArray("/core").set(1, "ALL")),
        altered(
            "no NOT NULL",
            third + "it is not known that r.a is NOT NULL",
            text("/schema", "customer INT NOT NULL", "customer INT")),
        altered(
            "no foreign key",
            third + "it is not known that r.a references s.k",
            text("/schema", "REFERENCES customers", "")),
        altered(
            "a weaker rule",
            third + "the rule join_along_foreign_key is refuted",
            text(rule, "not null", "")),
        altered(
            "a renamed rule",
            third + "the text of the rule is that of other",
            text(rule, "join_along_foreign_key", "other")),
        altered("an unreadable rule", third + "<rule>:", text(rule, "SELECT r.*", "SELECT x.*")),
        altered(
            "a missing rule",
            third + "the certificate has no such rule",
            json -> json.withObject("/rules").remove("join_along_foreign_key")),
        altered(
            "a rule too many",
            "no step uses the rule more",
            json -> json.withObject("/rules").put("more", "")),
        altered(
            "another rule",
            "step 3 (and_true) is rejected",
            text("/steps/2/rule", "join_along_foreign_key", "and_true")),
        altered(
            "another position",
            "step 2 (and_true) is rejected: the rule's left side is not",
            json -> json.withArray("/steps/1/position").add(1)),
        altered(
            "no such position",
            "step 1 (evaluate) is rejected: the query has no such position",
            json -> json.withArray("/steps/0/position").add(7)),
        altered(
            "no constant",
            "step 1 (evaluate) is rejected: no constant",
            json -> json.withArray("/steps/0/position").removeAll()),
        altered(
            "another instance",
            third,
            json -> json.withObject("/steps/2/instance").set("r", json.at("/steps/2/instance/s"))),
        altered(
            "a short instance",
            third + "the instance does not have",
            json -> json.withObject("/steps/2/instance").remove("s")),
        altered(
            "a malformed instance",
            third + "it is malformed",
            json -> json.withObject("/steps/2/instance").put("s", 1)),
        altered(
            "no enclosure",
            third + "the rule is not for",
            json -> json.withObject("/steps/2").remove("enclosure")),
        altered(
            "another result",
            third + "it gives another query",
            text("/steps/2/result", "> 5", "> 6")),
        altered(
            "a step left out",
            "step 1 (and_true) is rejected",
            json -> json.withArray("/steps").remove(0)),
        altered(
            "a step twice",
            "step 4 (join_along_foreign_key) is rejected",
            json -> json.withArray("/steps").insert(2, json.at("/steps/2"))),
        altered(
            "steps swapped",
            "step 3 (distinct_of_set) is rejected",
            json -> json.withArray("/steps").insert(2, json.withArray("/steps").remove(3))),
        altered(
            "the last step left out",
            "the output is not the result of step 3",
            json -> json.withArray("/steps").remove(3)),
        altered("no steps", "there is no step", json -> json.putArray("steps")),
        altered(
            "another output",
            "the output is not the result of step 4",
            text("/output", "> 5", ">= 5")),
        altered(
            "a renamed output",
            "the output is not the result of step 4",
            text("/output", "o.id", "o.id AS n")));
  }

  @ParameterizedTest
  @MethodSource("alterations")
  void anAlterationIsRejectedAtItsStep(Alteration alteration) throws IOException {
    Diagnostic fault = check(SMALL, alteration.change).getLeft();
    assertThat(fault.kind()).isEqualTo(Diagnostic.Kind.FAILED);
    assertThat(fault.message()).startsWith(alteration.rejection);
  }

  @Test
  void aCoreThatIsOnlyProvedToBeTheInputNamesWhatThatProofAssumes() {
    String stored =
        Fixtures.get(
                Optimizer.standard()
                    .withDialect(Dialect.MYSQL)
                    .optimize(Source.of("CREATE TABLE t (a INT)"), Source.of("select a from t")))
            .toJson();
    assertThat(Fixtures.get(REPLAY.check(Source.of(stored))).assumptions()).isEmpty();
    Source sorted = Source.of(stored.replace("select a from t", "select a from t order by a"));
    assertThat(Fixtures.get(REPLAY.check(sorted)).assumptions().map(Assumption::kind))
        .containsExactly(Assumption.Kind.UNORDERED);
  }

  @Test
  void anotherLayoutOfTheSqlIsNoAlteration() throws IOException {
    assertThat(check(SMALL, text("/output", "SELECT", "select /* the same */")).isRight()).isTrue();
  }

  @Test
  void anInputThatIsBoundInAnotherShapeStillReplays() throws IOException {
    assertThat(
            check(SMALL, text("/input", "orders o JOIN customers c", "customers c JOIN orders o"))
                .isRight())
        .isTrue();
  }

  /** Aliases and inner names mean nothing, so some damage is harmless. */
  @Test
  void damageToAnyPartOfAStepIsBlamedOnThatStepOrIsHarmless() throws IOException {
    Random random = new Random(0);
    int cases = 40 * Fixtures.SCALE;
    int rejected = 0;
    for (int i = 0; i < cases; i++) {
      String file = i % 4 == 0 ? "certificates/format-1-wide.json" : SMALL;
      String part = i % 5 == 0 ? "/core" : "/steps/" + random.nextInt(4);
      for (Diagnostic fault : check(file, json -> damage(json.at(part), random)).swap()) {
        assertThat(fault.message())
            .containsPattern(part.equals("/core") ? "step|no Query" : "^step \\d+ \\(");
        rejected++;
      }
    }
    assertThat(rejected).isGreaterThan(cases / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "''; is not a certificate",
        "{\"format\": 1; breaks off at line 1",
        "{\"format\": 1}; no fitting \"rules\"",
        "{\"format\": 1, \"format\": 1}; is not a certificate",
        "{\"format\": 2}; has format 2, but this version of Tertium reads format 1 only"
      })
  void whatIsNoCertificateIsInvalid(String text, String message) {
    Diagnostic fault = REPLAY.check(Source.of(text)).getLeft();
    assertThat(fault.kind()).isEqualTo(Diagnostic.Kind.INVALID);
    assertThat(fault.message()).contains(message);
  }

  private static Named<Alteration> altered(
      String name, String rejection, Consumer<ObjectNode> change) {
    return Named.of(name, new Alteration(rejection, change));
  }

  private static Consumer<ObjectNode> text(String path, String before, String after) {
    JsonPointer field = JsonPointer.compile(path);
    return json -> {
      assertThat(json.at(field).asText()).contains(before);
      json.withObject(field.head())
          .put(field.last().getMatchingProperty(), json.at(field).asText().replace(before, after));
    };
  }

  /** Removes, repeats or replaces one element of one array. */
  private static void damage(JsonNode part, Random random) {
    Seq<ArrayNode> arrays = arrays(part).filter(it -> !it.isEmpty());
    ArrayNode array = arrays.get(random.nextInt(arrays.size()));
    ArrayNode donor = arrays.get(random.nextInt(arrays.size()));
    int at = random.nextInt(array.size());
    switch (random.nextInt(4)) {
      case 0 -> array.remove(at);
      case 1 -> array.insert(at, array.get(at));
      case 2 -> array.set(at, random.nextInt(5) - 2);
      default -> array.set(at, donor.get(Math.min(at, donor.size() - 1)).<JsonNode>deepCopy());
    }
  }

  private static Seq<ArrayNode> arrays(JsonNode json) {
    Seq<ArrayNode> below = Vector.ofAll(json).flatMap(ReplayTest::arrays);
    return json instanceof ArrayNode array ? below.prepend(array) : below;
  }

  private static Either<Diagnostic, Certificate> check(String file, Consumer<ObjectNode> change)
      throws IOException {
    ObjectNode json = (ObjectNode) JSON.readTree(Fixtures.file(file).text());
    change.accept(json);
    return REPLAY.check(Source.of(json.toString()));
  }
}
