package dev.tertium.coq;

import dev.tertium.coq.internal.claim.ClaimText;
import dev.tertium.coq.internal.run.CoqCompiler;
import dev.tertium.coq.internal.run.ProjectFolder;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/**
 * A folder that holds the Coq library, one file for each claim, and a {@code _CoqProject}. It may
 * be shared between threads.
 */
public final class CoqProject {
  private static final String NO_AXIOMS = "Closed under the global context";

  /** The library is ours and takes seconds, so its limit need not be that of a claim. */
  private static final Duration LIBRARY_TIMEOUT = Duration.ofMinutes(5);

  private final ProjectFolder folder;
  private final Option<Path> coqc;
  private final Duration timeout;

  private CoqProject(ProjectFolder folder, Option<Path> coqc, Duration timeout) {
    this.folder = folder;
    this.coqc = coqc;
    this.timeout = timeout;
  }

  /**
   * Writes the library to a folder, which is made if need be. Claims are checked by the {@code
   * coqc} on the PATH, if there is one, with a minute for each.
   *
   * @throws IOException also if that would replace a file that Tertium did not write
   */
  public static CoqProject in(Path folder) throws IOException {
    return new CoqProject(ProjectFolder.at(folder), CoqCompiler.onPath(), Duration.ofMinutes(1));
  }

  /** The same, with another limit on the time that Coq has for one claim. */
  public CoqProject withTimeout(Duration other) {
    if (other.isNegative() || other.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive, but is " + other);
    }
    return new CoqProject(folder, coqc, other);
  }

  /** The same, with another {@code coqc}, or with none, so that claims are only written. */
  public CoqProject withCompiler(Option<Path> other) {
    return new CoqProject(folder, other, timeout);
  }

  /** Writes a claim to a file that is named after it, and has Coq check it. */
  public CoqResult add(Claim claim) throws IOException {
    if (claim.text().isLeft()) {
      return new CoqResult(CoqResult.Status.OUTSIDE, Option.none(), claim.text().swap().toOption());
    }
    Path file;
    synchronized (folder) {
      file = folder.add(claim.name(), claim.text().get());
    }
    if (coqc.isEmpty()) {
      return new CoqResult(CoqResult.Status.WRITTEN, Option.of(file), Option.none());
    }
    Option<String> objection = objection(coqc.get(), file);
    return new CoqResult(
        objection.isEmpty() ? CoqResult.Status.CHECKED : CoqResult.Status.UNPROVED,
        Option.of(file),
        objection);
  }

  private Option<String> objection(Path program, Path file) throws IOException {
    synchronized (folder) {
      for (Path part : folder.uncompiled()) {
        Either<String, String> result = new CoqCompiler(program, LIBRARY_TIMEOUT).compile(part);
        if (result.isLeft()) {
          return Option.of(
              "the library, which is for Coq 8.16, did not compile. " + result.getLeft());
        }
      }
    }
    return new CoqCompiler(program, timeout)
        .compile(file)
        .filterOrElse(
            output -> output.lines().filter(NO_AXIOMS::equals).count() == ClaimText.THEOREMS,
            output -> "Coq did not print \"" + NO_AXIOMS + "\" for each theorem")
        .swap()
        .toOption();
  }
}
