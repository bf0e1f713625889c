package dev.tertium.coq.internal.run;

import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The program coqc, with a limit on the time for one file. */
public record CoqCompiler(Path program, Duration timeout) {
  private static final int LONGEST_MESSAGE = 200;

  /** The first coqc in the folders of the PATH. */
  public static Option<Path> onPath() {
    return Vector.of(Option.of(System.getenv("PATH")).getOrElse("").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(
            folder ->
                Vector.of("coqc", "coqc.exe").flatMap(name -> Try.of(() -> Path.of(folder, name))))
        .find(file -> Files.isRegularFile(file) && Files.isExecutable(file));
  }

  /** What Coq prints if it accepts a file of a project, or else why it does not. */
  public Either<String, String> compile(Path file) throws IOException {
    Path log = Files.createTempFile("tertium-coq", ".log");
    try {
      Process coq =
          new ProcessBuilder(
                  Vector.of(program.toAbsolutePath().toString(), "-q", "-noglob")
                      .appendAll(ProjectFolder.OPTIONS)
                      .append(file.getFileName().toString())
                      .asJava())
              .directory(file.toAbsolutePath().resolveSibling(".").toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      if (!endsInTime(coq)) {
        return Either.left(
            "Coq did not finish %s within %s s"
                .formatted(
                    file.getFileName(),
                    BigDecimal.valueOf(timeout.toMillis(), 3)
                        .stripTrailingZeros()
                        .toPlainString()));
      }
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      return coq.exitValue() == 0
          ? Either.right(output)
          : Either.left("Coq stopped: " + summary(output));
    } finally {
      Files.deleteIfExists(log);
    }
  }

  /** Coq is ended at the deadline, on an interrupt, and with this process. */
  private boolean endsInTime(Process coq) throws InterruptedIOException {
    Thread stop = new Thread(coq::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(stop);
    try {
      return coq.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while Coq ran");
    } finally {
      coq.descendants().forEach(ProcessHandle::destroyForcibly);
      coq.destroyForcibly().onExit().join();
      Try.run(() -> Runtime.getRuntime().removeShutdownHook(stop));
    }
  }

  private static String summary(String output) {
    String line =
        output
            .substring(Math.max(0, output.lastIndexOf("File \"")))
            .strip()
            .replaceAll("\\s+", " ");
    return line.length() <= LONGEST_MESSAGE ? line : line.substring(0, LONGEST_MESSAGE) + "...";
  }
}
