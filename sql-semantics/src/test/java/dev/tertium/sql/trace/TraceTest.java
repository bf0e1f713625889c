package dev.tertium.sql.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.sortedlist.SortedListRelations;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.Translations;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.math.BigInteger;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class TraceTest {
  private static final RelationFactory<BigInteger> BAGS =
      SortedListRelations.over(Naturals.INSTANCE);

  @Provide
  Arbitrary<Seq<Sample>> samples() {
    int scale = Integer.getInteger("tertium.scale", 1);
    return Generators.wholeLanguage().samples().arbitrary().list().ofSize(scale).map(Vector::ofAll);
  }

  @Property(seed = "7", tries = 500)
  void theRootIsTheResultAndEachStepFollowsFromItsOperands(
      @ForAll("samples") Seq<Sample> samples, @ForAll Logic logic) {
    for (Sample sample : samples) {
      Either<Diagnostic, Relation<BigInteger>> result =
          Semantics.ofBags(logic.sem()).evaluate(sample.query(), sample.database());
      Either<Diagnostic, Trace> trace = Trace.of(sample.query(), sample.database(), logic);
      assertThat(trace.map(it -> relation(it.root()))).isEqualTo(result);
      trace.forEach(it -> assertThat(it.root().expression()).isNotBlank());
      Seq<Step> steps = trace.toVector().flatMap(it -> steps(it.root()));
      steps.forEach(TraceTest::assertFollows);
      boolean unknown =
          steps
              .flatMap(Step::readings)
              .flatMap(Step.Reading::reasons)
              .exists(reason -> reason.outcome().contains(Truth.UNKNOWN));
      Statistics.label("rows").collect(result.exists(rows -> !rows.supp().isEmpty()));
      Statistics.label("unknown").collect(unknown);
    }
    Statistics.label("rows").coverage(seen -> seen.check(true).percentage(share -> share > 30));
    Statistics.label("unknown").coverage(seen -> seen.check(true).percentage(share -> share > 3));
  }

  @Property(seed = "7", tries = 300)
  void onlyQueriesThatDifferGetASentence(@ForAll("samples") Seq<Sample> samples) {
    for (Sample sample : samples) {
      Query twoValued = Translations.star(sample.query());
      Semantics<Truth, BigInteger> meaning = Semantics.ofBags(Sem3.INSTANCE);
      Option<String> why =
          Trace.whyDifferent(sample.query(), twoValued, sample.database(), Logic.THREE_VALUED);
      Statistics.collect(why.isDefined());
      if (why.isDefined()) {
        assertThat(meaning.evaluate(sample.query(), sample.database()))
            .isNotEqualTo(meaning.evaluate(twoValued, sample.database()));
      }
    }
    Statistics.coverage(seen -> seen.check(true).count(count -> count > 0));
  }

  private static void assertFollows(Step step) {
    Seq<Relation<BigInteger>> in = step.inputs().map(TraceTest::relation);
    Relation<BigInteger> actual = relation(step);
    switch (step.operator()) {
      case TIMES -> assertThat(actual).isEqualTo(in.reduceLeft(Relation::times));
      case PLUS -> assertThat(actual).isEqualTo(in.head().plus(in.last()));
      case MINUS -> assertThat(actual).isEqualTo(in.head().minus(in.last(), Naturals.INSTANCE));
      case INTER -> assertThat(actual).isEqualTo(in.head().inter(in.last(), Naturals.INSTANCE));
      case FLAT -> assertThat(actual).isEqualTo(in.head().flat(Naturals.INSTANCE));
      case SUM -> assertThat(actual.card()).isEqualTo(in.head().card());
      case SEL ->
          step.readings()
              .forEach(
                  read ->
                      assertThat(actual.memb(read.row()))
                          .isEqualTo(
                              read.reasons().single().outcome().contains(Truth.TRUE)
                                  ? in.head().memb(read.row())
                                  : BigInteger.ZERO));
      default -> assertThat(actual.card()).isEqualTo(step.count());
    }
  }

  private static Relation<BigInteger> relation(Step step) {
    return BAGS.of(step.columns().size(), step.rows());
  }

  /** All steps, those of subqueries too. */
  private static Seq<Step> steps(Step step) {
    Seq<Step> subqueries =
        step.readings().flatMap(Step.Reading::reasons).flatMap(TraceTest::subqueries);
    return step.inputs().appendAll(subqueries).flatMap(TraceTest::steps).prepend(step);
  }

  private static Seq<Step> subqueries(Reason reason) {
    return reason.parts().flatMap(TraceTest::subqueries).appendAll(reason.subquery());
  }
}
