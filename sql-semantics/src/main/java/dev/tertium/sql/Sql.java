package dev.tertium.sql;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.algebra.AlgebraParser;
import dev.tertium.sql.internal.algebra.DataSet;
import dev.tertium.sql.internal.bind.AlgebraBinder;
import dev.tertium.sql.internal.bind.Assumptions;
import dev.tertium.sql.internal.bind.Binder;
import dev.tertium.sql.internal.bind.SchemaScript;
import dev.tertium.sql.internal.bind.Switches;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.Scripts;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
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
  private final Switches switches;

  private Sql(Dialect dialect) {
    this.dialect = dialect;
    this.switches = Switches.of(dialect);
  }

  /** The reader of a dialect. */
  public static Sql of(Dialect dialect) {
    return new Sql(dialect);
  }

  /**
   * The tables and views that a script creates, which may be a dump. Statements about rows are
   * passed over, and what is not modelled is named among the schema's {@linkplain Schema#warnings
   * warnings}.
   */
  public Either<Diagnostic, Schema> schema(Source script) {
    return DeepThreads.call(
        () ->
            read(whole(script), () -> DataSet.isOne(script.text()) ? asSql(script.text()) : "")
                .flatMap(any -> SchemaScript.read(switches, script(script))));
  }

  /**
   * A schema with what some statements use and it does not declare: their parameters and, if it is
   * empty, their tables. Types follow from uses. What was assumed is among its warnings.
   */
  public Schema completed(Schema declared, Seq<Source> statements) {
    return DeepThreads.call(
        () ->
            Assumptions.complete(
                switches, declared, statements.map(Source::text), SqlPrinter.of(dialect)::schema));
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
    Supplier<Statement> binding = () -> bind(schema, text.text());
    return text.end() - text.start() <= SHORT && schema.views().isEmpty()
        ? read(text, binding)
        : readDeeply(text, binding);
  }

  /** Where each statement of a script stands. */
  public Seq<Span> script(Source script) {
    if (!DataSet.isOne(script.text())) {
      return AlgebraParser.rejoined(Scripts.split(script, switches.lexis()), switches.lexis());
    }
    // A data set with a mistake stays in one piece, and reading that piece reports the mistake.
    return read(whole(script), () -> asSql(script.text()))
        .fold(
            mistake -> Vector.of(whole(script)),
            sql -> script(new Source(script.name() + " (as SQL)", sql)));
  }

  /**
   * One expression over a row of a table, which is table 0 of the term's context. A condition comes
   * as a {@link Term.TruthOf}.
   */
  public Either<Diagnostic, Term> expression(TableDefinition row, Source source) {
    return readDeeply(
        whole(source),
        () ->
            new Binder(switches, Schema.EMPTY.with(row))
                .expression(row, Parsing.expression(source.text(), switches.lexis())));
  }

  private Statement bind(Schema schema, String text) {
    if (DataSet.isOne(text)) {
      asSql(text);
      throw Rejection.invalid("a data set is a whole script, not a query or a statement")
          .hinting("give it as an argument of its own");
    }
    Binder binder = new Binder(switches, schema);
    return AlgebraParser.read(text, switches.lexis(), schema)
        .map(program -> AlgebraBinder.bind(binder, program))
        .getOrElse(() -> binder.statement(text));
  }

  private String asSql(String dataSet) {
    return DataSet.script(dataSet, switches, SqlPrinter.of(dialect));
  }

  private static Span whole(Source source) {
    return new Span(source, 0, source.text().length());
  }

  private static <R> Either<Diagnostic, R> readDeeply(Span text, Supplier<R> reading) {
    return DeepThreads.call(() -> read(text, reading));
  }

  private static <R> Either<Diagnostic, R> read(Span text, Supplier<R> reading) {
    try {
      return Either.right(reading.get());
    } catch (Rejection rejection) {
      return Either.left(rejection.within(text));
    }
  }
}
