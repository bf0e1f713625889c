package dev.tertium.sql;

import static dev.tertium.sql.core.Comparison.EQUAL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Notation;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.Value;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

/** The examples with which the paper opens. */
class PaperTest {
  private static final String NOT_IN = "SELECT a FROM r WHERE a NOT IN (SELECT a FROM s)";

  private final Example example =
      Example.of(
          "CREATE TABLE r (a INT); CREATE TABLE s (a INT); INSERT INTO r VALUES (1), (NULL); INSERT INTO s VALUES (NULL)");

  @Test
  void threeWaysToWriteADifferenceGiveThreeResults() {
    assertThat(outcome(NOT_IN)).isEqualTo("no rows");
    assertThat(outcome("SELECT a FROM r WHERE NOT EXISTS (SELECT * FROM s WHERE s.a = r.a)"))
        .isEqualTo("(NULL) (1)");
    assertThat(outcome("SELECT a FROM r EXCEPT SELECT a FROM s")).isEqualTo("(1)");
  }

  @Test
  void threeTautologiesOfBooleanLogicGiveThreeResults() {
    String pairs = "SELECT * FROM (VALUES (1, 1), (1, NULL), (NULL, 1)) t (a, b) WHERE ";
    assertThat(outcome(pairs + "1 = 1")).isEqualTo("(NULL, 1) (1, NULL) (1, 1)");
    assertThat(outcome(pairs + "a = a")).isEqualTo("(1, NULL) (1, 1)");
    assertThat(outcome(pairs + "a = b OR a <> b")).isEqualTo("(1, 1)");
  }

  @Test
  void inTwoValuedLogicNotInIsNotExists() {
    assertThat(example.outcome(example.query(NOT_IN), Logic.TWO_VALUED)).isEqualTo("(NULL) (1)");
  }

  @Test
  void aQueryIsBuiltByNameCheckedWrittenAndEvaluated() {
    Database database = example.database();
    Binding r = database.schema().table("r").get().binding();
    Binding s = database.schema().table("s").get().binding();

    From outer = From.of(r);
    From inner = outer.subquery(s);
    Query match = inner.where(EQUAL.on(inner.at(0, "a"), inner.at(1, "a"))).selectStar();
    Query query =
        outer.where(new Condition.Not(new Condition.Exists(match))).select(outer.at(0, "a"));

    assertThat(WellFormed.in(database.schema()).check(query).isRight()).isTrue();
    Relation<BigInteger> rows = Semantics.ofBags(Sem3.INSTANCE).evaluate(query, database).get();
    assertThat(rows.memb(Tuple.of(Value.NULL))).isEqualTo(1);
    assertThat(Notation.of(query))
        .isEqualTo(
            "SELECT 0.a : a FROM table r : (a) WHERE NOT EXISTS (SELECT * FROM table s : (a) WHERE 0.a = 1.a)");
  }

  @Test
  void theTranslationOfNotInIsThatOfFigure3() {
    assertThat(Notation.of(Translations.tt(example.query(NOT_IN))))
        .isEqualTo(
            "SELECT 0.a : a FROM table r : (a) WHERE NOT EXISTS (SELECT * FROM query"
                + " (SELECT 0.a : a FROM table s : (a) WHERE TRUE) : (c1)"
                + " WHERE ((1.a IS NULL OR 0.c1 IS NULL) OR 1.a = 0.c1))");
  }

  private String outcome(String sql) {
    return example.outcome(example.query(sql), Logic.THREE_VALUED);
  }
}
