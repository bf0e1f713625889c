package dev.tertium.engines;

import dev.tertium.engines.Outcome.Kind;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.time.Duration;
import java.util.regex.Pattern;

/** The same tables on an engine and in Tertium, and the properties that relate the two. */
final class Comparison implements AutoCloseable {
  /** Where these merge equal texts, the engine is free to show any of them. */
  private static final Pattern MERGES =
      Pattern.compile("DISTINCT |GROUP BY|MIN\\(|MAX\\(|UNION|INTERSECT|EXCEPT");

  private final Engine engine;
  private final EngineSession real;
  private final String schema;
  private Either<Diagnostic, Session> model;

  /** Creates the tables, without rows. */
  Comparison(Engine engine, Seq<SampleTable> tables) {
    Seq<String> creates = tables.map(SampleTable::create);
    this.engine = engine;
    this.real = engine.open();
    this.schema = creates.mkString(";\n");
    this.model = Either.right(Session.of(engine.dialect()));
    for (String create : creates) {
      real.require(create);
      model = execute(create).map(Session.Step::session);
    }
  }

  /** Runs a statement on both, unless one of them refuses it. */
  Outcome change(String statement) {
    Either<Diagnostic, Session.Step> step = execute(statement);
    real.require("BEGIN");
    Either<String, Rows> theirs = real.run(statement);
    real.require(step.isRight() && theirs.isRight() ? "COMMIT" : "ROLLBACK");
    if (theirs.isLeft()) {
      return Kind.ENGINE_ERROR.with(theirs.getLeft());
    }
    step.forEach(done -> model = Either.right(done.session()));
    return step.fold(Outcome::of, done -> Kind.HOLDS.with(""));
  }

  /** Adds a row to the engine alone, if it takes it. */
  void insertOnEngine(String insert) {
    real.run(insert);
  }

  /** Tertium gives the engine's result, or refuses as unsupported. */
  Outcome run(String query) {
    Either<Diagnostic, Rows> ours = execute(query).map(step -> Rows.of(step.result().get().rows()));
    return real.run(query)
        .fold(
            (ours.isRight() ? Kind.ENGINE_ERROR_ONLY : Kind.ENGINE_ERROR)::with,
            theirs -> ours.fold(Outcome::of, rows -> compare(query, theirs, rows, "Tertium")));
  }

  /** What the printer makes of a query runs, and gives that query's result. */
  Outcome print(String query) {
    return real.run(query)
        .fold(
            Kind.ENGINE_ERROR::with,
            theirs ->
                model
                    .flatMap(it -> Sql.of(engine.dialect()).query(it.schema(), Source.of(query)))
                    .fold(Outcome::of, bound -> print(query, bound, theirs)));
  }

  private Outcome print(String query, Query bound, Rows expected) {
    String printed = SqlPrinter.of(engine.dialect()).query(model.get().schema(), bound);
    return real.run(printed)
        .fold(
            error -> Kind.WRONG_ERROR.with(printed + "\n" + error),
            rows -> compare(query, expected, rows, printed));
  }

  /** Two queries whose results differ on the engine are not proved equal. */
  Outcome prove(String left, String right) {
    Either<String, Seq<Rows>> results = Either.traverseRight(Vector.of(left, right), real::run);
    if (results.isLeft()) {
      return Kind.ENGINE_ERROR.with(results.getLeft());
    }
    Rows first = results.get().head();
    Rows second = results.get().last();
    if (agree(left + right, first, second)) {
      return Kind.VACUOUS.with("");
    }
    Verdict verdict =
        Checker.standard()
            .withDialect(engine.dialect())
            .withTimeout(Duration.ofSeconds(1))
            .check(schema, left, right);
    if (verdict instanceof Verdict.Equivalent proof) {
      return Kind.FALSE_PROOF.with(first + " against " + second + "\n" + proof.notes());
    }
    if (verdict instanceof Verdict.Invalid invalid) {
      return Outcome.of(invalid.diagnostic());
    }
    return (verdict instanceof Verdict.Unsupported ? Kind.UNSUPPORTED : Kind.HOLDS).with("");
  }

  private Outcome compare(String query, Rows expected, Rows actual, String whose) {
    return agree(query, expected, actual)
        ? Kind.HOLDS.with("")
        : Kind.WRONG_RESULT.with("%s: %s%n%s: %s".formatted(engine, expected, whose, actual));
  }

  private static boolean agree(String query, Rows first, Rows second) {
    return first.agreesWith(second)
        || (MERGES.matcher(query).find() && first.agreesButForSpelling(second));
  }

  private Either<Diagnostic, Session.Step> execute(String statement) {
    return model.flatMap(
        session ->
            Sql.of(engine.dialect())
                .statement(session.schema(), Source.of(statement))
                .flatMap(session::execute));
  }

  @Override
  public void close() {
    real.close();
  }
}
