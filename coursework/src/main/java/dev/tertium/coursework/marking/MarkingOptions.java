package dev.tertium.coursework.marking;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import io.vavr.control.Option;
import java.time.Duration;

/**
 * How answers are marked where their question does not say.
 *
 * @param compare if nothing, as lists where the model answer has an ORDER BY, and else as bags
 * @param isStrict whether the checker grants no assumptions
 * @param timeout the time for one verdict, and again for its hint
 */
public record MarkingOptions(
    Checker checker, Option<CompareAs> compare, boolean isStrict, Duration timeout) {
  /** The options of a command line that gives none but the timeout. */
  public static MarkingOptions usual(Duration timeout) {
    return new MarkingOptions(Checker.standard(), Option.none(), false, timeout);
  }
}
