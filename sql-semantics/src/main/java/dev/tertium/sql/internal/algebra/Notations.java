package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.bind.StatementBinder;
import dev.tertium.sql.internal.bind.definition.DefinitionRunner;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.Scripts;
import dev.tertium.sql.internal.walk.Subnodes;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;

/**
 * Tells which notation a text is in, and reads it accordingly: SQL, relational algebra, or a data
 * set of RelaX.
 */
public record Notations(Profile profile) {
  private static final String SELECT = "select ";

  /** Where each statement of a script stands. A data set comes as the SQL that creates it. */
  public Either<Diagnostic, Seq<Span>> statements(Source script) {
    String text = script.text();
    if (isSelect(text) && text.indexOf(';') < 0) {
      return Either.right(Vector.of(new Span(script, 0, text.stripTrailing().length())));
    }
    return Rejection.reading(
        new Span(script, 0, text.length()),
        () -> {
          Source sql =
              DataSet.isOne(text)
                  ? new Source(script.name() + " (as SQL)", DataSet.script(text, profile))
                  : script;
          return AlgebraParser.rejoined(Scripts.split(sql, profile.lexis), profile.lexis);
        });
  }

  public Statement bind(Schema schema, String text) {
    if (!isSelect(text) && DataSet.isOne(text)) {
      DataSet.script(text, profile);
      throw Rejection.invalid("a data set is a whole script, not a query or a statement")
          .hinting("give it as an argument of its own");
    }
    return bind(QueryBinder.binder(profile, schema), text);
  }

  /** The same, but the first part that is not modelled is refused at its place. */
  public Statement bindModelled(Schema schema, String text) {
    Statement statement = bind(schema, text);
    for (Query unmodelled : StatementBinder.queryOf(statement).filter(Notations::callsUnmodelled)) {
      Binder binder = QueryBinder.binder(profile, schema);
      binder.refusesOpaque = true;
      bind(binder, text);
      Binder.requireModelled(unmodelled);
    }
    return statement;
  }

  private Statement bind(Binder binder, String text) {
    if (isSelect(text)) {
      return StatementBinder.bind(binder, text);
    }
    return AlgebraParser.read(text, profile.lexis, binder.schema)
        .<Statement>map(program -> AlgebraBinder.bind(binder, program))
        .orElse(
            () ->
                DefinitionRunner.statement(profile, binder.schema, text).map(Statement.Define::new))
        .getOrElse(() -> StatementBinder.bind(binder, text));
  }

  /**
   * Tells the commonest statement from every other notation, and from a definition, at a glance.
   */
  private static boolean isSelect(String text) {
    return text.regionMatches(true, 0, SELECT, 0, SELECT.length()) && text.indexOf('{') < 0;
  }

  private static boolean callsUnmodelled(Query query) {
    return Subnodes.calls(query, it -> it instanceof Opaque || it instanceof Supplied);
  }
}
