package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Normaliser;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** One expression at a time: parsed, checked, evaluated and normalised. */
class ExpressionsTest extends SeededProperties {
  private static final Example EXAMPLE =
      Example.of("CREATE TABLE t (x BOOLEAN, y BOOLEAN, v INT, lo INT, hi INT)");
  private static final TableDefinition ROW = EXAMPLE.database().schema().table("t").get();
  private static final Term X = ROW.binding().attributes(0).head();

  @Test
  void textIsParsedIntoTheCore() {
    assertThat(parse("42")).isEqualTo(new Term.Constant(Value.of(42)));
    assertThat(parse("x")).isEqualTo(X);
    assertThat(parse("1 + 2")).as("constants are computed at once").isEqualTo(parse("3"));
    assertThat(parse("v + 2")).isEqualTo(Arithmetic.ADD.of(parse("v"), parse("2")));
    assertThat(parse("NOT x"))
        .isEqualTo(new Term.TruthOf(new Condition.Not(StandardPredicate.BOOLEAN.on(X))));
  }

  @Test
  void unknownColumnsAndAggregatesAreRefused() {
    assertThat(read("z + 1").getLeft().message()).contains("no column \"z\"");
    assertThat(read("SUM(v) > 1").getLeft().message()).contains("aggregate");
    assertThat(read("EXISTS (SELECT z FROM t)").isLeft()).isTrue();
  }

  @Test
  void anExpressionIsParsedNormalisedAndEvaluated() {
    TableDefinition row = ROW;
    Database database = EXAMPLE.database();
    Tuple values = Tuple.of(Value.TRUE, Value.FALSE, Value.of(5), Value.NULL, Value.of(3));

    Term term = Sql.of(Dialect.SIMPLE).expression(row, Source.of("NOT v BETWEEN lo AND hi")).get();
    Term normal = Normaliser.under(Logic.THREE_VALUED).term(term, 0); // v < lo OR v > hi
    Value value =
        Semantics.ofBags(Sem3.INSTANCE).evaluate(normal, Vector.of(values), database).get();

    assertThat(normal).isEqualTo(parse("v < lo OR v > hi"));
    assertThat(value).isEqualTo(Value.TRUE);
  }

  @Test
  void operatorsApplyToTheValuesOfTheirOperands() {
    assertThat(evaluate("42", Value.NULL)).isEqualTo(Value.of(42));
    assertThat(evaluate("v + 2", Value.of(1))).isEqualTo(Value.of(3));
    assertThat(evaluate("1 + v", Value.NULL).isNull()).isTrue();
    for (Value value : List.of(Value.of(1), Value.NULL)) {
      assertThat(evaluate("NULL = v", value).isNull()).isTrue();
      assertThat(evaluate("v IS NULL", value)).isEqualTo(Value.of(value.isNull()));
    }
  }

  @Test
  void theRightOperandIsNotEvaluatedIfTheLeftDecides() {
    Function<String, Either<Diagnostic, Value>> atZero =
        text ->
            Sql.of(Dialect.POSTGRES)
                .expression(ROW, Source.of(text))
                .flatMap(
                    term ->
                        Semantics.ofBags(Sem3.INSTANCE)
                            .evaluate(term, rowWith(Value.of(0)), EXAMPLE.database()));
    assertThat(atZero.apply("v <> 0 AND 1 / v = 1")).containsExactly(Value.FALSE);
    assertThat(atZero.apply("v = 0 OR 1 / v = 1")).containsExactly(Value.TRUE);
    assertThat(atZero.apply("COALESCE(v, 1 / v)")).containsExactly(Value.of(0));
    assertThat(atZero.apply("v = 0 AND 1 / v = 1").getLeft().kind())
        .isEqualTo(Diagnostic.Kind.FAILED);
  }

  @Test
  void equivalentFormsHaveOneNormalForm() {
    Map.of(
            "NOT (x AND y)", "NOT x OR NOT y",
            "NOT (x OR y)", "NOT x AND NOT y",
            "NOT NOT x", "x",
            "NOT NOT v < 1", "v < 1",
            "NOT TRUE", "FALSE",
            "NOT v IS NULL", "v IS NOT NULL",
            "NOT v IN (SELECT 1)", "v NOT IN (SELECT 1)",
            "v BETWEEN lo AND hi", "v >= lo AND v <= hi",
            "v IN (lo, hi)", "v = lo OR v = hi")
        .forEach((left, right) -> assertThat(normal(left)).as(left).isEqualTo(normal(right)));
  }

  @Property(tries = 600)
  void normalisingKeepsTheMeaningAndLeavesNoNotAboveAConnective(
      @ForAll("conditions") Open<Condition> given) {
    Condition condition = new Condition.Not(given.node());
    for (Logic logic : Logic.values()) {
      Condition normal = Normaliser.under(logic).condition(condition, 0);
      cover(30, "changed in " + logic, !normal.equals(condition));
      assertThat(given.truth(normal, logic.sem())).isEqualTo(given.truth(condition, logic.sem()));
      assertThat(Normaliser.under(logic).condition(normal, 0)).isEqualTo(normal);
      assertThat(Nodes.of(Condition.Not.class, normal).map(Condition.Not::operand))
          .noneMatch(
              c ->
                  c instanceof Condition.And
                      || c instanceof Condition.Or
                      || c instanceof Condition.Not);
    }
  }

  @Provide
  Arbitrary<Open<Condition>> conditions() {
    return open(DETERMINATE::conditions);
  }

  private static Either<Diagnostic, Term> read(String text) {
    return Sql.of(Dialect.SIMPLE).expression(ROW, Source.of(text));
  }

  private static Term parse(String text) {
    return read(text).get();
  }

  private static Term normal(String text) {
    return Normaliser.under(Logic.THREE_VALUED).term(parse(text), 0);
  }

  private static Value evaluate(String text, Value v) {
    return Semantics.ofBags(Sem3.INSTANCE)
        .evaluate(parse(text), rowWith(v), EXAMPLE.database())
        .get();
  }

  private static Seq<Tuple> rowWith(Value v) {
    return Vector.of(Tuple.of(Value.NULL, Value.NULL, v, Value.NULL, Value.NULL));
  }
}
