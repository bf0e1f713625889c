package dev.tertium.workbench;

import dev.tertium.coursework.assignment.MarkScheme;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.marking.AssignmentCheck;
import dev.tertium.coursework.marking.Marker;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.TextTable;
import dev.tertium.workbench.input.SchemaOption;
import dev.tertium.workbench.verdict.CheckOptions;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "assignment",
    description = "Check an assignment, and warn of what would make its marks unfair.")
final class AssignmentCommand extends Subcommand {
  @Mixin private SchemaOption schema = new SchemaOption();

  @Parameters(
      paramLabel = "KEY",
      description = "An assignment, or model answers headed -- Q1, -- Q2.")
  private String key = "";

  @Mixin private CheckOptions options = new CheckOptions();

  AssignmentCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Marker marker = new Marker(options.marking());
    Seq<Question> questions =
        inputs.assignment(key, schema.read(inputs), options.dialect()).questions();
    print(
        TextTable.of(
            Vector.of("question", "points", "models", "compared as", "forbids"),
            questions.map(
                it ->
                    Vector.of(
                        it.name(),
                        MarkScheme.written(it.scheme().points()),
                        String.valueOf(it.models().size()),
                        AssignmentCheck.comparison(it, marker).name().toLowerCase(Locale.ROOT),
                        TextTable.escaped(it.scheme().forbidden().mkString(", "))))));
    console.warn(AssignmentCheck.warnings(questions, marker));
    return Exit.OK;
  }
}
