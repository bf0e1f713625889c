package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Logic;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each theorem keeps the meaning of generated queries, in either logic and at any depth. */
class TheoremsTest {
  private static final int CASES = 150 * Fixtures.SCALE;

  @ParameterizedTest
  @EnumSource(Logic.class)
  void shufflingKeepsTheMeaning(Logic logic) {
    holds(Theorems::shuffle, logic);
  }

  @ParameterizedTest
  @EnumSource(Logic.class)
  void unnestingKeepsTheMeaning(Logic logic) {
    holds(Theorems::unnest, logic);
  }

  @Test
  void shufflingSwapsTheTablesAndKeepsTheColumns() {
    assertThat(Theorems.shuffle(Fixtures.query("SELECT c.id, o.amount FROM customers c, orders o")))
        .containsExactly(Fixtures.query("SELECT c.id, o.amount FROM orders o, customers c"));
    assertThat(Theorems.shuffle(Fixtures.query("SELECT id FROM customers"))).isEmpty();
  }

  @Test
  void unnestingSubstitutesTheInnerTerms() {
    assertThat(
            Theorems.unnest(
                Fixtures.query(
                    "SELECT n * 2 AS m FROM (SELECT id + 1 AS n FROM orders WHERE amount > 0) t")))
        .containsExactly(Fixtures.query("SELECT (id + 1) * 2 AS m FROM orders WHERE amount > 0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 1 FROM (SELECT DISTINCT amount FROM orders) t",
        "SELECT n, n FROM (SELECT (SELECT id FROM orders LIMIT 1) AS n FROM customers) t"
      })
  void unnestingLeavesDistinctAndChoicesAlone(String sql) {
    assertThat(Theorems.unnest(Fixtures.query(sql))).isEmpty();
  }

  private static void holds(Function<Query, Option<Query>> theorem, Logic logic) {
    Rewriter everywhere =
        new Rewriter() {
          @Override
          public Query query(Query query, int depth) {
            Query inner = super.query(query, depth);
            return theorem.apply(inner).getOrElse(inner);
          }
        };
    for (Generators language :
        Vector.of(Generators.paperFragment(), Generators.wholeLanguage().determinate())) {
      Seq<Sample> changed =
          Stream.range(0, CASES)
              .map(language.samples()::draw)
              .filter(it -> !everywhere.query(it.query(), 0).equals(it.query()));
      changed.forEach(
          sample ->
              Soundness.standard()
                  .withLogic(logic)
                  .assertPreserves((schema, query) -> everywhere.query(query, 0), sample));
      assertThat(
              changed.count(
                  it ->
                      PreparedQuery.of(it.query(), logic)
                          .run(it.database())
                          .exists(rows -> !rows.isEmpty())))
          .as("changed queries that have rows")
          .isGreaterThan(CASES / 25);
    }
  }
}
