package dev.tertium.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tertium.workbench.console.Exit;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;

/** Times whole runs of the launcher, each in a new process. The commands take turns. */
final class ColdStart {
  private static final int ROUNDS = 11;

  /**
   * Prints the seconds that passed, and those of the processor, in the user's code and the
   * system's.
   */
  private static final String TIMED = "TIMEFORMAT='%R %U %S'; time \"$@\" >/dev/null 2>&1";

  private static final Seq<Command> COMMANDS =
      Vector.of(
          new Command("--version", Exit.OK, Vector.of("--version")),
          check(
              "check, NOT IN refuted",
              Exit.DIFFERENT,
              "SELECT name FROM users WHERE id NOT IN (SELECT author FROM posts)",
              "SELECT name FROM users u WHERE NOT EXISTS (SELECT 1 FROM posts WHERE author = u.id)"),
          check(
              "check, a grouped join refuted",
              Exit.DIFFERENT,
              "SELECT name, COUNT(*) FROM users u LEFT JOIN posts ON author = u.id GROUP BY name",
              "SELECT name, COUNT(votes) FROM users u LEFT JOIN posts ON author = u.id GROUP BY name"),
          check(
              "check, proved by normal forms",
              Exit.OK,
              "SELECT DISTINCT id FROM users",
              "SELECT id FROM users"),
          check(
              "check, proved by Z3",
              Exit.OK,
              "SELECT id FROM posts WHERE votes > id AND id > 1",
              "SELECT id FROM posts WHERE votes > id AND id > 1 AND votes > 2"));

  private record Command(String title, Exit exit, Seq<String> arguments) {}

  private record Time(double elapsed, double processor) {}

  private ColdStart() {}

  static void run(Bench bench) {
    // The first run builds the jar and the shared classes, if they are missing.
    time(COMMANDS.head());
    Seq<Seq<Time>> rounds = Vector.fill(ROUNDS, () -> COMMANDS.map(ColdStart::time));
    Seq<Time> medians =
        Vector.tabulate(
            COMMANDS.size(),
            i -> new Time(median(rounds, i, Time::elapsed), median(rounds, i, Time::processor)));
    Time version = medians.head();
    bench.say("seconds, the median of %d runs", ROUNDS);
    bench.table(
        Vector.of("command", "elapsed", "× --version", "processor", "× --version"),
        COMMANDS.zipWith(
            medians,
            (command, time) ->
                Vector.of(
                    command.title,
                    time.elapsed,
                    time.elapsed / version.elapsed,
                    time.processor,
                    time.processor / version.processor)));
  }

  private static Command check(String title, Exit exit, String left, String right) {
    String schema =
        "CREATE TABLE users (id INT PRIMARY KEY, name TEXT);"
            + "CREATE TABLE posts (id INT PRIMARY KEY, author INT REFERENCES users, votes INT)";
    return new Command(title, exit, Vector.of("check", "--schema", schema, left, right));
  }

  private static double median(Seq<Seq<Time>> rounds, int command, ToDoubleFunction<Time> part) {
    return rounds.map(round -> part.applyAsDouble(round.get(command))).sorted().get(ROUNDS / 2);
  }

  private static Time time(Command command) {
    Path launcher = Path.of(System.getProperty("tertium.root", "."), "tertium");
    Seq<String> words =
        Vector.of("bash", "-c", TIMED, "bash", launcher.toString()).appendAll(command.arguments);
    try {
      Process process = new ProcessBuilder(words.asJava()).start();
      String[] seconds =
          new String(process.getErrorStream().readAllBytes(), UTF_8)
              .strip()
              .replace(',', '.')
              .split(" ", 3);
      if (process.waitFor() != command.exit.code()) {
        throw new IllegalStateException(command.title + " exited with " + process.exitValue());
      }
      return new Time(
          Double.parseDouble(seconds[0]),
          Double.parseDouble(seconds[1]) + Double.parseDouble(seconds[2]));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("cannot run " + launcher, e);
    }
  }
}
