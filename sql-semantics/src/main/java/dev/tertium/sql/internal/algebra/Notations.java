package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.StatementBinder;
import dev.tertium.sql.internal.bind.definition.DefinitionRunner;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.Scripts;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Seq;
import io.vavr.control.Either;

/**
 * Tells which notation a text is in, and reads it accordingly: SQL, relational algebra, or a data
 * set of RelaX.
 */
public record Notations(Profile profile) {
  /** Where each statement of a script stands. A data set comes as the SQL that creates it. */
  public Either<Diagnostic, Seq<Span>> statements(Source script) {
    return Rejection.reading(
        new Span(script, 0, script.text().length()),
        () -> {
          Source sql =
              DataSet.isOne(script.text())
                  ? new Source(script.name() + " (as SQL)", DataSet.script(script.text(), profile))
                  : script;
          return AlgebraParser.rejoined(Scripts.split(sql, profile.lexis), profile.lexis);
        });
  }

  public Statement bind(Schema schema, String text) {
    if (DataSet.isOne(text)) {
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
    return AlgebraParser.read(text, profile.lexis, binder.schema)
        .<Statement>map(program -> AlgebraBinder.bind(binder, program))
        .orElse(
            () ->
                DefinitionRunner.statement(profile, binder.schema, text).map(Statement.Define::new))
        .getOrElse(() -> StatementBinder.bind(binder, text));
  }

  private static boolean callsUnmodelled(Query query) {
    return Nodes.of(Term.Apply.class, query)
        .exists(call -> call.function() instanceof Opaque || call.function() instanceof Supplied);
  }
}
