package dev.tertium.equivalence.internal.witness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.Case;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Meter;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Which databases count as counterexamples, apart from whether a search would come upon them. */
class ReferenceCheckTest {
  @TestFactory
  Seq<DynamicTest> cases() throws IOException {
    return Case.all("reference-cases.txt")
        .map(given -> DynamicTest.dynamicTest(given.name(), () -> run(given)));
  }

  private static void run(Case given) {
    Problem problem = given.problem();
    // An INSERT would round some rows, so those are read under a schema that keeps them exact.
    String schema = given.fields().getOrElse("exact", given.get("schema"));
    Session.Progress loaded =
        Session.of(given.dialect())
            .run(Source.of(schema + "; INSERT INTO t VALUES " + given.get("rows")), result -> {});
    assertThat(loaded.failure()).as(given.name()).isEmpty();
    Database database = loaded.session().database();
    DraftLayout layout = new DraftLayout(problem);
    Draft draft = new Draft(layout);
    database.rows("t").forEach(row -> draft.rows("t").add(row));
    boolean counts =
        new ReferenceCheck(problem, layout, new Meter(Deadline.after(Duration.ofMinutes(1))))
            .examine(draft.pruned())
            .isDefined();
    assertThat(counts ? "counts" : "refused").as(given.name()).isEqualTo(given.get("expect"));
  }
}
