package dev.tertium.workbench.playground.answer;

import dev.tertium.sql.Budget;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.Translations;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.trace.AlgebraTrace;
import dev.tertium.sql.trace.Annotation;
import dev.tertium.sql.trace.Trace;
import dev.tertium.workbench.console.InputException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's result under both logics, its translation, and its trace. */
final class RunAnswers {
  private static final int MOST_VARIABLES = 30;

  private RunAnswers() {}

  record Result(
      List<String> columns, List<List<@Nullable String>> rows, int count, List<String> notes) {}

  record Run(
      java.util.Map<String, Object> results,
      boolean agree,
      String translation,
      Object trace,
      TraceJson.@Nullable Branch written) {}

  static Run run(Request request) {
    Database database = TableAnswers.database(request);
    Query query =
        Sql.of(request.dialect())
            .query(database.schema(), request.source("query"))
            .getOrElseThrow(InputException::new);
    Budget budget = request.budget();

    Seq<Either<Diagnostic, Annotation.Outcome>> outcomes =
        Vector.of(Logic.THREE_VALUED, Logic.TWO_VALUED)
            .map(logic -> request.semiring().evaluate(query, database, logic, budget));
    if (outcomes.forAll(Either::isLeft)) {
      throw new InputException(outcomes.head().getLeft());
    }
    Seq<Object> results =
        outcomes.map(outcome -> outcome.fold(CommonJson::error, RunAnswers::result));
    return new Run(
        java.util.Map.of("3vl", results.get(0), "2vl", results.get(1)),
        outcomes.map(outcome -> outcome.map(it -> it.result().rows().toBag())).distinct().size()
            == 1,
        SqlPrinter.of(request.dialect()).query(database.schema(), Translations.tt(query)),
        Trace.of(query, database, request.logic(), budget)
            .fold(CommonJson::error, trace -> new TraceJson().of(trace.root())),
        AlgebraTrace.of(
                request.dialect(), request.source("query"), database, request.logic(), budget)
            .map(new TraceJson()::of)
            .getOrNull());
  }

  private static Result result(Annotation.Outcome outcome) {
    CommonJson.Rows rows =
        CommonJson.Rows.of("", outcome.result().names(), outcome.result().rows());
    Seq<String> notes =
        outcome.variables().toVector().take(MOST_VARIABLES).map(it -> it._1 + " = " + it._2);
    return new Result(rows.columns(), rows.rows(), rows.count(), notes.asJava());
  }
}
