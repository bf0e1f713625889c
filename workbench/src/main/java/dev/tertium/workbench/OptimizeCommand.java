package dev.tertium.workbench;

import dev.tertium.equivalence.Assumption;
import dev.tertium.rules.Certificate;
import dev.tertium.rules.Optimizer;
import dev.tertium.rules.Rules;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.schema.Schema;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.DialectOption;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.TextTable;
import dev.tertium.workbench.input.Inputs;
import dev.tertium.workbench.input.SchemaOption;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "optimize",
    description = "Rewrite a query by proved rules, and record the steps in a certificate.",
    footer = {"", "Each SQL argument is a file, - for standard input, or the text itself."})
final class OptimizeCommand extends Subcommand {
  @Mixin private SchemaOption schema = new SchemaOption();

  @Parameters(paramLabel = "QUERY", description = "The query.")
  private String query = "";

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Where to write the certificate, for replay.")
  private String certificate = "";

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Rules of your own, which are proved first; may be repeated.")
  private List<String> rules = new ArrayList<>();

  @Option(names = "--no-catalogue", description = "Use only the rules of your own.")
  private boolean noCatalogue;

  @Option(names = "--explain", description = "Name the rule of each step in a comment.")
  private boolean explain;

  @Mixin private DialectOption dialect = new DialectOption();

  OptimizeCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Optimizer optimizer =
        (noCatalogue ? Optimizer.standard().withoutRules() : Optimizer.standard())
            .withDialect(dialect.get());
    for (String file : rules) {
      optimizer =
          Rules.read(inputs.file(file))
              .flatMap(optimizer::withRules)
              .getOrElseThrow(InputException::new);
    }
    Source text = inputs.sql(query, "query");
    Certificate result =
        optimizer.optimize(tables(inputs, text), text).getOrElseThrow(InputException::new);
    if (!certificate.isEmpty()) {
      write(result);
    }
    if (explain) {
      result
          .steps()
          .zipWithIndex((rule, i) -> "-- " + (i + 1) + ". " + rule)
          .orElse(Vector.of("-- No step improves the query."))
          .forEach(console.out()::println);
    }
    result
        .assumptions()
        .filter(it -> it.kind() != Assumption.Kind.NO_ERRORS)
        .forEach(it -> console.err().println("note: the rewrite " + TextTable.escaped(it.note())));
    print(result.output() + ";");
    return Exit.OK;
  }

  /** The schema that was given, or else an inferred one, written out for the certificate. */
  private Source tables(Inputs inputs, Source text) {
    Sql sql = Sql.of(dialect.get());
    Source given = schema.read(inputs);
    Schema tables = sql.schema(given).getOrElseThrow(InputException::new);
    tables = sql.withOpaqueParts().completed(tables, Vector.of(text));
    console.warn(tables.warnings());
    return schema.argument().isEmpty()
        ? Source.of(SqlPrinter.of(dialect.get()).schema(tables))
        : given;
  }

  private void write(Certificate result) {
    try {
      Path file = console.directory().resolve(certificate);
      for (String input : Vector.of(schema.argument(), query).appendAll(rules)) {
        if (Try.of(() -> Files.isSameFile(file, console.directory().resolve(input)))
            .getOrElse(false)) {
          throw InputException.invalid(
              "the certificate would overwrite the input " + input, "give it another name");
        }
      }
      Files.writeString(file, result.toJson());
    } catch (IOException | InvalidPathException e) {
      throw InputException.invalid(
          "cannot write " + certificate, "name a file in a folder that exists and may be written");
    }
  }
}
