package dev.tertium.equivalence.internal.problem;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.bind.Returning;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.limit.RecentResults;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.Warning;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.function.Consumer;

/**
 * Two statements, bound against one schema.
 *
 * @param returned for two changes of which one has a RETURNING, the rows that each returns
 */
public record StatementPair(Schema schema, Statement left, Statement right, Seq<Query> returned) {
  /** Many pairs share a schema, which is then read once. */
  private static final RecentResults<Tuple2<Dialect, Source>, Either<Diagnostic, Schema>> SCHEMAS =
      new RecentResults<>(128);

  public StatementPair(Schema schema, Statement left, Statement right) {
    this(schema, left, right, Vector.empty());
  }

  /** Reads them from SQL. Tables and parameters that the schema lacks are inferred. */
  public static Either<Diagnostic, StatementPair> read(
      Dialect dialect, Source schema, Source left, Source right, Consumer<Warning> warnings) {
    Sql sql = Sql.of(dialect).withOpaqueParts();
    Seq<Returning> both = Vector.of(left, right).map(it -> Returning.cut(it, Profile.of(dialect)));
    return SCHEMAS
        .get(new Tuple2<>(dialect, schema), () -> sql.schema(schema))
        .flatMap(
            declared -> {
              Schema tables =
                  sql.completed(
                      declared,
                      both.map(Returning::statement).appendAll(both.flatMap(Returning::items)));
              tables.warnings().forEach(warnings);
              return Either.traverseRight(both, it -> sql.statement(tables, it.statement()))
                  .flatMap(
                      bound ->
                          returned(sql, tables, both, bound)
                              .map(
                                  rows ->
                                      new StatementPair(tables, bound.head(), bound.last(), rows)));
            });
  }

  /**
   * A change without RETURNING returns no rows. An item may name a joined table, which is not
   * modelled.
   */
  private static Either<Diagnostic, Seq<Query>> returned(
      Sql sql, Schema schema, Seq<Returning> both, Seq<Statement> bound) {
    Query none = new Query.Select(Quantifier.ALL, Vector.empty(), Vector.empty(), Condition.FALSE);
    return Either.traverseRight(
        both.zip(bound).filter(any -> both.exists(it -> it.items().isDefined())),
        side ->
            side._1
                .items()
                .fold(
                    () -> Either.right(none),
                    items ->
                        sql.query(schema, items)
                            .mapLeft(
                                it ->
                                    Diagnostic.of(
                                        Diagnostic.Kind.UNSUPPORTED,
                                        "this RETURNING: " + it.message()))
                            .flatMap(query -> Returning.rows(schema, side._2, query))));
  }
}
