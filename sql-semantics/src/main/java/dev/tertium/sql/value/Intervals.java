package dev.tertium.sql.value;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes intervals as PostgreSQL does: {@code 1 year 2 mons 3 days 04:05:06}. */
final class Intervals {
  private Intervals() {}

  static String text(Value.Interval interval) {
    StringJoiner parts = new StringJoiner(" ");
    long days = interval.time().dividedBy(Duration.ofDays(1));
    Duration rest = interval.time().minusDays(days);
    // After a negative part a positive one shows its sign.
    String plus = interval.months() < 0 ? "+" : "";
    add(parts, "", interval.months() / 12, "year");
    add(parts, "", interval.months() % 12, "mon");
    add(parts, plus, days, "day");
    if (!rest.isZero() || parts.length() == 0) {
      parts.add((rest.isNegative() ? "-" : days == 0 ? plus : "") + clock(rest.abs()));
    }
    return parts.toString();
  }

  private static void add(StringJoiner parts, String plus, long count, String unit) {
    if (count != 0) {
      parts.add((count > 0 ? plus : "") + count + " " + unit + (count == 1 ? "" : "s"));
    }
  }

  private static String clock(Duration time) {
    String fraction =
        BigDecimal.valueOf(time.toNanosPart(), 9).stripTrailingZeros().toPlainString().substring(1);
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d%s",
        time.toHours(),
        time.toMinutesPart(),
        time.toSecondsPart(),
        fraction);
  }
}
