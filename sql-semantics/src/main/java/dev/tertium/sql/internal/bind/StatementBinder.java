package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.bind.definition.DefinitionBinder;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.ChangeBinder;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SkippedStatement;
import dev.tertium.sql.internal.parse.SqlParser.AskContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import java.util.function.Function;

/** Binds a statement of any kind. */
public final class StatementBinder {
  private StatementBinder() {}

  /** Parses and binds a statement. One without a bearing on results leaves the schema as it is. */
  public static Statement bind(Binder binder, String text) {
    return bind(
        binder,
        text,
        what -> {
          throw Rejection.unsupported(what);
        });
  }

  /** The same, given the schema that follows a statement that is skipped with a caveat. */
  static Statement bind(Binder binder, String text, Function<String, Schema> caveat) {
    StatementContext tree;
    try {
      tree = Parsing.statement(text, binder.profile.lexis);
    } catch (Rejection rejection) {
      SkippedStatement skipped =
          SkippedStatement.of(text, binder.profile.lexis).getOrElseThrow(() -> rejection);
      return switch (skipped.bearing()) {
        case NONE -> new Statement.Define(binder.schema);
        case CAVEAT -> new Statement.Define(caveat.apply(skipped.what()));
        case UNSUPPORTED -> throw Rejection.unsupported(skipped.what());
      };
    }
    return bind(binder, tree);
  }

  public static Statement bind(Binder binder, StatementContext statement) {
    return Rejection.locating(
        statement,
        () ->
            statement instanceof AskContext ask
                ? new Statement.Ask(
                    new QueryBinder(binder, NameScope.EMPTY).settled(ask.query()).query())
                : new ChangeBinder(binder)
                    .bind(statement)
                    .getOrElse(
                        () -> new Statement.Define(new DefinitionBinder(binder).bind(statement))));
  }
}
