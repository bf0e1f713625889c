package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private static final String SCHEMA = "CREATE TABLE t (a INT, b INT)";

  @Test
  void theExampleOfTheManual() {
    Verdict verdict =
        Checker.standard()
            .withTimeout(Duration.ofSeconds(30))
            .check("CREATE TABLE t (a INT)", "SELECT COUNT(*) FROM t", "SELECT COUNT(a) FROM t");
    if (verdict instanceof Verdict.Different different) {
      assertThat(different.counterexample().script()).contains("INSERT INTO t VALUES (NULL);");
    }
    assertThat(verdict.name()).isEqualTo("different");
  }

  @Test
  void valuesAreAsPlainAsTheDifferenceAllows() {
    Verdict verdict =
        Checker.standard()
            .check(
                "CREATE TABLE t (a INT, b TEXT, c DATE, d INT)",
                "SELECT * FROM t WHERE d >= 4711",
                "SELECT * FROM t WHERE d > 4711");
    assertThat(((Verdict.Different) verdict).counterexample().script())
        .contains("(1, 'a', ", "'2020-01-01', 4711)");
  }

  @Test
  void anErrorNamesItsSide() {
    Verdict verdict = Checker.standard().check(SCHEMA, "SELECT a FROM t", "SELECT c FROM t");
    assertThat(((Verdict.Invalid) verdict).diagnostic().toString()).startsWith("<right>:1:8");
  }

  @Test
  void aTableUnderAnUnmodelledConstraintStaysEmpty() {
    Sql sql = Sql.of(Dialect.POSTGRES);
    Schema plain = sql.schema(Source.of(SCHEMA)).get();
    Schema schema =
        plain.with(plain.table("t").get().with(new Constraint.Unmodelled("odd", "odd(a)")));
    Verdict verdict =
        Checker.standard()
            .check(
                schema,
                sql.query(schema, Source.of("SELECT a FROM t")).get(),
                sql.query(schema, Source.of("SELECT b FROM t")).get());
    assertThat(((Verdict.Unknown) verdict).search())
        .contains("constraint odd")
        .doesNotContain("no difference");
  }

  @Test
  void aPredicateOfOnesOwnIsRun() {
    Schema schema = Sql.of(Dialect.POSTGRES).schema(Source.of(SCHEMA)).get();
    Seq<Binding> from = Vector.of(schema.table("t").get().binding());
    Condition even =
        BasePredicate.of("even", 1, values -> ((Value.Int) values.head()).value() % 2 == 0)
            .on(Binding.attributes(from).head());
    Verdict verdict =
        Checker.standard()
            .check(
                schema,
                new Query.SelectStar(Quantifier.ALL, from, even),
                new Query.SelectStar(Quantifier.ALL, from, Condition.FALSE));
    assertThat(((Verdict.Different) verdict).counterexample().script()).contains("(2, 1)");
  }

  @Test
  void aSpentDeadlineGivesUnknown() {
    Verdict verdict =
        Checker.standard()
            .withTimeout(Duration.ofNanos(1))
            .check(SCHEMA, "SELECT a FROM t", "SELECT b FROM t");
    assertThat(((Verdict.Unknown) verdict).search()).contains("time ran out");
  }

  @Test
  void aTimeoutIsPositive() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Checker.standard().withTimeout(Duration.ZERO));
  }
}
