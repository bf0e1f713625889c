package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.ChangeBinder;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AskContext;
import dev.tertium.sql.internal.parse.SqlParser.FunctionTableContext;
import dev.tertium.sql.internal.parse.SqlParser.NestedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.internal.parse.SqlParser.UpsertContext;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Binds a query, or a change of rows. */
public final class StatementBinder {
  /**
   * Statements that the grammar lacks, by their tokens in upper case and with a blank between them.
   */
  private static final Map<String, String> BEYOND =
      LinkedHashMap.of(
          "(INSERT|UPDATE) (OR|IGNORE) .*",
          "this way to resolve a conflict",
          ".* RETURNING .*",
          "RETURNING, outside a comparison of two changes",
          "(INSERT|REPLACE) .*(VALUE \\(|\\( \\) VALUES|VALUES \\( \\)).*",
          "VALUE, or an INSERT of no values",
          ".* ON CONFLICT \\(.*\\) WHERE .* DO .*",
          "ON CONFLICT for a partial index",
          ".* I?LIKE (ANY|SOME|ALL) \\( SELECT .*",
          "LIKE with a subquery of patterns",
          ".* \\) AS (\\w+ )?\\( \\w+ (INT|INTEGER|BIGINT|TEXT|VARCHAR|NUMERIC|BOOLEAN|UUID|DATE|JSONB?) .*",
          "a list of columns with their types",
          "COPY .*",
          "COPY");

  private static final int TOKENS_READ = 80;

  private StatementBinder() {}

  public static Statement bind(Binder binder, String text) {
    StatementContext tree;
    try {
      tree = Parsing.statement(text, binder.profile.lexis);
    } catch (Rejection rejection) {
      String words =
          TokenReader.of(text, binder.profile.lexis)
              .tokens()
              .take(TOKENS_READ)
              .map(Token::getText)
              .mkString(" ")
              .toUpperCase(Locale.ROOT);
      throw BEYOND
          .find(it -> words.matches("(?s)" + it._1))
          .fold(() -> rejection, it -> Rejection.unsupported(it._2));
    }
    return bind(binder, tree);
  }

  public static Statement bind(Binder binder, StatementContext statement) {
    try {
      return Rejection.locating(
          statement,
          () ->
              statement instanceof AskContext ask
                  ? new Statement.Ask(new QueryBinder(binder, NameScope.EMPTY).shown(ask.query()))
                  : ChangeBinder.bind(binder, statement));
    } catch (Rejection rejection) {
      throw mayHaveFurtherColumns(binder, statement)
              && String.valueOf(rejection.getMessage()).matches("(?s)no (column|table) .* in .*")
          ? rejection.doubted()
          : rejection;
    }
  }

  /**
   * The engine knows the columns of a function in FROM, SQLite sees into a join that has an alias,
   * and MySQL shows an upsert its source.
   */
  private static boolean mayHaveFurtherColumns(Binder binder, StatementContext statement) {
    return !Parsing.below(FunctionTableContext.class, statement).isEmpty()
        || (binder.follows(Convention.NAMES_REACH_FORWARD)
            && Parsing.below(NestedTableContext.class, statement)
                .exists(it -> it.tableAlias() != null))
        || (binder.follows(Convention.ON_DUPLICATE_KEY)
            && !Parsing.below(UpsertContext.class, statement).isEmpty()
            && !Parsing.below(SelectContext.class, statement).isEmpty());
  }

  /** The query that a statement asks, or the rows that it leaves. A definition has none. */
  public static Option<Query> queryOf(Statement statement) {
    if (statement instanceof Statement.Ask ask) {
      return Option.of(ask.query());
    }
    return statement instanceof Statement.Change change
        ? Option.of(change.contents())
        : Option.none();
  }

  /** A query with its values as they are carried, and not as a result shows them. */
  public static Option<Query> asCarried(Profile profile, Schema schema, String text) {
    return Rejection.attempt(() -> Parsing.statement(text, profile.lexis))
        .flatMap(statement -> Option.of(statement.getRuleContext(QueryContext.class, 0)))
        .flatMap(
            query ->
                Rejection.attempt(
                    () ->
                        new QueryBinder(QueryBinder.binder(profile, schema), NameScope.EMPTY)
                            .settled(query)
                            .query()));
  }
}
