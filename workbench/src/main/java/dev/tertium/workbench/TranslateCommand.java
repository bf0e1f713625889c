package dev.tertium.workbench;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.Translations;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.input.LockingClauses;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.DialectOption;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.LogicOption;
import dev.tertium.workbench.input.SchemaOption;
import io.vavr.collection.Vector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "translate",
    description = "Print SQL that means in one logic what a query means in the other.")
final class TranslateCommand extends Subcommand {
  @Option(
      names = "--to",
      required = true,
      paramLabel = "2vl|3vl",
      converter = LogicOption.Names.class,
      description =
          "2vl: the query's meaning in SQL, without any need of UNKNOWN. 3vl: its Boolean meaning, for a SQL engine.")
  private Logic target = Logic.TWO_VALUED;

  @Mixin private SchemaOption schema = new SchemaOption();

  @Mixin private DialectOption dialect = new DialectOption();

  @Parameters(
      paramLabel = "QUERY",
      description = "A file, - or the text, in SQL or relational algebra.")
  private String queryArgument = "";

  TranslateCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Sql sql = Sql.of(dialect.get());
    Source text = inputs.sql(queryArgument, "query");
    Schema tables =
        sql.completed(
            sql.schema(schema.read(inputs)).getOrElseThrow(InputException::new), Vector.of(text));
    console.warn(tables.warnings());
    Query query = sql.query(tables, text).getOrElseThrow(InputException::new);

    for (Span lock : LockingClauses.in(dialect.get(), tables, text)) {
      throw new InputException(
          Diagnostic.of(
                  Diagnostic.Kind.UNSUPPORTED, "a locking clause, which the translation would lose")
              .at(lock)
              .hinting("translate the query without it, and add it to the result"));
    }
    print(SqlPrinter.of(dialect.get()).query(tables, translated(query)) + ";");
    return Exit.OK;
  }

  private Query translated(Query query) {
    try {
      return target == Logic.TWO_VALUED ? Translations.tt(query) : Translations.star(query);
    } catch (IllegalArgumentException tooLarge) {
      throw new InputException(
          Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, String.valueOf(tooLarge.getMessage())));
    }
  }
}
