package dev.tertium.sql;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.plan.Plan;
import dev.tertium.sql.internal.plan.runtime.BudgetException;
import dev.tertium.sql.internal.store.Breach;
import dev.tertium.sql.internal.store.Store;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;

/**
 * A database, and the way in which SQL is run on it. A session is immutable: a statement gives a
 * new one, and a statement that fails gives none, so it changes nothing.
 */
public final class Session {
  /** The result of a query: the names and types of its columns, and its rows in order. */
  public record Result(Seq<String> names, Seq<SqlType> types, ImmutableList<Tuple> rows) {}

  /**
   * What came of a statement.
   *
   * @param session the session afterwards
   * @param result the result, if the statement is a query
   * @param changedRows the number of rows that it inserted, updated or deleted
   */
  public record Step(Session session, Option<Result> result, long changedRows) {}

  /**
   * How far a script got.
   *
   * @param session the session after the last statement that succeeded
   * @param failure what stopped the script, if it did not reach its end
   */
  public record Progress(Session session, Option<Diagnostic> failure) {}

  private final Sql sql;
  private final Logic logic;
  private final Budget budget;
  private final Store store;

  private Session(Sql sql, Logic logic, Budget budget, Store store) {
    this.sql = sql;
    this.logic = logic;
    this.budget = budget;
    this.store = store;
  }

  /** A session without tables, under three-valued logic and the default budget. */
  public static Session of(Dialect dialect) {
    return new Session(
        Sql.of(dialect),
        Logic.THREE_VALUED,
        Budget.DEFAULT,
        Store.of(Database.empty(Schema.EMPTY)));
  }

  /** The same under another logic. Constraints are checked in three-valued logic regardless. */
  public Session withLogic(Logic other) {
    return new Session(sql, other, budget, store);
  }

  /** The same with another budget for each statement. It holds the recursion limit too. */
  public Session withBudget(Budget other) {
    return new Session(sql, logic, other, store);
  }

  /** The same on another database, whose rows are taken as they are: see {@link Integrity}. */
  public Session withDatabase(Database database) {
    return with(Store.of(database));
  }

  /** The tables and views. */
  public Schema schema() {
    return store.schema();
  }

  /** The rows of all tables. */
  public Database database() {
    return store.database();
  }

  /** Runs the statements of a script until one fails, and hands on the result of each query. */
  public Progress run(Source script, Consumer<Result> results) {
    Iterator<Span> rest = sql.script(script).iterator();
    Progress progress = new Progress(this, Option.none());
    boolean afterChange = false;
    while (rest.hasNext() && progress.failure.isEmpty()) {
      Session session = progress.session;
      List<Result> ready = new ArrayList<>();
      // Each change would start a deep thread of its own, so those in a row share one.
      progress =
          afterChange
              ? DeepThreads.call(() -> session.runToResult(rest, ready))
              : session.runOne(rest.next(), ready);
      afterChange = ready.isEmpty();
      ready.forEach(results);
    }
    return progress;
  }

  private Progress runToResult(Iterator<Span> rest, List<Result> ready) {
    Progress progress = new Progress(this, Option.none());
    while (rest.hasNext() && progress.failure.isEmpty() && ready.isEmpty()) {
      progress = progress.session.runOne(rest.next(), ready);
    }
    return progress;
  }

  private Progress runOne(Span text, List<Result> ready) {
    Either<Diagnostic, Step> step = execute(text);
    step.forEach(it -> it.result.forEach(ready::add));
    return step.fold(
        failure -> new Progress(this, Option.of(failure)),
        it -> new Progress(it.session, Option.none()));
  }

  /** Reads and runs one of the statements of a {@linkplain Sql#script script}. */
  public Either<Diagnostic, Step> execute(Span text) {
    return sql.statement(schema(), text)
        .flatMap(statement -> execute(statement).mapLeft(failure -> failure.at(text)));
  }

  /** Runs a statement that is bound against this session's schema. */
  public Either<Diagnostic, Step> execute(Statement statement) {
    // A change runs the constraints of the schema too, whatever their size.
    return statement instanceof Statement.Ask ask
        ? DeepThreads.over(ask.query(), () -> perform(statement))
        : DeepThreads.call(() -> perform(statement));
  }

  private Either<Diagnostic, Step> perform(Statement statement) {
    try {
      if (statement instanceof Statement.Ask ask) {
        Query query = ask.query();
        Result result =
            new Result(query.names(), query.types(), Lists.immutable.withAll(evaluate(query)));
        return Either.right(new Step(this, Option.of(result), 0));
      }
      return statement instanceof Statement.Define define
          ? step(store.define(define.schema()), 0)
          : change((Statement.Change) statement);
    } catch (EvaluationException e) {
      return Either.left(sql.failure(e));
    } catch (BudgetException e) {
      return Either.left(Diagnostic.of(e));
    }
  }

  private Either<Diagnostic, Step> change(Statement.Change change) {
    String table = change.table().name();
    if (Catalog.of(schema()).sharesRows(table)) {
      return Either.left(
          Diagnostic.of(
              Diagnostic.Kind.UNSUPPORTED, "a change of a table that has a parent or a child"));
    }
    if (change instanceof Statement.Insert insert) {
      ListIterable<Tuple> rows = evaluate(insert.rows());
      return step(store.insert(table, rows), rows.size());
    }
    ListIterable<Tuple> after = evaluate(change.contents());
    int changed = changedRows(change, after.size());
    return step(changed == 0 ? Either.right(store) : store.replace(table, after), changed);
  }

  private int changedRows(Statement.Change change, int rowsAfter) {
    if (change instanceof Statement.Update update) {
      return evaluate(
              new Query.SelectStar(
                  Quantifier.ALL, Vector.of(update.table().binding()), update.where()))
          .size();
    }
    return change instanceof Statement.Replace replace
        ? evaluate(replace.rows()).size()
        : store.size(change.table().name()) - rowsAfter;
  }

  private ListIterable<Tuple> evaluate(Query query) {
    return Plan.of(query, logic).start(store::rows, budget).rows();
  }

  private Either<Diagnostic, Step> step(Either<Breach, Store> after, long changedRows) {
    return after.bimap(
        breach -> Diagnostic.of(Diagnostic.Kind.FAILED, breach.message()),
        next -> new Step(with(next), Option.none(), changedRows));
  }

  private Session with(Store other) {
    return new Session(sql, logic, budget, other);
  }
}
