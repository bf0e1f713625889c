package dev.tertium.sql.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Sql;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MigrationsTest {
  @TempDir Path folder;

  private final List<Warning> warnings = new ArrayList<>();

  /** The n-th file adds the column cn, and one marked with ! would spoil the table if it ran. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "V1__a.sql V1.2__b.sql later/V1_10__c.sql V10__d.sql R__views.sql !U10__d.sql",
        "B2__start.sql V3__c.sql !V1__a.sql !V2__b.sql",
        "9_a.sql 10_2fa.SQL 11_scale_down.sql",
        "20240101120000_a/migration.sql 20240102090000_b/migration.sql !migration_lock.toml",
        "2024-01-09-000000_a/up.sql 2024-01-10-000000_b/up.sql !2024-01-10-000000_b/down.sql",
        "1_a.up.sql 2_b.up.sql 3_c_up.sql !2_b.down.sql !3_c_down.sql !.2_b.up.sql",
        "v2/9.sql v10/1.sql"
      })
  void filesRunInTheOrderOfTheirVersions(String files) throws IOException {
    Seq<String> names = Vector.of(files.split(" "));
    for (int i = 0; i < names.size(); i++) {
      write(
          names.get(i).replace("!", ""),
          names.get(i).startsWith("!")
              ? "DROP TABLE t"
              : i == 0
                  ? "CREATE TABLE t (c0 INT) -- the first"
                  : "ALTER TABLE t ADD c" + i + " INT;");
    }
    assertThat(columns())
        .isEqualTo(Vector.tabulate(names.count(it -> !it.startsWith("!")), i -> "c" + i));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-- migrate:up, -- migrate:down",
    "-- +goose Up, -- +goose Down",
    "# --- !Ups, # --- !Downs",
    "-- Up, -- Down",
    "-- first, -- //@UNDO"
  })
  void theHalfThatUndoesIsLeftOut(String up, String down) throws IOException {
    write("1.sql", up + "\r\nCREATE TABLE t (a INT);\r\n" + down + "\r\nDROP TABLE t;");
    assertThat(columns()).containsExactly("a");
  }

  @Test
  void aMistakeNamesItsOwnFile() throws IOException {
    write("1_a.sql", "CREATE TABLE t (a INT)");
    write("2_b.sql", "-- migrate:up\nALTER TABLE t DROP b");
    assertThat(schema().getLeft().toString()).startsWith("db/2_b.sql:2:15: no column \"b\"");
  }

  @Test
  void whatIsGuessedOrPassedOverIsTold() throws IOException {
    write("1_a.sql", "CREATE TABLE t (a INT)");
    write("1_b.sql", "ALTER TABLE t ADD b INT");
    write("schema.sql", "DROP TABLE t");
    assertThat(columns()).containsExactly("a", "b");
    assertThat(warnings.toString())
        .contains("schema.sql in db has no version", "1_a.sql and 1_b.sql");
  }

  @Test
  void aFolderThatIsNotAllSqlIsRefused() throws IOException {
    assertThat(schema().getLeft().message()).isEqualTo("there is no migration in db");
    write("1_a.sql", "CREATE TABLE t (a INT NOT NULL)");
    write("2_allow_null.rb", "change_column_null :t, :a, true");
    assertThat(schema().getLeft().message()).contains("2_allow_null.rb", "not SQL");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Either<Diagnostic, Schema> schema() {
    return Migrations.read("db", folder, warnings::add).flatMap(Sql.of(Dialect.POSTGRES)::schema);
  }

  private Seq<String> columns() {
    return schema().get().table("t").get().columns().map(Column::name);
  }
}
