package dev.tertium.sql.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Example;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * PostgreSQL takes the printed schemas and rows, however they are named and refer to each other.
 */
class ScriptsOnPostgresTest {
  private static final SqlPrinter PRINTER = SqlPrinter.of(Dialect.POSTGRES);

  @Test
  void namesAndTextsStayWhatTheyAre() {
    Example example =
        Example.of(
            """
            CREATE TABLE "select" ("Mixed" INT DEFAULT 1 + 1, "a""b" TEXT, "two
              lines" NUMERIC(3, 1) CHECK ("two
              lines" > 0), "order" FLOAT);
            INSERT INTO "select" VALUES (1, 'it''s \\ a;
              -- text', 0.5, 1e300);
            CREATE VIEW v (x) AS SELECT "a""b" FROM "select" WHERE "a""b" <> 'x
            y'
            """);
    assertThat(load(example.database()).run("TABLE v").get().rows())
        .containsExactly(Tuple.of(Value.of("it's \\ a;\n  -- text")));
  }

  @Test
  void rowsThatReferToEachOtherAreLoaded() {
    for (String nullability : List.of("NULL", "NOT NULL")) {
      Schema schema =
          Example.of(
                  """
                  CREATE TABLE a (id INT PRIMARY KEY, b INT %1$s, a INT %1$s REFERENCES a);
                  CREATE TABLE b (id INT PRIMARY KEY, a INT NOT NULL REFERENCES a);
                  ALTER TABLE a ADD FOREIGN KEY (b) REFERENCES b
                  """
                      .formatted(nullability))
              .database()
              .schema();
      load(
          Database.empty(schema)
              .with("a", List.of(row(1, 1, 2), row(2, 1, 1), row(3, 2, 3)))
              .with("b", List.of(row(1, 2), row(2, 3))));
    }
  }

  /** Checks that the tables then hold the rows. */
  private static Postgres load(Database database) {
    Postgres server = Postgres.with(PRINTER.schema(database.schema()) + PRINTER.inserts(database));
    for (TableDefinition table : database.schema().tables()) {
      assertThat(server.run("TABLE " + PRINTER.name(table.name())).get().rows())
          .containsExactlyInAnyOrderElementsOf(database.rows(table.name()));
    }
    return server;
  }

  private static Tuple row(long... values) {
    return Tuple.tabulate(values.length, i -> Value.of(values[i]));
  }
}
