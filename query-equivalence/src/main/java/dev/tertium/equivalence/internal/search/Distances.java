package dev.tertium.equivalence.internal.search;

import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.value.Value;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;

/** How far a value is from satisfying a predicate: zero if it does, and less the nearer it is. */
final class Distances {
  private Distances() {}

  /** From being equal. */
  static double between(Value a, Value b) {
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      return Math.abs((double) x.value() - (double) y.value());
    }
    if (a instanceof Value.Numeric x && b instanceof Value.Numeric y) {
      return Math.abs(x.exact().doubleValue() - y.exact().doubleValue());
    }
    if (a instanceof Value.Date x && b instanceof Value.Date y) {
      return (double) Math.abs(x.value().toEpochDay() - y.value().toEpochDay());
    }
    if (a instanceof Value.Timestamp x && b instanceof Value.Timestamp y) {
      return (double) Math.abs(ChronoUnit.SECONDS.between(x.value(), y.value()));
    }
    if (a instanceof Value.Text x && b instanceof Value.Text y) {
      int shared = Math.min(x.value().length(), y.value().length());
      int wrong = 2 * Math.abs(x.value().length() - y.value().length());
      for (int i = 0; i < shared; i++) {
        wrong += x.value().charAt(i) == y.value().charAt(i) ? 0 : 1;
      }
      return wrong;
    }
    return 0;
  }

  /** From matching a LIKE pattern: the characters to insert, delete or replace. */
  static int toPattern(String text, String pattern) {
    int[] points = text.codePoints().toArray();
    // The edits by which each prefix of the text matches the elements so far.
    int[] edits = new int[points.length + 1];
    Arrays.setAll(edits, length -> length);
    for (int element : LikePattern.of(pattern).elements()) {
      int[] before = edits.clone();
      int skip = element == LikePattern.ANY_MANY ? 0 : 1;
      edits[0] += skip;
      for (int i = 1; i <= points.length; i++) {
        int replace = element < 0 || element == points[i - 1] ? 0 : 1;
        edits[i] = Math.min(before[i - 1] + replace, Math.min(before[i], edits[i - 1]) + skip);
      }
    }
    return edits[points.length];
  }
}
