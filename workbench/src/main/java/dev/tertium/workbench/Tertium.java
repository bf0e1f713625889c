package dev.tertium.workbench;

import dev.tertium.sql.DeepStack;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root of the command line. A subcommand may take the {@link Console} in its constructor. */
@Command(
    name = "tertium",
    description = "An executable semantics of SQL with NULLs, and an equivalence checker.",
    mixinStandardHelpOptions = true,
    versionProvider = Tertium.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100)
public final class Tertium {
  private static final List<Class<?>> COMMANDS =
      List.of(
          CheckCommand.class,
          BatchCommand.class,
          GradeCommand.class,
          AssignmentCommand.class,
          RunCommand.class,
          ExplainCommand.class,
          TranslateCommand.class,
          VerifyCommand.class,
          OptimizeCommand.class,
          ReplayCommand.class,
          ServeCommand.class,
          SltCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  private Tertium() {}

  /** Runs a command on the process's own streams, and exits with its code. */
  public static void main(String[] arguments) {
    System.exit(run(Console.system(), arguments));
  }

  /** Runs a command and gives its exit code. */
  public static int run(Console console, String... arguments) {
    AtomicInteger exit = new AtomicInteger(Exit.CRASHED.code());
    Thread thread = DeepStack.newThread("tertium", () -> exit.set(execute(console, arguments)));
    thread.setUncaughtExceptionHandler((dead, cause) -> exit.set(report(console, cause)));
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException e) {
      thread.interrupt();
      Thread.currentThread().interrupt();
    }
    console.out().flush();
    console.err().flush();
    return exit.get();
  }

  private static int execute(Console console, String... arguments) {
    CommandLine root = new CommandLine(new Tertium(), new Commands(console));
    needed(arguments).forEach(root::addSubcommand);
    return root.setOut(console.out())
        .setErr(console.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((misuse, given) -> report(console, misuse))
        .setExecutionExceptionHandler((cause, command, parsed) -> report(console, cause))
        .execute(Arrays.stream(arguments).map(Tertium::shielded).toArray(String[]::new));
  }

  /** Building a command takes a while, so the others are left out unless they are to be listed. */
  private static List<Class<?>> needed(String... arguments) {
    if (arguments.length > 0 && !List.of("help", "completion").contains(arguments[0])) {
      for (Class<?> command : COMMANDS) {
        if (command.getAnnotation(Command.class).name().equals(arguments[0])) {
          return List.of(command);
        }
      }
    }
    return COMMANDS;
  }

  /** SQL that opens with a comment would be taken for an option, were it not for a space. */
  private static String shielded(String argument) {
    boolean comment =
        argument.startsWith("--")
            && argument.contains("\n")
            && !argument.matches("(?s)--[a-z]+=.*");
    return comment ? " " + argument : argument;
  }

  private static int report(Console console, Throwable cause) {
    console.out().flush();
    if (cause instanceof InputException refusal) {
      console.err().println(refusal.diagnostic().render());
      return refusal.exit().code();
    }
    if (cause instanceof ParameterException misuse) {
      console.err().println("error: " + misuse.getMessage());
      UnmatchedArgumentException.printSuggestions(misuse, console.err());
      String command = misuse.getCommandLine().getCommandSpec().qualifiedName();
      console.err().println("Try '" + command + " --help'.");
      return Exit.INVALID.code();
    }
    if (cause instanceof OutOfMemoryError) {
      console
          .err()
          .printf(
              "error: this needs more than the %d MB of memory that Java was given%n",
              Runtime.getRuntime().maxMemory() >> 20);
      console.err().println("  TERTIUM_JAVA_OPTS=-Xmx8g, say, gives more");
      return Exit.UNDECIDED.code();
    }
    console.err().println("internal error: this is a fault in Tertium, not in your input");
    cause.printStackTrace(console.err());
    return Exit.CRASHED.code();
  }

  /** Hands the console to each command whose constructor asks for it. */
  private record Commands(Console console) implements CommandLine.IFactory {
    @Override
    public <K> K create(Class<K> type) throws Exception {
      try {
        var constructor = type.getDeclaredConstructor(Console.class);
        constructor.setAccessible(true);
        return constructor.newInstance(console);
      } catch (NoSuchMethodException e) {
        return CommandLine.defaultFactory().create(type);
      }
    }
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Tertium.class.getPackage().getImplementationVersion();
      return new String[] {"tertium " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
