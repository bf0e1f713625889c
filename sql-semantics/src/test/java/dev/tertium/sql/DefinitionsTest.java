package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The schema that a script leaves. The cases, and their notation, are in definitions.txt. */
class DefinitionsTest {
  static Seq<Named<Seq<String>>> cases() throws IOException {
    return Vector.of(
            Files.readString(Path.of("src/test/resources/definitions.txt")).split("\n\n", -1))
        .tail()
        .map(paragraph -> Vector.ofAll(paragraph.lines()))
        .map(lines -> Named.<Seq<String>>of(lines.head(), lines));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aScriptLeaves(Seq<String> lines) {
    for (String dialect : lines.head().split(":", -1)[0].split(" ", -1)) {
      String found =
          Sql.of(Dialect.named(dialect).get())
              .schema(Source.of(lines.tail().init().mkString("\n")))
              .fold(fault -> fault.kind() + " " + fault, DefinitionsTest::described);
      assertThat("=> " + found).as(dialect).isEqualTo(lines.last());
    }
  }

  @Test
  void rowsFollowTheirTablesAndColumns() {
    List<Object> rows = new ArrayList<>();
    Session.Progress progress =
        Session.of(Dialect.MYSQL)
            .run(
                Source.of(
                    """
        CREATE TABLE t (a INT, b INT, c INT); INSERT INTO t VALUES (1, 2, 3); CREATE VIEW v AS SELECT a FROM t;
        ALTER TABLE t DROP c, ADD d INT DEFAULT 4 FIRST; SELECT * FROM v;
        ALTER TABLE t CHANGE a b INT, CHANGE b a INT; RENAME TABLE t TO u; SELECT a, b, d FROM u"""),
                result -> rows.add(result.rows().makeString()));
    assertThat(progress.failure()).isEmpty();
    assertThat(rows).containsExactly("(1)", "(2, 1, 4)");
  }

  @ParameterizedTest
  @CsvSource({"SET, a", "ALTER DATABASE d SET, b"})
  void aQueryHasTheSearchPathOfANewConnection(String set, String column) {
    Sql sql = Sql.of(Dialect.POSTGRES);
    Schema schema =
        sql.schema(
                Source.of(
                    "CREATE TABLE t (a INT); CREATE TABLE s.t (b INT); "
                        + set
                        + " search_path = s"))
            .get();
    assertThat(sql.query(schema, Source.of("TABLE t")).get().names()).containsExactly(column);
  }

  @Test
  void aTableThatAProgramMadeCanBeAltered() {
    Schema made =
        Schema.of(
            Vector.of(
                new TableDefinition(
                        "t", Vector.of(Column.of("a", Domain.integer(32))), Vector.empty())
                    .with(new Constraint.Key("k", Constraint.Key.Kind.PRIMARY, Vector.of(0)))));
    Session.Progress progress =
        Session.of(Dialect.POSTGRES)
            .withDatabase(Database.empty(made))
            .run(
                Source.of(
                    "INSERT INTO t VALUES (1); ALTER TABLE t ADD b INT REFERENCES t; ALTER TABLE t RENAME a TO c"),
                result -> {});
    assertThat(described(progress.session().schema())).isEqualTo("t(c! b) k t_b_fkey");
    assertThat(progress.session().database().rows("t").makeString()).isEqualTo("(1, NULL)");
  }

  private static String described(Schema schema) {
    Catalog catalog = Catalog.of(schema);
    return schema
        .tables()
        .map(
            table ->
                table
                    .constraints()
                    .map(it -> mark(it, catalog.unchecked(table.name())) + it.name())
                    .prepend(heading(table.name(), table.columns()))
                    .appendAll(catalog.traits(table.name()).map(Enum::name).toSortedSet())
                    .mkString(" "))
        .appendAll(
            schema
                .views()
                .map(
                    view ->
                        "view "
                            + heading(
                                view.name(),
                                view.columns().map(it -> Column.of(it.name(), it.domain())))))
        .appendAll(schema.warnings().flatMap(Warning::omitted).map(it -> "no " + it.name()))
        .mkString("; ")
        .replace(TableDefinition.QUALIFIER, ".");
  }

  private static String heading(String name, Seq<Column> columns) {
    return columns
        .map(it -> it.name() + (it.isNullable() ? "" : "!"))
        .mkString(name + "(", " ", ")");
  }

  private static String mark(Constraint constraint, Set<String> unchecked) {
    if (constraint instanceof Constraint.Unmodelled unmodelled) {
      return unmodelled.offenders().isDefined() ? "~" : "#";
    }
    return unchecked.contains(constraint.name()) ? "?" : "";
  }
}
