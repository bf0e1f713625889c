package dev.tertium.sql;

import static dev.tertium.sql.logic.Logic.THREE_VALUED;
import static dev.tertium.sql.logic.Logic.TWO_VALUED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.internal.calculus.reference.Environment;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.logic.Sem2;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.BiFunction;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Theorem 3, its converse, and what they rest on. */
class TranslationsTest extends SeededProperties {
  @Property(tries = 400)
  void theorem3(@ForAll("samples") Sample sample) {
    Seq<Tuple> meant = bag(sample.query(), sample.database(), THREE_VALUED);
    Query translated = Translations.tt(sample.query());
    cover(50, "rows", !meant.isEmpty());
    cover(
        1, "the logics differ", !meant.equals(bag(sample.query(), sample.database(), TWO_VALUED)));
    assertThat(WellFormed.in(sample.schema()).check(translated).swap()).isEmpty();
    assertThat(bag(translated, sample.database(), TWO_VALUED)).isEqualTo(meant);
  }

  @Property(tries = 400)
  void theConverseOfTheorem3(@ForAll("samples") Sample sample) {
    Seq<Tuple> meant = bag(sample.query(), sample.database(), TWO_VALUED);
    Query translated = Translations.star(sample.query());
    cover(50, "rows", !meant.isEmpty());
    cover(
        1,
        "the logics differ",
        !meant.equals(bag(sample.query(), sample.database(), THREE_VALUED)));
    assertThat(WellFormed.in(sample.schema()).check(translated).swap()).isEmpty();
    assertThat(bag(translated, sample.database(), THREE_VALUED)).isEqualTo(meant);
  }

  /** As no condition is both true and false, c^tt and c^ff are never both true. */
  @Property(tries = 600)
  void ttSaysThatAConditionIsTrueAndFfThatItIsFalse(@ForAll("conditions") Open<Condition> given) {
    Truth truth = given.truth(given.node(), Sem3.INSTANCE);
    for (Truth each : Truth.values()) {
      cover(10, each.name(), truth == each);
    }
    assertThat(given.truth(Translations.tt(given.node()), Sem2.INSTANCE))
        .isEqualTo(truth == Truth.TRUE);
    assertThat(given.truth(Translations.ff(given.node()), Sem2.INSTANCE))
        .isEqualTo(truth == Truth.FALSE);
  }

  @Property(tries = 600)
  void starSaysThatAConditionIsTrue(@ForAll("conditions") Open<Condition> given) {
    boolean holds = given.truth(given.node(), Sem2.INSTANCE);
    cover(
        2, "the logics differ", holds != (given.truth(given.node(), Sem3.INSTANCE) == Truth.TRUE));
    Condition negation = new Condition.Not(given.node());
    assertThat(given.truth(Translations.star(given.node()), Sem3.INSTANCE) == Truth.TRUE)
        .isEqualTo(holds);
    assertThat(given.truth(Translations.star(negation), Sem3.INSTANCE) == Truth.TRUE)
        .isEqualTo(!holds);
  }

  @Property(tries = 400)
  void aConditionKeepsItsValueAsATerm(@ForAll("conditions") Open<Condition> given) {
    Query query =
        new Query.Values(Vector.of("c"), Vector.of(Vector.of(new Term.TruthOf(given.node()))));
    BiFunction<Query, Logic, Seq<Tuple>> value =
        (values, logic) -> valueOf(values, logic.sem(), given);
    cover(
        10,
        "the logics differ",
        !value.apply(query, TWO_VALUED).equals(value.apply(query, THREE_VALUED)));
    assertThat(value.apply(Translations.tt(query), TWO_VALUED))
        .isEqualTo(value.apply(query, THREE_VALUED));
    assertThat(value.apply(Translations.star(query), THREE_VALUED))
        .isEqualTo(value.apply(query, TWO_VALUED));
  }

  @Property
  void thePapersFragmentIsClosedUnderBoth(@ForAll("paperSamples") Sample sample) {
    cover(10, "changed", !Translations.tt(sample.query()).equals(sample.query()));
    for (Query translated :
        List.of(Translations.tt(sample.query()), Translations.star(sample.query()))) {
      assertThat(Nodes.of(Term.class, translated))
          .allMatch(term -> term instanceof Term.Attribute || term instanceof Term.Constant);
      assertThat(Nodes.of(Condition.class, translated))
          .noneMatch(
              c ->
                  c instanceof Condition.IsTrue
                      || c instanceof Condition.Any
                      || c instanceof Condition.Same);
    }
  }

  @Property(tries = 500)
  void withoutNullsTheLogicsAgree(@ForAll("withoutNulls") Sample sample) {
    Seq<Tuple> rows = bag(sample.query(), sample.database(), THREE_VALUED);
    cover(50, "rows", !rows.isEmpty());
    cover(10, "a negation", !Nodes.of(Condition.Not.class, sample.query()).isEmpty());
    assertThat(bag(sample.query(), sample.database(), TWO_VALUED)).isEqualTo(rows);
  }

  @Test
  void whatNeedsNoTranslationIsLeftAlone() {
    Example example = Example.of("CREATE TABLE r (a INT)");
    Query decided =
        example.query(
            "SELECT a IS NULL, a IS DISTINCT FROM 1, (a = 1) IS TRUE, EXISTS (TABLE r) FROM r WHERE a < 1");
    assertThat(Translations.tt(decided)).isEqualTo(decided);
    assertThat(Translations.star(decided)).isEqualTo(decided);
    assertThat(Translations.tt(example.query("SELECT a FROM r WHERE NOT a = 1")))
        .isEqualTo(example.query("SELECT a FROM r WHERE NOT a = 1 AND a IS NOT NULL"));
  }

  @Provide
  Arbitrary<Open<Condition>> conditions() {
    return open(DETERMINATE::conditions);
  }

  @Provide
  Arbitrary<Sample> withoutNulls() {
    return DETERMINATE.without(Feature.NULLS).samples().arbitrary();
  }

  private static Seq<Tuple> valueOf(Query query, Sem<?> sem, Open<?> given) {
    return Interpretation.ofBags(sem, given.database())
        .query(query, Environment.of(given.rows()))
        .supp();
  }
}
