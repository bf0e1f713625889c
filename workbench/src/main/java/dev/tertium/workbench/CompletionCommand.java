package dev.tertium.workbench;

import dev.tertium.workbench.console.Console;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code tertium completion}. */
@Command(
    name = "completion",
    description = "Print the script that completes commands and options in bash and zsh.",
    footer = {"", "To use it: source <(tertium completion)"})
final class CompletionCommand implements Runnable {
  private final Console console;

  @Spec private @Nullable CommandSpec command;

  CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    CommandSpec root = Objects.requireNonNull(command).root();
    console.out().print(AutoComplete.bash(root.name(), root.commandLine()));
  }
}
