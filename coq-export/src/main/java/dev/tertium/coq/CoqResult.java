package dev.tertium.coq;

import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.Locale;

/**
 * What became of a {@link Claim}.
 *
 * @param status how far it got
 * @param file its file; none if it is {@code OUTSIDE}
 * @param reason why it is {@code UNPROVED} or {@code OUTSIDE}
 */
public record CoqResult(Status status, Option<Path> file, Option<String> reason) {
  /** How far a claim got. */
  public enum Status {
    /** Coq ran and accepted the file, with no axiom. */
    CHECKED,
    /** The file is written, but there is no Coq to check it. */
    WRITTEN,
    /** Coq found no proof, or none in time. That says nothing against the verdict. */
    UNPROVED,
    /** The library cannot state the claim, so there is no file. */
    OUTSIDE;

    /** The name in results: {@code checked}, and so on. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
