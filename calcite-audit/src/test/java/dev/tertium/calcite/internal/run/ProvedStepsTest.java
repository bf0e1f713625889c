package dev.tertium.calcite.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.calcite.internal.audit.Chains;
import dev.tertium.calcite.internal.audit.CheckedFiring;
import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.audit.QueryPair;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Most steps are proved for any inputs, so the checker never compares the plans themselves. */
class ProvedStepsTest {
  @Test
  void thePlansOfAProvedStepAgreeOnRandomDatabases() {
    FiringChecker checker =
        new FiringChecker(Checker.standard().withTimeout(Duration.ofMillis(300)));
    Chains chains = new Chains(Vector.of(AuditedRules.ALL.values()), checker, (rule, crash) -> {});
    Seq<CheckedFiring> proved =
        Iterator.range(0, 6 * Integer.getInteger("tertium.scale", 1))
            .map(seed -> Input.generated(seed))
            .flatMap(input -> Planning.over(input.tables().get()).plan(input.query()))
            .flatMap(chains::of)
            .map(Chains.Link::step)
            .filter(step -> step.verdict() instanceof Verdict.Equivalent)
            .toVector();
    assertThat(proved).anyMatch(step -> !step.firing().untouched().isEmpty());
    for (QueryPair claim : proved.flatMap(CheckedFiring::claim)) {
      for (int seed = 0; seed < 5; seed++) {
        Database database =
            Generators.wholeLanguage().databases(checker.schema(claim).get()).draw(seed);
        Session session = Session.of(Dialect.POSTGRES).withDatabase(database);
        assertThat(
                Vector.of(claim.left(), claim.right())
                    .flatMap(query -> session.execute(new Statement.Ask(query)))
                    .map(step -> step.result().get().rows().toBag())
                    .distinct())
            .as("%s on %s", claim, database)
            .hasSizeLessThan(2);
      }
    }
  }
}
