package dev.tertium.calcite.internal.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tertium.calcite.Case;
import dev.tertium.calcite.internal.planner.Execution;
import dev.tertium.calcite.internal.planner.Firings;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import org.apache.calcite.plan.RelOptRule;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds the translation to Calcite's own engine, on random databases. */
class TranslationTest {
  private static final int SCALE = Integer.getInteger("tertium.scale", 1);
  private static final Generators GENERATORS =
      Generators.wholeLanguage().determinate().without(Feature.USER_PREDICATES, Feature.RECURSION);

  @TestFactory
  Seq<DynamicTest> eachOperatorMeansWhatTheEngineComputes() {
    Seq<Case> cases = Case.in("translation.txt");
    return cases.map(
        it ->
            dynamicTest(
                it.query(),
                () -> {
                  RelTree plan =
                      it.rules()
                          .foldLeft(
                              Planning.over(it.schema()).plan(it.query()).get(),
                              TranslationTest::changed);
                  for (Database database : databases(it.schema(), plan)) {
                    assertThat(executed(plan, database).fold(crash -> crash, Object.class::cast))
                        .as("%son %s", plan, database)
                        .isEqualTo(translated(plan, database).get());
                  }
                }));
  }

  /**
   * The engine has faults too. It is overruled where the translation gives what the query itself
   * does.
   */
  @Test
  void randomPlansMeanWhatTheEngineComputes() {
    int agreed = 0;
    int overruled = 0;
    for (long seed = 0; seed < 12L * SCALE; seed++) {
      Sample sample = GENERATORS.samples().draw(seed);
      String sql = SqlPrinter.of(Dialect.POSTGRES).query(sample.schema(), sample.query());
      for (RelTree plan : Planning.over(sample.schema()).plan(sql)) {
        for (Seq<Tuple> ours : translated(plan, sample.database())) {
          for (Seq<Tuple> theirs : executed(plan, sample.database())) {
            if (ours.equals(theirs)) {
              agreed++;
            } else {
              overruled++;
              assertThat(rows(sample.query(), sample.database()))
                  .as("seed %d: %son %s", seed, plan, sample.database())
                  .contains(ours);
            }
          }
        }
      }
    }
    System.out.printf("%d agreed, %d overruled%n", agreed, overruled);
    assertThat(agreed).isGreaterThan(5 * SCALE).isGreaterThan(20 * overruled);
  }

  private static RelTree changed(RelTree plan, RelOptRule rule) {
    Firings firings = Firings.of(Vector.of(rule), plan);
    assertThat(firings.all()).as("firings of %s on%n%s", rule, plan).isNotEmpty();
    return firings.after(firings.all().head());
  }

  /** Of some random ones, those on which the plan gives the most values. */
  private static Seq<Database> databases(Schema schema, RelTree plan) {
    return Vector.range(0, 20 * SCALE)
        .map(seed -> GENERATORS.databases(schema).draw(seed))
        .map(
            it ->
                new Tuple2<>(
                    it, translated(plan, it).map(rows -> rows.distinct().size()).getOrElse(-1)))
        .sortBy(it -> -it._2)
        .take(SCALE)
        .map(Tuple2::_1);
  }

  private static Option<Seq<Tuple>> translated(RelTree plan, Database database) {
    return Rejection.ifSupported(() -> new PlanTranslation(Vector.empty()).query(plan))
        .flatMap(query -> rows(query, database));
  }

  private static Option<Seq<Tuple>> rows(Query query, Database database) {
    return Session.of(Dialect.POSTGRES)
        .withDatabase(database)
        .execute(new Statement.Ask(query))
        .toOption()
        .map(step -> Vector.ofAll(step.result().get().rows()).sorted());
  }

  private static Either<String, Seq<Tuple>> executed(RelTree plan, Database database) {
    return Execution.rows(plan, Vector.empty(), database, Option.none()).map(Seq::sorted);
  }
}
