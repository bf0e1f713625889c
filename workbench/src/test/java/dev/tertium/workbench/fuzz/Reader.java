package dev.tertium.workbench.fuzz;

import dev.tertium.rules.Replay;
import dev.tertium.rules.Rules;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.input.CsvTable;
import dev.tertium.sql.input.TextFiles;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.value.Value;
import dev.tertium.workbench.verdict.PairLine;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.ByteArrayInputStream;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The readers of users' files. Whatever the bytes, each gives a result or a diagnostic. */
enum Reader {
  SQL(inEachDialect(Reader::statements)),
  ALGEBRA(source -> statements(Dialect.POSTGRES, source)),
  INFERENCE(inEachDialect(Reader::inferred)),
  SCHEMA(inEachDialect(Reader::schema)),
  DATA_SET(source -> schema(Dialect.POSTGRES, source)),
  RULES(source -> shown(Rules.read(source))),
  CSV(Reader::csv),
  PAIRS(PairLine::readAll),
  JSON(source -> literal("SELECT (%s::jsonb -> 'a')::text", source)),
  ARRAY(source -> literal("SELECT %s::text[] @> '{a}'", source)),
  PATTERN(source -> literal("SELECT 'a text' ~* %s", source)),
  CERTIFICATE(source -> shown(Fixed.REPLAY.check(source)));

  private final Consumer<Source> reading;

  Reader(Consumer<Source> reading) {
    this.reading = reading;
  }

  /** The name of its folder of inputs. */
  String folder() {
    return name().toLowerCase(Locale.ROOT);
  }

  void read(byte[] bytes) {
    shown(TextFiles.read("input", new ByteArrayInputStream(bytes), warning -> {})).forEach(reading);
  }

  private static Consumer<Source> inEachDialect(BiConsumer<Dialect, Source> reading) {
    return source ->
        Vector.of(Dialect.POSTGRES, Dialect.MYSQL, Dialect.SQLITE)
            .forEach(dialect -> reading.accept(dialect, source));
  }

  private static void statements(Dialect dialect, Source source) {
    for (Span text : Sql.of(dialect).script(source)) {
      for (Statement statement : shown(Sql.of(dialect).statement(Fixed.TABLES, text))) {
        if (statement instanceof Statement.Ask ask) {
          SqlPrinter.of(dialect).query(Fixed.TABLES, ask.query());
        }
      }
    }
  }

  /** Runs a query that has the text as a literal. */
  private static void literal(String query, Source source) {
    Source text =
        Source.of(
            query.replace("%s", SqlPrinter.of(Dialect.POSTGRES).literal(Value.of(source.text()))));
    shown(
        Sql.of(Dialect.POSTGRES)
            .statement(Schema.EMPTY, text)
            .flatMap(Session.of(Dialect.POSTGRES)::execute));
  }

  private static void inferred(Dialect dialect, Source source) {
    Sql sql = Sql.of(dialect);
    shown(sql.statement(sql.completed(Schema.EMPTY, Vector.of(source)), source));
  }

  private static void schema(Dialect dialect, Source source) {
    shown(Sql.of(dialect).schema(source)).forEach(SqlPrinter.of(dialect)::schema);
  }

  private static void csv(Source source) {
    shown(
        CsvTable.read(source, warning -> {})
            .flatMap(table -> table.definition("t", Dialect.POSTGRES).flatMap(table::insertInto)));
  }

  /** A diagnostic must be able to show its place. */
  private static <R> Either<String, R> shown(Either<Diagnostic, R> result) {
    return result.mapLeft(Diagnostic::render);
  }

  private static final class Fixed {
    static final Replay REPLAY = Replay.create();
    static final Schema TABLES =
        Sql.of(Dialect.POSTGRES)
            .schema(
                Source.of(
                    "CREATE TABLE r (a INT PRIMARY KEY, b INT, s TEXT, d DATE); CREATE TABLE t (b INT, c DECIMAL(6, 2), f FLOAT, p BOOLEAN)"))
            .get();
  }
}
