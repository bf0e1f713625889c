package dev.tertium.workbench.playground.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.rules.Rules;
import dev.tertium.sql.Source;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AnswersTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Answers ANSWERS = new Answers(Duration.ofSeconds(60));

  /** What a student who follows the hint would write, which is never the lesson's own answer. */
  private static final Map<String, String> SOLUTIONS =
      HashMap.of(
          "not-in",
              "SELECT r.a FROM r WHERE a IS NULL OR a NOT IN (SELECT a FROM s WHERE a IS NOT NULL)",
          "excluded-middle",
              "SELECT * FROM r WHERE a <> b OR (a IS NULL AND b IS NOT NULL) OR (a IS NOT NULL AND b IS NULL)",
          "bags",
              "SELECT name FROM customers c WHERE EXISTS (SELECT * FROM orders WHERE customer_id = c.id)",
          "outer-joins",
              "SELECT name, total FROM customers LEFT JOIN (SELECT * FROM orders WHERE total > 100) o ON id = customer_id",
          "aggregates",
              "SELECT course, COUNT(*) FILTER (WHERE grade IS NOT NULL) FROM exams GROUP BY 1",
          "count-bug",
              "SELECT p.id FROM parts p WHERE (SELECT COUNT(*) FROM deliveries d WHERE p.id = d.part) = stock",
          "two-values",
              "SELECT * FROM r WHERE NOT (a = b OR b > 5) AND a IS NOT NULL AND b IS NOT NULL",
          "provenance",
              "SELECT x.origin, y.destination FROM f y, f x WHERE y.origin = x.destination UNION ALL SELECT origin, destination FROM f");

  @TestFactory
  Seq<DynamicTest> eachLessonRunsFailsItsOpeningQueryAndPassesASolution() throws IOException {
    JsonNode lessons =
        JSON.readTree(
            Path.of("src/main/resources/dev/tertium/workbench/playground/lessons.json").toFile());
    assertThat(lessons).hasSize(SOLUTIONS.size());
    return Vector.ofAll(lessons)
        .map(
            lesson ->
                dynamicTest(
                    lesson.get("id").asText(),
                    () -> {
                      assertThat(ask("run", lesson).findValues("error")).isEmpty();
                      assertThat(mark(lesson, lesson.get("query").asText())).isEqualTo("different");
                      assertThat(mark(lesson, SOLUTIONS.get(lesson.get("id").asText()).get()))
                          .isEqualTo("equivalent");
                    }));
  }

  @Test
  void eachRuleOfTheCatalogueIsListedAsTextThatCanBeReadAlone() throws IOException {
    JsonNode rules = ask("rules", "{}").get("rules");
    assertThat(rules).hasSameSizeAs(Rules.catalogue().all());
    for (JsonNode rule : rules) {
      assertThat(Rules.read(Source.of(rule.get("text").asText())).swap()).isEmpty();
    }
  }

  @Test
  void aMistakeComesWithItsEditorAndItsPlace() throws IOException {
    JsonNode error =
        ask("run", "{'schema': 'CREATE TABLE r (a INT)', 'query': 'SELECT b FROM r'}").get("error");
    assertThat(
            List.of(
                error.get("source").asText(), error.get("start").asInt(), error.get("end").asInt()))
        .containsExactly("query", 7, 8);
  }

  @Test
  void rowsMustObeyTheSchema() throws IOException {
    for (String rows : List.of("[['x']]", "[[null]]", "[['1'], ['1']]")) {
      JsonNode answer =
          ask(
              "run",
              "{'schema': 'CREATE TABLE r (a INT PRIMARY KEY)', 'query': 'r', 'rows': {'r': "
                  + rows
                  + "}}");
      assertThat(answer.at("/error/source").asText()).as(rows).isEqualTo("rows");
    }
  }

  @Test
  void aLongResultIsCutAndCounted() throws IOException {
    JsonNode result =
        ask(
                "run",
                "{'query': 'WITH RECURSIVE c(n) AS (SELECT 1 UNION SELECT n + 1 FROM c WHERE n < 500) TABLE c'}")
            .at("/results/3vl");
    assertThat(result.get("rows")).hasSize(200);
    assertThat(result.get("count").asInt()).isEqualTo(500);
  }

  @Test
  void nonsenseIsAnErrorLikeAnyOther() throws IOException {
    for (String question : List.of("run", "check", "csv", "verify", "other")) {
      for (String body : List.of("", "{", "[]", "{\"rows\": 1, \"bytes\": \"*\", \"query\": {}}")) {
        assertThat(JSON.readTree(ANSWERS.to(question, body)).at("/error/message").asText())
            .isNotBlank()
            .doesNotContain("fault");
      }
    }
  }

  private static String mark(JsonNode lesson, String query) throws IOException {
    ObjectNode request = lesson.deepCopy();
    return ask("check", request.put("left", query).put("right", lesson.get("answer").asText()))
        .path("verdict")
        .asText();
  }

  private static JsonNode ask(String question, Object request) throws IOException {
    return JSON.readTree(
        ANSWERS.to(
            question,
            request instanceof String json ? json.replace('\'', '"') : request.toString()));
  }
}
