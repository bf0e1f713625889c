package dev.tertium.workbench;

import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print the script that completes commands and options in bash and zsh.",
    footer = {"", "To use it: source <(tertium completion)"})
final class CompletionCommand extends Subcommand {
  @Spec private @Nullable CommandSpec command;

  CompletionCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    CommandSpec root = Objects.requireNonNull(command).root();
    console.out().print(AutoComplete.bash(root.name(), root.commandLine()));
    return Exit.OK;
  }
}
