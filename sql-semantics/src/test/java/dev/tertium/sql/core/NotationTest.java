package dev.tertium.sql.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Example;
import dev.tertium.sql.generators.Generator;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class NotationTest {
  private final Example example = Example.of("CREATE TABLE r (a INT)");

  @Test
  void theConstructorsBeyondThePaperAreWrittenInItsManner() {
    assertThat(notation("SELECT SUM(DISTINCT a) FROM r GROUP BY a"))
        .contains(
            "SELECT 0.a : k1, SUM(DISTINCT 0.a) : a1 FROM table r : (a) WHERE TRUE GROUP BY (0.a)");
    assertThat(notation("SELECT RANK() OVER (ORDER BY a) FROM r"))
        .contains(
            "SELECT *, RANK() OVER (PARTITION BY () ORDER BY 0.a ASC NULLS LAST RANGE [-∞, 0]) FROM table r : (a)");
    assertThat(notation("SELECT 1 FROM r LEFT JOIN r s ON r.a < s.a"))
        .contains("(table r : (a) LEFT JOIN table r : (a) ON 0.a < 1.a)");
    assertThat(notation("SELECT a > ANY (TABLE r), 'it''s' FROM r LIMIT 1"))
        .contains("| 1.a > 0.a)]", "'it''s'")
        .endsWith("LIMIT 1");
    assertThat(Notation.of(new Term.Attribute(2, 1, SqlType.TEXT))).isEqualTo("2.#1");
  }

  @Test
  void differentQueriesAreWrittenDifferently() {
    Generator<Query> queries = Generators.wholeLanguage().queries(example.database().schema());
    Set<Query> distinct = Vector.range(0, 300).map(queries::draw).toSet();
    assertThat(distinct.map(Notation::of).size()).isEqualTo(distinct.size()).isGreaterThan(200);
  }

  private String notation(String sql) {
    return Notation.of(example.query(sql));
  }
}
