package dev.tertium.sql;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.algebra.Notations;
import dev.tertium.sql.internal.bind.definition.DefinitionRunner;
import dev.tertium.sql.internal.bind.infer.SchemaInference;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.Scripts;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.function.Supplier;

/**
 * Reads the SQL of one dialect into the core. What it gives is typed and well-formed. A query may
 * also be in relational algebra, and a script may be a data set of RelaX.
 */
public final class Sql {
  /** A statement of so many characters is read on the caller's own stack. */
  private static final int SHORT = 400;

  private final Dialect dialect;
  private final Profile profile;
  private final Notations notations;

  private final boolean admitsOpaque;

  private Sql(Dialect dialect, boolean admitsOpaque) {
    this.dialect = dialect;
    this.profile = Profile.of(dialect);
    this.notations = new Notations(profile);
    this.admitsOpaque = admitsOpaque;
  }

  /** The reader of a dialect. */
  public static Sql of(Dialect dialect) {
    return new Sql(dialect, false);
  }

  /**
   * The same reader, but a function, an operator or a type that is not modelled becomes opaque, and
   * is not refused. Such a statement can be compared with another, but not run.
   */
  public Sql withOpaqueParts() {
    return new Sql(dialect, true);
  }

  /**
   * The tables and views that a script creates, which may be a dump. Statements about rows are
   * passed over, and what is not modelled is named among the schema's {@linkplain Schema#warnings
   * warnings}.
   */
  public Either<Diagnostic, Schema> schema(Source script) {
    return DeepThreads.call(
        () ->
            Either.traverseRight(Scripts.files(script), notations::statements)
                .flatMap(all -> DefinitionRunner.script(profile, all.flatMap(it -> it))));
  }

  /**
   * A schema with what some statements use and it does not declare: their parameters and, if it is
   * empty, their tables. Types follow from uses. What was assumed is among its warnings.
   */
  public Schema completed(Schema declared, Seq<Source> statements) {
    return DeepThreads.call(
        () ->
            SchemaInference.complete(
                profile,
                declared,
                statements.map(Source::text),
                admitsOpaque,
                SqlPrinter.of(dialect)::schema));
  }

  /** One query. */
  public Either<Diagnostic, Query> query(Schema schema, Source source) {
    return statement(schema, source)
        .flatMap(
            statement ->
                statement instanceof Statement.Ask ask
                    ? Either.right(ask.query())
                    : Either.left(
                        Diagnostic.of(Diagnostic.Kind.INVALID, "expected a query, such as a SELECT")
                            .at(script(source).head())));
  }

  /** One statement. */
  public Either<Diagnostic, Statement> statement(Schema schema, Source source) {
    return statement(schema, whole(source));
  }

  /** One of the statements of a {@link #script}, under the schema of its moment. */
  public Either<Diagnostic, Statement> statement(Schema schema, Span text) {
    Supplier<Statement> binding =
        () ->
            admitsOpaque
                ? notations.bind(schema, text.text())
                : notations.bindModelled(schema, text.text());
    return text.end() - text.start() <= SHORT && schema.views().isEmpty()
        ? Rejection.reading(text, binding)
        : readDeeply(text, binding);
  }

  /** Where each statement of a script stands. */
  public Seq<Span> script(Source script) {
    // A data set with a mistake stays in one piece, and reading that piece reports the mistake.
    return notations.statements(script).getOrElse(() -> Vector.of(whole(script)));
  }

  /**
   * One expression over a row of a table, which is table 0 of the term's context. A condition comes
   * as a {@link Term.TruthOf}.
   */
  public Either<Diagnostic, Term> expression(TableDefinition row, Source source) {
    return readDeeply(
        whole(source),
        () ->
            QueryBinder.binder(profile, Schema.EMPTY.with(row))
                .expression(row, Parsing.expression(source.text(), profile.lexis)));
  }

  /** Where types are dynamic, the engine goes on with a float or an infinity when Tertium stops. */
  Diagnostic failure(EvaluationException error) {
    return Diagnostic.of(
        profile.follows(Convention.DYNAMIC_TYPING) && !error.isUnsupported()
            ? EvaluationException.unsupported("going on where " + error.getMessage())
            : error);
  }

  private static Span whole(Source source) {
    return new Span(source, 0, source.text().length());
  }

  private static <R> Either<Diagnostic, R> readDeeply(Span text, Supplier<R> reading) {
    return DeepThreads.call(() -> Rejection.reading(text, reading));
  }
}
