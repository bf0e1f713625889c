package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Schemas as the engines' own tools write them. */
class DumpsTest {
  private static final Path DUMPS = Path.of("src/test/resources/dev/tertium/equivalence/dumps");

  @TestFactory
  Seq<DynamicTest> verdictsFollowTheDumps() throws IOException {
    return Vector.ofAll(Files.readAllLines(DUMPS.resolve("cases.txt")))
        .filter(line -> !line.startsWith("#"))
        .map(line -> DynamicTest.dynamicTest(line, () -> check(line.split(" \\| ?", -1))));
  }

  @Test
  void whatIsNotModelledIsNamed() throws IOException {
    assertThat(warnings(Dialect.POSTGRES))
        .contains(
            "customers_email",
            "bookings_during_excl",
            "short_sku",
            "a trigger",
            "totals is left out");
    assertThat(warnings(Dialect.MYSQL)).contains("bio_start", "a trigger");
    assertThat(warnings(Dialect.SQLITE)).contains("a trigger", "lyrics is left out");
  }

  @Test
  void aDumpOfMySqlIsNotReadAsPostgres() throws IOException {
    assertThat(Sql.of(Dialect.POSTGRES).schema(dump(Dialect.MYSQL)).getLeft().render())
        .contains("choose the dialect mysql");
  }

  private static void check(String[] fields) throws IOException {
    Dialect dialect = Dialect.named(fields[0]).get();
    boolean findsNone = fields[3].matches("same|unknown");
    Verdict verdict =
        Checker.standard()
            .withDialect(dialect)
            .withTimeout(Duration.ofSeconds(findsNone ? 1 : 30))
            .check(dump(dialect), Source.of(fields[1]), Source.of(fields[2]));
    assertThat(verdict.name())
        .as("%s", verdict)
        .matches(fields[3].replace("same", "equivalent|unknown"));
    assertThat(
            verdict instanceof Verdict.Different different
                ? different.counterexample().script()
                : verdict.toString())
        .contains(fields[4]);
  }

  private static String warnings(Dialect dialect) throws IOException {
    return Sql.of(dialect).schema(dump(dialect)).get().warnings().mkString("\n");
  }

  private static Source dump(Dialect dialect) throws IOException {
    return new Source("dump", Files.readString(DUMPS.resolve(dialect + ".sql")));
  }
}
