package dev.tertium.engines;

import dev.tertium.engines.Outcome.Kind;
import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.value.Value;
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

  /** With these, an engine need not evaluate every expression on every row. */
  private static final Pattern SKIPS =
      Pattern.compile("\\b(WHERE|JOIN|AND|OR|IN|LIMIT|COUNT|INTERSECT|EXCEPT)\\b");

  /** The class of SQLSTATE for a bad value, as opposed to bad SQL. */
  private static final String DATA_EXCEPTION = "22";

  private static final Pattern NOT_FINITE = Pattern.compile("NaN|nfinity|'-0|0000-00");
  private static final Pattern NEAR_A_LIMIT = Pattern.compile("\\d{7}|\\de\\d\\d|'9999|'1000");

  private static final Duration TIMEOUT = Duration.ofMillis(Long.getLong("tertium.millis", 1000));

  private final Engine engine;
  private final EngineSession real;
  private final Seq<SampleTable> tables;
  private Either<Diagnostic, Session> model;

  /** Creates the tables, without rows. */
  Comparison(Engine engine, Seq<SampleTable> tables) {

    this.engine = engine;
    this.real = engine.open();
    this.tables = tables;
    this.model = Either.right(Session.of(engine.dialect()));
    for (String create : tables.map(SampleTable::create)) {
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
            theirs ->
                ours.fold(
                    refusal -> refused(query, theirs, refusal),
                    rows -> unlessContradicted(compare(query, theirs, rows, "Tertium"), query)));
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

  /**
   * An outcome, unless it is a fault and the engine disagrees with itself on one of the queries.
   */
  private Outcome unlessContradicted(Outcome outcome, String... queries) {
    if (!outcome.kind().isFault()) {
      return outcome;
    }
    Seq<Rows> usual = Vector.of(queries).flatMap(real::run);
    engine.optimising(false).forEach(real::require);
    Seq<Rows> plain = Vector.of(queries).flatMap(real::run);
    engine.optimising(true).forEach(real::require);
    return usual.corresponds(plain, Rows::agreesButForSpelling)
        ? outcome
        : Kind.CONTRADICTION.with(outcome.detail());
  }

  /** A function that has met a NULL need not evaluate its other arguments either. */
  private static Outcome refused(String query, Rows theirs, Diagnostic refusal) {
    return refusal.kind() == Diagnostic.Kind.FAILED
            && (SKIPS.matcher(query).find()
                || theirs.all().exists(row -> row.exists(Value::isNull)))
        ? Kind.ORDER_OF_EVALUATION.with(refusal.message())
        : Outcome.of(refusal);
  }

  private Outcome print(String query, Query bound, Rows expected) {
    String printed = SqlPrinter.of(engine.dialect()).query(model.get().schema(), bound);
    return real.run(printed)
        .fold(
            error ->
                (error.startsWith(DATA_EXCEPTION) && SKIPS.matcher(query).find()
                        ? Kind.ORDER_OF_EVALUATION
                        : Kind.WRONG_ERROR)
                    .with(printed + "\n" + error),
            rows -> unlessContradicted(compare(query, expected, rows, printed), query, printed));
  }

  /**
   * Two queries whose results differ on the engine are not proved equal, and a counterexample
   * holds.
   */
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
            .withTimeout(TIMEOUT)
            .check(tables.map(SampleTable::create).mkString(";\n"), left, right);
    if (verdict instanceof Verdict.Equivalent proof) {
      String texts = tables.flatMap(SampleTable::inserts).mkString() + left + right;
      return proof.assumptions().forAll(it -> isGranted(it.kind(), texts, first, second))
          ? unlessContradicted(
              Kind.FALSE_PROOF.with(first + " against " + second + "\n" + proof.notes()),
              left,
              right)
          : Kind.ASSUMED.with(proof.notes());
    }
    if (verdict instanceof Verdict.Different different) {
      return replay(different.counterexample().script(), left, right);
    }
    if (verdict instanceof Verdict.Invalid invalid) {
      return Outcome.of(invalid.diagnostic());
    }
    return (verdict instanceof Verdict.Unsupported ? Kind.UNSUPPORTED : Kind.UNDECIDED).with("");
  }

  /** Whether the rows and queries, in some texts, surely meet an assumption. */
  private boolean isGranted(Assumption.Kind assumption, String texts, Rows first, Rows second) {
    return switch (assumption) {
      case NO_ERRORS, UTC, ENFORCED_KEYS, NO_TRIGGERS, UNORDERED -> true;
      case CODE_POINT_ORDER -> engine == Engine.POSTGRES;
      case FINITE -> !NOT_FINITE.matcher(texts + first + second).find();
      case IN_RANGE -> !NEAR_A_LIMIT.matcher(texts).find();
      case SPELLING -> !first.agreesButForSpelling(second);
      case ROUNDING, DECLARED_TYPES -> false;
    };
  }

  private Outcome replay(String script, String left, String right) {
    Seq<String> statements =
        tables
            .map(table -> "DELETE FROM " + table.name())
            .appendAll(Vector.of(script.split(";\n")).reject(String::isBlank))
            .append(left)
            .append(right);
    real.require("BEGIN");
    Either<String, Seq<Rows>> results = Either.traverseRight(statements, real::run);
    real.require("ROLLBACK");
    return results
        .map(all -> all.takeRight(2))
        .filterOrElse(
            both -> !both.head().isExactly(both.last()), both -> "both give " + both.head())
        .fold(why -> Kind.FALSE_COUNTEREXAMPLE.with(script + why), both -> Kind.HOLDS.with(""));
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
