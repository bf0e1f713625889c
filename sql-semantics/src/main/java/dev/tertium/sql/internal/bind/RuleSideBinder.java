package dev.tertium.sql.internal.bind;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Span;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.Placeholders;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.schema.Schema;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Binds one side of a rewrite rule. */
public final class RuleSideBinder {
  private static final Pattern BEGINS_AS_QUERY =
      Pattern.compile("(?is)(?:[(\\s]++|--[^\\n]*+|/\\*.*?\\*/)*+(?:select|values|with|table)\\b");

  private RuleSideBinder() {}

  /** A query or an expression of PostgreSQL, as the text turns out to be. */
  public static Either<Diagnostic, Node> bind(Placeholders placeholders, Schema schema, Span text) {
    return asWritten(placeholders, schema, text).map(side -> Macros.expandUnlessFor("", side));
  }

  private static Either<Diagnostic, Node> asWritten(
      Placeholders placeholders, Schema schema, Span text) {
    Profile profile = Profile.of(Dialect.POSTGRES);
    Binder binder = QueryBinder.binder(profile, schema);
    binder.placeholders = placeholders;
    binder.refusesOpaque = true;
    NameScope scope = placeholders.scope();
    Supplier<Node> expression =
        () -> binder.in(scope).value(Parsing.expression(text.text(), profile.lexis)).term();
    if (!BEGINS_AS_QUERY.matcher(text.text()).lookingAt()) {
      return Rejection.reading(text, expression);
    }
    Either<Diagnostic, QueryContext> query =
        Rejection.reading(text, () -> Parsing.statement(text.text(), profile.lexis))
            .flatMap(
                statement ->
                    Option.of(statement.getRuleContext(QueryContext.class, 0))
                        .toEither(
                            () ->
                                Diagnostic.of(
                                        Diagnostic.Kind.INVALID,
                                        "expected a query or an expression")
                                    .at(text)));
    // An expression may begin with a subquery.
    return query.isLeft()
            && Rejection.reading(text, () -> Parsing.expression(text.text(), profile.lexis))
                .isRight()
        ? Rejection.reading(text, expression)
        : query.flatMap(
            parsed ->
                Rejection.reading(
                    text, () -> new QueryBinder(binder, scope).query(parsed).query()));
  }
}
