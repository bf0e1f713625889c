package dev.tertium.workbench;

import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.input.Inputs;
import java.util.List;
import java.util.concurrent.Callable;

/** What every command has: a console, a reader of its arguments, and a way to end. */
abstract class Subcommand implements Callable<Integer> {
  final Console console;
  final Inputs inputs;

  Subcommand(Console console) {
    this.console = console;
    this.inputs = new Inputs(console);
  }

  abstract Exit run() throws Exception;

  @Override
  public final Integer call() throws Exception {
    return run().code();
  }

  /** Prints lines at once, since somebody may be waiting. */
  final void print(Iterable<String> lines) {
    lines.forEach(console.out()::println);
    console.out().flush();
  }

  final void print(String line) {
    print(List.of(line));
  }
}
