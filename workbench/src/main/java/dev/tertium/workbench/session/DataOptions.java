package dev.tertium.workbench.session;

import dev.tertium.sql.Source;
import dev.tertium.sql.logic.Logic;
import dev.tertium.workbench.console.DialectOption;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.LogicOption;
import dev.tertium.workbench.input.Inputs;
import dev.tertium.workbench.input.SchemaOption;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin of the commands that run queries on data. */
public final class DataOptions {
  @Option(
      names = "--csv",
      paramLabel = "NAME=FILE",
      description = "A table from a CSV file with a header. An empty field without quotes is NULL.")
  private List<String> csvFiles = new ArrayList<>();

  @Mixin private SchemaOption schema = new SchemaOption();
  @Mixin private DialectOption dialect = new DialectOption();
  @Mixin private LogicOption logic = new LogicOption();

  /** The logic that was asked for. */
  public Logic logic() {
    return logic.get();
  }

  /** A workspace with the CSV files, in which these scripts are about to be run. */
  public Workspace open(Inputs inputs, Seq<Source> scripts) {
    Workspace workspace = new Workspace(dialect.get(), logic.get());
    workspace.define(schema.read(inputs));
    workspace.database().schema().warnings().forEach(inputs::warn);
    for (String argument : csvFiles) {
      String[] parts = argument.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw InputException.invalid(
            "--csv needs a name for the table", "write --csv NAME=" + parts[parts.length - 1]);
      }
      workspace.load(parts[0], inputs.csv(parts[1]), scripts);
    }
    return workspace;
  }
}
