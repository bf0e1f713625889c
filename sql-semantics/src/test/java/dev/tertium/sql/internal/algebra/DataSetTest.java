package dev.tertium.sql.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DataSetTest {
  private static final String LIBRARY =
      """
      -- It's a comment; with a semicolon.
      group: A library's books
      description[[ Two lines, with a {brace}
      and a = sign. ]]
      category@en: Tests
      exampleSql - {select * from Books;}

      Books = {
      Title:string\tPages\tOut\tOrder\tBought

      'Flatland, 2nd'\t96.5\ttrue\t007a\t1999-12-31
      "O'Neill; \\"\tnull\tFALSE\tNULL\tnull -- unknown
      ''\t-3\tnull\t'null'\t2000-02-29
      }
      Thin = π Title σ Pages < 0 (Books)
      Empty = { a:date }
      """;

  @Test
  void isAScriptInEveryDialectAndWithEitherLineEnding() {
    for (Dialect dialect : Dialect.values()) {
      for (String text : List.of(LIBRARY, LIBRARY.replace("\n", "\r\n"))) {
        Session.Progress loaded = Session.of(dialect).run(Source.of(text), result -> {});
        assertThat(loaded.failure()).as("%s", dialect).isEmpty();
        List<String> results = new ArrayList<>();
        loaded
            .session()
            .run(
                Source.of(
                    "τ Pages nulls last π Title, Pages, Order, Bought (Books); SELECT COUNT(*) FROM Thin; Empty"),
                result -> results.add(result.rows().makeString(" ")));
        assertThat(results)
            .as("%s", dialect)
            .containsExactly(
                "(, -3, null, 2000-02-29) (Flatland, 2nd, 96.5, 007a, 1999-12-31) (O'Neill; \\, NULL, NULL, NULL)",
                "(1)",
                "");
      }
    }
  }

  @Test
  void isASchemaEvenWithoutAHeader() {
    Schema schema =
        Sql.of(Dialect.POSTGRES)
            .schema(Source.of("R = { a:number, b:string }\nS = { c\n true }"))
            .get();
    assertThat(schema.tables().flatMap(TableDefinition::columns).map(Column::type))
        .containsExactly(SqlType.DECIMAL, SqlType.TEXT, SqlType.BOOLEAN);
  }

  @Test
  void pointsIntoTheTextAsItWasWritten() {
    Sql sql = Sql.of(Dialect.POSTGRES);
    assertThat(sql.schema(new Source("f", LIBRARY.replace("2000-02-29", "2001-02-29"))).getLeft())
        .hasToString("f:13:19: 2001-02-29 is not a date");
    assertThat(sql.schema(new Source("f", LIBRARY + LIBRARY)).getLeft().message())
        .isEqualTo("Books is defined twice");
  }
}
