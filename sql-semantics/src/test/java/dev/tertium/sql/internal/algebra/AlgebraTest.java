package dev.tertium.sql.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.trace.AlgebraTrace;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AlgebraTest {
  private static final Sql SQL = Sql.of(Dialect.POSTGRES);
  private static final Schema SCHEMA =
      SQL.schema(
              Source.of(
                  "CREATE TABLE r (a INT, b INT); CREATE TABLE s (b INT, c INT); CREATE TABLE t (b INT);"
                      + " CREATE TABLE k (id INT PRIMARY KEY, k INT, date DATE)"))
          .get();
  private static final Seq<Database> DATABASES =
      Vector.tabulate(
          40 * Integer.getInteger("tertium.scale", 1),
          seed -> Generators.wholeLanguage().databases(SCHEMA).draw(seed));

  @TestFactory
  Seq<DynamicTest> meansWhatItsSqlMeans() throws IOException {
    return paragraphs("meanings.txt")
        .flatMap(
            lines ->
                lines
                    .tail()
                    .map(algebra -> dynamicTest(algebra, () -> assertSame(algebra, lines.head()))));
  }

  @TestFactory
  Seq<DynamicTest> pointsAtMistakes() throws IOException {
    return paragraphs("mistakes.txt")
        .map(
            lines ->
                dynamicTest(
                    lines.head(),
                    () -> {
                      String text = lines.head().replaceAll("[«»]", "");
                      Diagnostic mistake = SQL.query(SCHEMA, Source.of(text)).getLeft();
                      Span place = mistake.span().get();
                      assertThat(mistake.message()).startsWith(lines.last());
                      assertThat(
                              text.substring(0, place.start())
                                  + "«"
                                  + place.text()
                                  + "»"
                                  + text.substring(place.end()))
                          .isEqualTo(lines.head());
                    }));
  }

  @Test
  void onlyTheSemicolonsBetweenStatementsSplitAScript() {
    Seq<String> statements =
        Vector.of(
            "γ a; count(*) → n (r)",
            "γ count(*) → n (r)",
            "γ a (r)",
            "r ⋈ { b; c\n1; 2 }",
            "γ[a; sum(b)] r",
            "SELECT 1");
    assertThat(SQL.script(Source.of(statements.mkString(";\n"))).map(Span::text))
        .isEqualTo(statements);
  }

  @Test
  void everyPrefixOfAnExpressionIsReadOrRefused() throws IOException {
    for (String text : paragraphs("meanings.txt").flatMap(Seq::tail)) {
      for (int end = 0; end < text.length(); end++) {
        Source prefix = Source.of(text.substring(0, end));
        SQL.script(prefix);
        SQL.query(SCHEMA, prefix)
            .swap()
            .forEach(mistake -> assertThat(mistake.render()).contains("^"));
      }
    }
  }

  @Test
  void pointsOutATextInDoubleQuotes() {
    assertThat(SQL.query(SCHEMA, Source.of("σ a = \"CS\" (r)")).getLeft().hint())
        .containsExactly("double quotes make a name; for a text, write 'CS'");
  }

  @Test
  void aTraceHasTheNodesThatWereWritten() {
    Source text = Source.of("A = σ[a > 1](r)\nπ a, c ((A ⋈ s) ⋉ s.b = t.b t − (A ⋈ s))");
    for (Database database : DATABASES.take(5)) {
      AlgebraTrace trace =
          AlgebraTrace.of(Dialect.POSTGRES, text, database, Logic.THREE_VALUED, Budget.DEFAULT)
              .get();
      assertThat(written(trace))
          .isEqualTo("π a, c[−[⋉ s.b = t.b[⋈[A[σ a > 1[r]]; s]; t]; ⋈[A; s]]]");
      assertThat(trace.operands().head().operands().last().result().count().intValue())
          .isEqualTo(rows(read("σ a > 1 (r) ⋈ s"), database).get().size());
    }
  }

  private static String written(AlgebraTrace node) {
    return (node.symbol() + " " + node.subscript()).strip()
        + (node.operands().isEmpty()
            ? ""
            : node.operands().map(AlgebraTest::written).mkString("[", "; ", "]"));
  }

  @Test
  void refusesEndlessNesting() {
    assertThat(SQL.query(SCHEMA, Source.of("δ ".repeat(5000) + "r")).getLeft().message())
        .contains("nested");
  }

  private static void assertSame(String algebra, String sql) {
    Query expected = read(sql);
    Query actual = read(algebra);
    assertThat(WellFormed.in(SCHEMA).check(actual).isRight()).isTrue();
    Query printed = read(SqlPrinter.of(Dialect.POSTGRES).query(SCHEMA, actual));
    int answered = 0;
    for (Database database : DATABASES) {
      for (Seq<Tuple> rows :
          rows(expected, database).filter(any -> rows(actual, database).isDefined())) {
        assertThat(rows(actual, database)).as("on %s", database).containsExactly(rows);
        assertThat(rows(printed, database)).as("printed, on %s", database).containsExactly(rows);
        answered += rows.isEmpty() ? 0 : 1;
      }
    }
    assertThat(answered).as("databases with a result").isPositive();
  }

  /** The rows in order, unless a number overflows. */
  private static Option<Seq<Tuple>> rows(Query query, Database database) {
    try {
      return Option.of(Interpretation.ofBags(Sem3.INSTANCE, database).sequence(query).toVector());
    } catch (EvaluationException e) {
      return Option.none();
    }
  }

  private static Query read(String text) {
    return SQL.query(SCHEMA, Source.of(text))
        .getOrElseThrow(mistake -> new AssertionError(mistake.render()));
  }

  private static Seq<Seq<String>> paragraphs(String file) throws IOException {
    try (InputStream in = AlgebraTest.class.getResourceAsStream(file)) {
      return Vector.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n\n"))
          .tail()
          .map(paragraph -> Vector.ofAll(paragraph.lines()).map(line -> line.replace("\\n", "\n")));
    }
  }
}
