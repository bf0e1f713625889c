package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AssumptionsTest {
  private static final Sql SQL = Sql.of(Dialect.POSTGRES);

  @TestFactory
  Seq<DynamicTest> tablesAndTypesFollowFromUses() throws IOException {
    return Vector.ofAll(
            Files.readAllLines(Path.of("src/test/resources/dev/tertium/sql/assumptions.txt")))
        .filter(line -> !line.startsWith("#"))
        .map(
            line ->
                DynamicTest.dynamicTest(
                    line,
                    () -> {
                      Source query = Source.of(line.substring(0, line.indexOf(" => ")));
                      Schema schema = SQL.completed(Schema.EMPTY, Vector.of(query));
                      assertThat(query.text() + " => " + shown(schema)).isEqualTo(line);
                      assertThat(SQL.statement(schema, query).swap().toOption()).isEmpty();
                    }));
  }

  @Test
  void aDeclaredSchemaGetsNoMoreTables() {
    Schema declared = SQL.schema(Source.of("CREATE TABLE t (a DATE)")).get();
    assertThat(
            shown(
                SQL.completed(
                    declared,
                    Vector.of(
                        Source.of("SELECT b FROM u"), Source.of("SELECT a FROM t WHERE a = ?")))))
        .isEqualTo("t(a date) $1($1 date)");
  }

  private static String shown(Schema schema) {
    return schema
            .tables()
            .map(
                table ->
                    table
                        .columns()
                        .map(it -> it.name() + " " + it.type().name().toLowerCase(Locale.ROOT))
                        .mkString(table.name() + "(", ", ", ")"))
            .mkString(" ")
        + (schema.warnings().exists(it -> it.message().contains("ambiguous")) ? " ?" : "");
  }
}
