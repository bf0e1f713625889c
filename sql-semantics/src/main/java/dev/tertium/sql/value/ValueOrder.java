package dev.tertium.sql.value;

/** The total order on values: NULLs, booleans, numbers, texts, dates, timestamps, intervals. */
final class ValueOrder {
  private ValueOrder() {}

  static int compare(Value a, Value b) {
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      return Long.compare(x.value(), y.value());
    }
    if (a instanceof Value.Text x && b instanceof Value.Text y) {
      return byCodePoints(x.value(), y.value());
    }
    if (a.isNull() || b.isNull()) {
      return Boolean.compare(b.isNull(), a.isNull());
    }
    if (a instanceof Value.Real x && b instanceof Value.Real y) {
      return Double.compare(x.value(), y.value());
    }
    if (a instanceof Value.Numeric x && b instanceof Value.Numeric y) {
      return x.exact().compareTo(y.exact());
    }
    if (a instanceof Value.Date x && b instanceof Value.Date y) {
      return x.value().compareTo(y.value());
    }
    if (a instanceof Value.Bool x && b instanceof Value.Bool y) {
      return Boolean.compare(x.value(), y.value());
    }
    if (a instanceof Value.Timestamp x && b instanceof Value.Timestamp y) {
      return x.value().compareTo(y.value());
    }
    if (a instanceof Value.Interval x && b instanceof Value.Interval y) {
      return x.length().compareTo(y.length());
    }
    return a.type().compareTo(b.type());
  }

  /** Equal numbers of different types round to the same double, so they hash alike. */
  static int hash(double number) {
    return Long.hashCode((Double.doubleToLongBits(number) * 0x9E3779B97F4A7C15L) >> 7);
  }

  /** Java orders by UTF-16 units, which puts surrogate pairs before the end of the first plane. */
  private static int byCodePoints(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
