package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Notation;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.Value;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Equations between queries, on generated databases and under both logics. */
class QueryLawsTest extends SeededProperties {
  private static final Example EXAMPLE =
      Example.of("CREATE TABLE r (a INT, b INT); CREATE TABLE s (a INT, c INT)");

  private static final Map<Query, Query> LAWS =
      LinkedHashMap.of(
              "SELECT r.*, s.* FROM r JOIN s ON r.a <= s.a",
                  "SELECT r.*, s.* FROM s JOIN r ON r.a <= s.a",
              "SELECT * FROM (r JOIN s ON r.a = s.a) JOIN r t ON c < t.b",
                  "SELECT * FROM r JOIN (s JOIN r t ON c < t.b) ON r.a = s.a",
              "TABLE r UNION TABLE s", "TABLE s UNION TABLE r",
              "TABLE r UNION ALL TABLE s", "TABLE s UNION ALL TABLE r",
              "SELECT * FROM r WHERE a > 0 AND b < 2", "SELECT * FROM r WHERE b < 2 AND a > 0",
              "SELECT * FROM r LEFT JOIN s ON r.a = s.a WHERE c > 0",
                  "SELECT * FROM r JOIN s ON r.a = s.a AND c > 0",
              "SELECT r.*, s.* FROM r RIGHT JOIN s ON b < c",
                  "SELECT r.*, s.* FROM s LEFT JOIN r ON b < c")
          .bimap(EXAMPLE::query, EXAMPLE::query);

  @Property(tries = 100)
  void joinsUnionsAndFiltersCommute(@ForAll("databases") Database database) {
    LAWS.forEach(
        (left, right) -> {
          for (Logic logic : Logic.values()) {
            Seq<Tuple> rows = bag(left, database, logic);
            cover(10, Notation.of(left), !rows.isEmpty());
            assertThat(bag(right, database, logic)).as(Notation.of(left)).isEqualTo(rows);
          }
        });
  }

  @Test
  void aLeftJoinIsNoInnerJoinUnderAFilterThatAcceptsNull() {
    Example example =
        Example.of("CREATE TABLE r (a INT); CREATE TABLE s (c INT); INSERT INTO r VALUES (1)");
    assertThat(
            Vector.of("LEFT", "INNER")
                .map(
                    kind ->
                        example.outcome(
                            example.query(
                                "SELECT * FROM r " + kind + " JOIN s ON a = c WHERE c IS NULL"),
                            Logic.THREE_VALUED)))
        .containsExactly("(1, NULL)", "no rows");
  }

  @Test
  void simpleQueriesAreParsedIntoThePapersFragment() {
    From r = From.of(EXAMPLE.table("r"));
    From both = From.of(EXAMPLE.table("r"), EXAMPLE.table("s"));
    assertThat(EXAMPLE.query("SELECT * FROM r"))
        .isEqualTo(((Query.SelectStar) r.selectStar()).expand());
    assertThat(EXAMPLE.query("SELECT DISTINCT a FROM r WHERE b > 5"))
        .isEqualTo(
            r.where(Comparison.GREATER.on(r.at(0, "b"), new Term.Constant(Value.of(5))))
                .distinct()
                .select(r.at(0, "a")));
    assertThat(EXAMPLE.query("SELECT c FROM r JOIN s ON r.a = s.a"))
        .isEqualTo(
            both.where(Comparison.EQUAL.on(both.at(0, "a"), both.at(1, "a")))
                .select(both.at(1, "c")));
  }

  @Property(tries = 200)
  void whereTrueKeepsEveryRowAndWhereFalseNone(@ForAll("samples") Sample sample) {
    From all = From.of(Binding.of(sample.query(), "q"));
    Seq<Tuple> rows = bag(sample.query(), sample.database(), Logic.THREE_VALUED);
    cover(50, "rows", !rows.isEmpty());
    assertThat(bag(all.where(Condition.TRUE).selectStar(), sample.database(), Logic.THREE_VALUED))
        .isEqualTo(rows);
    assertThat(bag(all.where(Condition.FALSE).selectStar(), sample.database(), Logic.THREE_VALUED))
        .isEmpty();
  }

  @Provide
  Arbitrary<Database> databases() {
    return DETERMINATE.databases(EXAMPLE.database().schema()).arbitrary();
  }
}
