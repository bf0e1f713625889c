package dev.tertium.workbench.verdict;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.coq.Claim;
import dev.tertium.coq.CoqProject;
import dev.tertium.coq.CoqResult;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.TextTable;
import dev.tertium.workbench.console.TimeoutOption;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --coq}, which writes each verdict as a theorem and has Coq check it. */
public final class CoqOption {
  @Option(
      names = "--coq",
      paramLabel = "DIR",
      description = "Write each verdict as a theorem into this folder, and have Coq check it.")
  private @Nullable Path folder;

  @Option(
      names = "--coq-timeout",
      paramLabel = "TIME",
      converter = TimeoutOption.Spans.class,
      description = "How long Coq may take for one theorem (default: 1m).")
  private Duration timeout = Duration.ofMinutes(1);

  private @Nullable CoqProject project;

  /** What became of a claim, if the option was given. */
  public Answer check(Console console, Supplier<Claim> claim) {
    if (folder == null) {
      return new Answer(Vector.empty());
    }
    try {
      if (project == null) {
        project = CoqProject.in(console.directory().resolve(folder)).withTimeout(timeout);
      }
      CoqResult result = project.add(claim.get());
      return new Answer(
          Vector.of(
              new CoqResult(
                  result.status(),
                  result.file().map(Path::getFileName).map(folder::resolve),
                  result.reason())));
    } catch (IOException e) {
      String cause =
          e instanceof FileAlreadyExistsException
              ? "it is not a folder"
              : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw InputException.invalid(
          "cannot write the Coq project in " + folder + ": " + cause,
          "give --coq a new or empty folder");
    }
  }

  /** One result, or none without the option. */
  public record Answer(Seq<CoqResult> results) {
    /** Adds the field {@code coq} to a line. */
    public ObjectNode addTo(ObjectNode line) {
      for (CoqResult result : results) {
        ObjectNode coq = line.putObject("coq").put("status", result.status().label());
        result.file().forEach(file -> coq.put("file", file.getFileName().toString()));
        result.reason().forEach(reason -> coq.put("reason", reason));
      }
      return line;
    }

    /** The same in words. */
    public Seq<String> lines() {
      return results.map(
          result -> {
            String file = result.file().map(Path::toString).getOrElse("");
            String reason = result.reason().getOrElse("");
            return TextTable.escaped(
                switch (result.status()) {
                  case CHECKED -> "Coq has checked " + file + ".";
                  case WRITTEN ->
                      "Wrote " + file + ". It is unchecked: there is no coqc on the PATH.";
                  case UNPROVED -> "Coq has not proved " + file + ". " + reason;
                  case OUTSIDE -> "Not stated in Coq: " + reason + ".";
                });
          });
    }
  }
}
