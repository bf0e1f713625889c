package dev.tertium.workbench.playground.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.coursework.assignment.AssignmentFile;
import dev.tertium.rules.Rules;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AnswersTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Exercises EXERCISES =
      new Exercises(
          Vector.of(
              new AssignmentFile(
                  Source.of(
                      """
                      CREATE TABLE t (a INT, b INT); -- secret
                      INSERT INTO t VALUES (1, 2);
                      -- Q1
                      -- Which is the greatest a?
                      -- note: secret
                      SELECT MAX(secret.a) AS secret FROM t AS secret; -- secret
                      """),
                  Source.of(""),
                  Dialect.POSTGRES)));
  private static final Answers ANSWERS = new Answers(Duration.ofSeconds(60), EXERCISES);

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
    JsonNode lessons = JSON.readTree(EXERCISES.at("/lessons.json").get());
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
  void nothingOfAModelAnswerIsSentButTheStepsOfAHintThatAreAskedFor() throws IOException {
    String list = EXERCISES.at("/assignments.json").get();
    assertThat(list)
        .contains("Which is the greatest a?")
        .doesNotContainIgnoringCase("secret")
        .doesNotContainIgnoringCase("max");
    for (String query :
        List.of(
            "SELECT MIN(a) FROM t",
            "SELECT a, b FROM t",
            "SELECT MAX(a + 0) FROM t",
            "SELECT f(a) FROM t",
            "SELECT",
            "")) {
      assertThat(mark("1/Q1", query, 2).toString())
          .contains("verdict")
          .doesNotContainIgnoringCase("secret")
          .doesNotContainIgnoringCase("max");
    }
    assertThat(mark("1/Q1", "SELECT MIN(a) FROM t", 3).at("/hint/2").asText())
        .contains("replace “MIN” with “MAX”");
  }

  @Test
  void aComparisonSaysWhenAlgebraDiffersOnlyOverDuplicates() throws IOException {
    assertThat(
            ask(
                    "check",
                    "{'schema': 'CREATE TABLE r (a INT)', 'left': 'pi a (r)', 'right': 'SELECT a FROM r'}")
                .get("notes")
                .toString())
        .contains("only difference is in duplicates");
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
    return mark(lesson.get("id").asText(), query, 0).path("verdict").asText();
  }

  private static JsonNode mark(String exercise, String query, int reveal) throws IOException {
    return ask(
        "mark",
        JSON.createObjectNode()
            .put("exercise", exercise)
            .put("query", query)
            .put("reveal", reveal));
  }

  private static JsonNode ask(String question, Object request) throws IOException {
    return JSON.readTree(
        ANSWERS.to(
            question,
            request instanceof String json ? json.replace('\'', '"') : request.toString()));
  }
}
