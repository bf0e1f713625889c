package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Relation;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OptimizerTest {
  private static final Replay REPLAY = Replay.create();
  private final Optimizer optimizer = Optimizer.standard();

  static Seq<Seq<String>> cases() {
    return Fixtures.paragraphs("optimized.txt");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aQueryIsOptimisedAndItsCertificateReplays(Seq<String> lines) {
    Certificate certificate =
        Fixtures.get(optimizer.optimize(Fixtures.SHOP, Source.of(lines.head())));
    assertThat(certificate.steps().isEmpty() ? "unchanged" : Fixtures.oneLine(certificate.output()))
        .isEqualTo(lines.last());
    assertThat(Fixtures.get(REPLAY.check(Source.of(certificate.toJson()))).steps())
        .isEqualTo(certificate.steps());
  }

  @Test
  void generatedQueriesKeepTheirMeaningAndRaiseNoNewError() {
    Generators language =
        Generators.wholeLanguage().without(Feature.CHOICES, Feature.USER_PREDICATES);
    Semantics<Truth, BigInteger> reference = Semantics.ofBags(Sem3.INSTANCE).withRecursionLimit(20);
    int cases = 24 * Fixtures.SCALE;
    int changed = 0;
    for (int seed = 0; seed < cases; seed++) {
      Schema schema = language.schemas().draw(seed);
      Query input = language.queries(schema).draw(seed);
      Query output = optimizer.optimizeQuery(schema, input);
      changed += output.equals(input) ? 0 : 1;
      assertThat(output.names()).isEqualTo(input.names());
      for (Database database : Vector.range(0, 8).map(language.databases(schema)::draw)) {
        for (Relation<BigInteger> rows : reference.evaluate(input, database)) {
          assertThat(reference.evaluate(output, database).equals(Either.right(rows)))
              .as(
                  "seed %d on %s:%n%s%n%s",
                  seed,
                  database,
                  Fixtures.PRINTER.query(schema, input),
                  Fixtures.PRINTER.query(schema, output))
              .isTrue();
        }
      }
    }
    assertThat(changed).isGreaterThan(cases / 3);
  }

  @Test
  void aCommonTableIsWrittenOnceAndKeepsItsMeaning() {
    Generators language = Generators.wholeLanguage().determinate().without(Feature.USER_PREDICATES);
    int shared = 0;
    for (int seed = 0; seed < 6 * Fixtures.SCALE; seed++) {
      Schema schema = language.schemas().draw(seed);
      Query body = language.evenly().queries(schema).draw(seed);
      Source input =
          Source.of(
              "WITH w (%s) AS (%s) SELECT w.* FROM w WHERE EXISTS (SELECT * FROM w v WHERE v.c1 < w.c1 AND TRUE)"
                  .formatted(
                      Binding.numbered("c", body.arity()).mkString(", "),
                      Fixtures.PRINTER.query(schema, body)));
      for (Certificate certificate :
          optimizer.optimize(Source.of(Fixtures.PRINTER.schema(schema)), input)) {
        shared += certificate.output().startsWith("WITH") ? 1 : 0;
        assertThat(REPLAY.check(Source.of(certificate.toJson())).isRight()).isTrue();
        Query output = Fixtures.get(Fixtures.SQL.query(schema, Source.of(certificate.output())));
        for (Database database : Vector.range(0, 4).map(language.databases(schema)::draw)) {
          Soundness.standard()
              .assertPreserves(
                  (any, same) -> output,
                  new Sample(Fixtures.get(Fixtures.SQL.query(schema, input)), database));
        }
      }
    }
    assertThat(shared).isGreaterThan(4 * Fixtures.SCALE);
  }

  @Test
  void mySqlKeepsTheOrderOfItsQuestionMarks() {
    Certificate certificate =
        Fixtures.get(
            optimizer
                .withDialect(Dialect.MYSQL)
                .optimize(
                    Source.of("CREATE TABLE t (a INT PRIMARY KEY, b VARCHAR(9))"),
                    Source.of(
                        "SELECT DISTINCT a FROM t WHERE b = ? OR b = '$1' ORDER BY a LIMIT ?, ?")));
    assertThat(Fixtures.oneLine(certificate.output()))
        .isEqualTo("SELECT t.a FROM t WHERE t.b = ? OR t.b = '$1' ORDER BY t.a LIMIT ?, ?");
    assertThat(REPLAY.check(Source.of(certificate.toJson())).isRight()).isTrue();
  }

  @Test
  void theCertificatesOfGeneratedQueriesReplay() {
    Generators language = Generators.wholeLanguage().without(Feature.USER_PREDICATES);
    int steps = 0;
    for (int seed = 0; seed < 10 * Fixtures.SCALE; seed++) {
      Schema schema = language.schemas().draw(seed);
      Source query = Source.of(Fixtures.PRINTER.query(schema, language.queries(schema).draw(seed)));
      for (Certificate certificate :
          optimizer.optimize(Source.of(Fixtures.PRINTER.schema(schema)), query)) {
        steps += Fixtures.get(REPLAY.check(Source.of(certificate.toJson()))).steps().size();
      }
    }
    assertThat(steps).isGreaterThan(10 * Fixtures.SCALE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "NOT NOT (amount > 1 + 2) AND id IS NOT NULL; amount > 3",
        "COALESCE(id, amount) + 0; id",
        "amount = amount; amount = amount",
        "id = id; TRUE"
      })
  void anExpressionIsSimplified(String input, String output) {
    TableDefinition row = Fixtures.SCHEMA.table("orders").get();
    Term result =
        optimizer.optimizeExpr(row, Fixtures.get(Fixtures.SQL.expression(row, Source.of(input))));
    assertThat(
            Fixtures.PRINTER
                .term(Fixtures.SCHEMA, result, Vector.of(row.binding()))
                .replace("orders.", ""))
        .isEqualTo(output);
  }

  @Test
  void rulesOfOnesOwnAreUsedAndRulesThatUndoEachOtherEnd() {
    Rules own =
        Fixtures.rules(
            """
            rule shrink
              given value a int
              from  a * 1
              to    a
            rule grow
              given value a int
              from  a
              to    a * 1
            """);
    Certificate certificate =
        Fixtures.get(
            optimizer
                .withoutRules()
                .withRules(own)
                .flatMap(
                    it ->
                        it.optimize(
                            Fixtures.SHOP, Source.of("SELECT DISTINCT id * 1 AS n FROM orders"))));
    assertThat(certificate.steps()).containsExactly("shrink");
    assertThat(REPLAY.check(Source.of(certificate.toJson())).isRight()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "value a; a = a; TRUE; is refuted, not proved",
        "value a text; reverse(reverse(a)); a; is tested, not proved",
        "value a int, value b int; (a + 0) / b; a / b; sets aside an error"
      })
  void aRuleOfOnesOwnMustBeProved(String given, String from, String to, String objection) {
    Rules own = Fixtures.rules("rule mine\n given %s\n from %s\n to %s".formatted(given, from, to));
    assertThat(optimizer.withRules(own).getLeft().message()).contains("mine", objection);
  }

  @Test
  void aQueryStaysAsWrittenIfSomethingWouldBeLostOrRepeated() {
    for (String query :
        Vector.of(
            "SELECT DISTINCT id FROM orders FOR UPDATE",
            "SELECT DISTINCT id FROM orders WHERE random() < 0.5",
            "WITH o AS MATERIALIZED (SELECT id FROM orders WHERE id > 0) SELECT 1 / id FROM o")) {
      Certificate certificate =
          Fixtures.get(optimizer.optimize(Fixtures.SHOP, Source.of(query + ";\n")));
      assertThat(certificate.output()).isEqualTo(query);
      assertThat(REPLAY.check(Source.of(certificate.toJson())).isRight()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "postgres | a CHAR(2), b VARCHAR(2) | SELECT a FROM t WHERE a IN (SELECT b FROM t) | IN (",
        "mysql | a CHAR(2) COLLATE utf8mb4_bin, b CHAR(2) | SELECT a FROM t WHERE a IN (SELECT b FROM t) | IN (",
        "mysql | a INT UNSIGNED NOT NULL | SELECT COALESCE(a, 0) - 1 FROM t | COALESCE(t.a",
        "sqlite | a TEXT COLLATE NOCASE NOT NULL | SELECT a FROM t WHERE COALESCE(a, '') = 'x' | COALESCE(t.a",
        "sqlite | a INT | SELECT a FROM t WHERE a + 0 = '7' | + 0"
      })
  void noStepIsTakenWhoseSqlWouldMeanSomethingElse(
      String dialect, String columns, String query, String kept) {
    Certificate certificate =
        Fixtures.get(
            optimizer
                .withDialect(Dialect.named(dialect).get())
                .optimize(Source.of("CREATE TABLE t (" + columns + ")"), Source.of(query)));
    assertThat(certificate.output()).contains(kept);
  }

  @Test
  void theSearchInALargeQueryStopsWithAValidCertificate() {
    String items = Vector.range(0, 400).map(i -> "COALESCE(id, " + i + ")").mkString(", ");
    Certificate certificate =
        Fixtures.get(
            optimizer.optimize(Fixtures.SHOP, Source.of("SELECT " + items + " FROM orders")));
    assertThat(certificate.steps()).hasSizeBetween(1, 399);
    assertThat(REPLAY.check(Source.of(certificate.toJson())).isRight()).isTrue();
  }

  @Test
  void aCaselessColumnKeepsItsComparison() {
    Certificate certificate =
        Fixtures.get(
            optimizer
                .withDialect(Dialect.MYSQL)
                .optimize(
                    Source.of("CREATE TABLE t (a VARCHAR(9))"),
                    Source.of("SELECT * FROM (SELECT a FROM t) u WHERE a = 'x' AND a = 'X'")));
    assertThat(certificate.steps()).isNotEmpty();
    assertThat(certificate.output()).containsIgnoringCase("a = 'x'").doesNotContain("FALSE");
    assertThat(REPLAY.check(Source.of(certificate.toJson())).isRight()).isTrue();
  }
}
