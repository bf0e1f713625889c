package dev.tertium.sql.internal.slt;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.scalar.Affinities;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A result as the lines that a file has for it. */
final class Rendering {
  private Rendering() {}

  static List<String> values(Iterable<Tuple> result, String types, Entry.SortMode sort) {
    List<String[]> rows = new ArrayList<>();
    for (Tuple row : result) {
      String[] texts = new String[row.arity()];
      Arrays.setAll(texts, i -> text(Value.at(row, i), types.charAt(i)));
      rows.add(texts);
    }
    if (sort == Entry.SortMode.ROWSORT) {
      rows.sort(Arrays::compare);
    }
    List<String> values = new ArrayList<>();
    rows.forEach(row -> Collections.addAll(values, row));
    if (sort == Entry.SortMode.VALUESORT) {
      Collections.sort(values);
    }
    return values;
  }

  static String hashed(List<String> values) {
    StringBuilder lines = new StringBuilder();
    values.forEach(value -> lines.append(value).append('\n'));
    return values.size() + " values hashing to " + Texts.digest("MD5", lines.toString());
  }

  private static String text(Value value, char type) {
    if (value.isNull()) {
      return "NULL";
    }
    Value plain = value instanceof Value.Bool bool ? Value.of(bool.value() ? 1 : 0) : value;
    return switch (type) {
      // The driver asks SQLite for a 32-bit integer, which is the low half of the 64-bit one.
      case 'I' -> Integer.toString((int) Affinities.integer(plain));
      case 'R' ->
          BigDecimal.valueOf(Affinities.real(plain))
              .setScale(3, RoundingMode.HALF_UP)
              .toPlainString();
      default -> printable(Affinities.text(plain));
    };
  }

  private static String printable(String text) {
    StringBuilder result = new StringBuilder();
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      result.append(unit < ' ' || unit > '~' ? '@' : (char) unit);
    }
    return text.isEmpty() ? "(empty)" : result.toString();
  }
}
