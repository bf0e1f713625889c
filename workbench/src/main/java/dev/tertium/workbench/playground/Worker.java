package dev.tertium.workbench.playground;

import dev.tertium.workbench.playground.answer.Answers;
import dev.tertium.workbench.playground.answer.Exercises;
import io.vavr.control.Option;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One process that runs {@link Answers}: a line goes in, and a line comes out. */
final class Worker {
  private static final Duration START_UP = Duration.ofSeconds(60);

  /** The time that a worker gets, past its own deadline, to say that it has given up. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final ServerLimits limits;
  private final Process process;
  private final PrintWriter questions;
  private final BufferedReader answers;
  private boolean ready;

  Worker(ServerLimits limits, Exercises exercises) throws IOException {
    this.limits = limits;
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + limits.heapMegabytes() + "m",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+DisplayVMOutputToStderr",
                "-cp",
                System.getProperty("java.class.path"),
                Answers.class.getName(),
                limits.time().toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    questions =
        new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), /* autoFlush= */ true);
    answers = process.inputReader(StandardCharsets.UTF_8);
    questions.println(exercises.toLine());
  }

  /** The answer, unless the process died. Starting up does not count against the time limit. */
  Option<String> ask(String question, String json) throws InterruptedException, TimeoutException {
    ready = ready || nextLine(START_UP).isDefined();
    // In JSON a line break is a space or an error, so this changes no request that is valid.
    questions.println(question + " " + json.replace('\n', '\t').replace('\r', '\t'));
    return nextLine(limits.time().plus(GRACE));
  }

  void end() {
    process.destroyForcibly();
  }

  private Option<String> nextLine(Duration time) throws InterruptedException, TimeoutException {
    FutureTask<String> line = new FutureTask<>(answers::readLine);
    new Thread(line, "playground-reader").start();
    try {
      return Option.of(line.get(time.toMillis(), TimeUnit.MILLISECONDS));
    } catch (ExecutionException e) {
      return Option.none();
    }
  }
}
