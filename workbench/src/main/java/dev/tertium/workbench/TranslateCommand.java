package dev.tertium.workbench;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.Translations;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.limit.TooLarge;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.DialectOption;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.LogicOption;
import dev.tertium.workbench.console.Refusal;
import dev.tertium.workbench.input.Inputs;
import io.vavr.collection.Vector;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "translate",
    description = "Print SQL that means in one logic what a query means in the other.")
final class TranslateCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "2vl|3vl",
      converter = LogicOption.Names.class,
      description =
          "2vl: the query's meaning in SQL, without any need of UNKNOWN. 3vl: its Boolean meaning, for a SQL engine.")
  private Logic target = Logic.TWO_VALUED;

  @Option(
      names = "--schema",
      paramLabel = "SQL",
      description = "The tables: a file, - or the text.")
  private String schemaArgument = "";

  @Mixin private DialectOption dialect = new DialectOption();

  @Parameters(
      paramLabel = "QUERY",
      description = "A file, - or the text, in SQL or relational algebra.")
  private String queryArgument = "";

  TranslateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Inputs inputs = new Inputs(console);
    Sql sql = Sql.of(dialect.get());
    Source text = inputs.sql(queryArgument, "query");
    Schema schema =
        sql.completed(
            sql.schema(inputs.sql(schemaArgument, "schema")).getOrElseThrow(Refusal::new),
            Vector.of(text));
    console.warn(schema.warnings());
    Query query = sql.query(schema, text).getOrElseThrow(Refusal::new);

    console.out().println(SqlPrinter.of(dialect.get()).query(schema, translated(query)) + ";");
    return Exit.OK.code();
  }

  private Query translated(Query query) {
    try {
      return target == Logic.TWO_VALUED ? Translations.tt(query) : Translations.star(query);
    } catch (TooLarge e) {
      throw new Refusal(Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, String.valueOf(e.getMessage())));
    }
  }
}
