package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The data files hold on the reference semantics, on the fast path, and of the printed query. */
class CasesTest {
  @TestFactory
  Iterable<DynamicTest> eachFile() {
    return Vector.of(Dialect.values())
        .flatMap(Cases::of)
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.toString(),
                    () -> SoftAssertions.assertSoftly(softly -> run(file, softly))));
  }

  private static void run(Cases file, SoftAssertions softly) {
    Session session = Session.of(file.dialect());
    assertThat(file.all()).isNotEmpty();
    for (Cases.Case each : file.all()) {
      Database database = session.database();
      Either<Diagnostic, Statement> bound =
          Sql.of(file.dialect()).statement(database.schema(), Source.of(each.sql()));
      Either<Diagnostic, Session.Step> step = bound.flatMap(session::execute);
      Seq<String> outcomes = Vector.of(step.fold(CasesTest::refusal, done -> "ok"));
      if (bound.getOrNull() instanceof Statement.Ask ask) {
        Query query = ask.query();
        softly
            .assertThat(WellFormed.in(database.schema()).check(query).swap())
            .as(each.sql())
            .isEmpty();
        outcomes =
            Vector.of(
                reference(query, database),
                step.fold(
                    CasesTest::refusal, done -> Cases.outcome(query, done.result().get().rows())));
        if (!each.isRefused()) {
          String printed = SqlPrinter.of(file.dialect()).query(database.schema(), query);
          Dialect reader = file.dialect() == Dialect.SIMPLE ? Dialect.POSTGRES : file.dialect();
          softly
              .assertThat(
                  Sql.of(reader)
                      .query(database.schema(), Source.of(printed))
                      .fold(CasesTest::refusal, back -> reference(back, database)))
              .as(printed)
              .isEqualTo(each.expected());
        }
      }
      for (String outcome : outcomes) {
        if (each.isRefused()) {
          String[] parts = each.expected().split(": ", 2);
          softly.assertThat(outcome).as(each.sql()).startsWith(parts[0]).contains(parts[1]);
        } else {
          softly.assertThat(outcome).as(each.sql()).isEqualTo(each.expected());
        }
      }
      session = step.map(Session.Step::session).getOrElse(session);
    }
  }

  private static String reference(Query query, Database database) {
    try {
      return Cases.outcome(query, Interpretation.ofBags(Sem3.INSTANCE, database).sequence(query));
    } catch (EvaluationException e) {
      return refusal(Diagnostic.of(e));
    }
  }

  private static String refusal(Diagnostic diagnostic) {
    return (diagnostic.kind() == Diagnostic.Kind.UNSUPPORTED ? "unsupported: " : "error: ")
        + diagnostic.message();
  }
}
