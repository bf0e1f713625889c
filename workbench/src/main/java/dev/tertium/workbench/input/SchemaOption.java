package dev.tertium.workbench.input;

import dev.tertium.sql.Source;
import picocli.CommandLine.Option;

/** The mixin for {@code --schema}. */
public final class SchemaOption {
  @Option(
      names = "--schema",
      paramLabel = "SQL",
      description = "The tables: CREATE statements, a dump, or a folder of migrations.")
  private String argument = "";

  /** What was given, which is empty if nothing was. */
  public String argument() {
    return argument;
  }

  /** The statements of the schema. */
  public Source read(Inputs inputs) {
    return inputs.schema(argument);
  }
}
