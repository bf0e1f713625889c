package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Notation;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class SqlPrinterTest extends SeededProperties {
  private static final SqlPrinter PRINTER = SqlPrinter.of(Dialect.POSTGRES);

  @Property(tries = 300)
  void printThenParseKeepsTheMeaningInBothLogics(@ForAll("readable") Sample sample) {
    String sql = PRINTER.query(sample.schema(), sample.query());
    Example example =
        Example.of(PRINTER.schema(sample.schema()) + PRINTER.inserts(sample.database()));
    Query parsed = example.query(sql);
    assertThat(WellFormed.in(example.database().schema()).check(parsed).swap()).as(sql).isEmpty();
    for (Logic logic : Logic.values()) {
      Seq<Tuple> rows = bag(sample.query(), sample.database(), logic);
      cover(50, "rows", !rows.isEmpty());
      assertThat(bag(parsed, example.database(), logic)).as("%s in %s", sql, logic).isEqualTo(rows);
    }
  }

  /** Each query of the file is written as the printer writes it, so it must come back unchanged. */
  @Test
  void whatIsWrittenPlainlyIsPrintedAsItWas() throws IOException {
    try (InputStream file = getClass().getResourceAsStream("/printed.sql")) {
      Seq<String> parts =
          Vector.of(new String(file.readAllBytes(), StandardCharsets.UTF_8).split(";\n\n?", -1));
      Example example = Example.of(parts.take(2).mkString(";"));
      for (String sql : parts.drop(2).init()) {
        assertThat(PRINTER.query(example.database().schema(), example.query(sql))).isEqualTo(sql);
      }
    }
  }

  @Test
  void eachDialectQuotesInItsOwnWay() {
    Seq<SqlPrinter> printers =
        Vector.of(Dialect.POSTGRES, Dialect.MYSQL, Dialect.SQLITE).map(SqlPrinter::of);
    assertThat(printers.map(printer -> printer.name("Name")))
        .containsExactly("\"Name\"", "Name", "Name");
    assertThat(printers.map(printer -> printer.name("key")))
        .containsExactly("key", "`key`", "\"key\"");
    assertThat(printers.map(printer -> printer.name("`\"")))
        .containsExactly("\"`\"\"\"", "```\"`", "\"`\"\"\"");
    assertThat(printers.map(printer -> printer.literal(Value.of("\\'"))))
        .containsExactly("'\\'''", "'\\\\'''", "'\\'''");
  }

  @Test
  void parentsComeFirstAndACycleIsClosedByAnUpdate() {
    Database database =
        Example.of(
                "CREATE TABLE e (id INT PRIMARY KEY, boss INT REFERENCES e); INSERT INTO e VALUES (1, 2), (2, 2), (3, 4), (4, 3)")
            .database();
    assertThat(SqlPrinter.of(Dialect.MYSQL).inserts(database))
        .isEqualTo(
            """
            INSERT INTO e VALUES (2, 2);
            INSERT INTO e VALUES (1, 2);
            INSERT INTO e VALUES (3, NULL);
            INSERT INTO e VALUES (4, 3);
            UPDATE e SET boss = 4 WHERE id = 3;
            """);
  }

  /** PostgreSQL writes ANY_VALUE with an array and NUMBER_PREFIX with a regular expression. */
  @Provide
  Arbitrary<Sample> readable() {
    return DETERMINATE
        .without(Feature.USER_PREDICATES)
        .samples()
        .arbitrary()
        .filter(
            sample ->
                Vector.of("ANY_VALUE", "NUMBER_PREFIX")
                    .forAll(name -> !Notation.of(sample.query()).contains(name)));
  }
}
