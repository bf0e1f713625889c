package dev.tertium.coursework.assignment;

import dev.tertium.equivalence.CompareAs;
import dev.tertium.sql.logic.Logic;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * How the answers to a question are marked. What is empty is left to the command line.
 *
 * @param partial the share of the points for an answer that is one edit from right, two, and so on
 * @param hintSteps how many steps of a hint a student may see, from 0 to 3
 */
public record MarkScheme(
    BigDecimal points,
    Seq<BigDecimal> partial,
    Option<CompareAs> compare,
    Option<Logic> logic,
    boolean anyColumnOrder,
    Seq<Restriction> forbidden,
    int hintSteps) {
  /** The steps of a whole hint. */
  public static final int ALL_STEPS = 3;

  /** The points for a wrong answer that so many edits make right. */
  public BigDecimal pointsAfter(int edits) {
    return edits <= partial.size()
        ? points.multiply(partial.get(edits - 1)).setScale(2, RoundingMode.HALF_UP)
        : BigDecimal.ZERO;
  }

  /** Points as people write them. */
  public static String written(BigDecimal points) {
    return points.stripTrailingZeros().toPlainString();
  }
}
