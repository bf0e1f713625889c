package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A result as a client sees it, without the distinctions on which engines and drivers disagree: the
 * last digits of a fraction, and whether 1 comes as a number, a boolean or a text. Results that
 * appear different are different.
 */
final class ComparableResult {
  private static final int PLACES = 7;
  private static final MathContext FLOAT_DIGITS = new MathContext(12);
  private static final Pattern NUMERAL = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?");

  private ComparableResult() {}

  /** Something that is equal for two results if they appear alike. */
  static List<Tuple> of(Iterable<Tuple> rows, RowOrder order, Problem.ColumnOrder columns) {
    List<Tuple> shown = new ArrayList<>();
    for (Tuple row : rows) {
      shown.add(Tuple.tabulate(row.arity(), column -> of(Value.at(row, column))));
    }
    if (columns == Problem.ColumnOrder.IGNORED && !shown.isEmpty()) {
      return inAnyColumnOrder(Vector.ofAll(shown), order).asJava();
    }
    if (order == RowOrder.IGNORED) {
      Collections.sort(shown);
    }
    return shown;
  }

  /**
   * What no reordering of the columns changes: the values in each row, and those in each column.
   */
  private static Seq<Tuple> inAnyColumnOrder(Seq<Tuple> rows, RowOrder order) {
    Seq<Seq<Value>> cells =
        rows.map(row -> Vector.tabulate(row.arity(), column -> Value.at(row, column)));
    Seq<Seq<Value>> columns =
        Vector.tabulate(cells.head().size(), column -> cells.map(row -> row.get(column)));
    Function<Seq<Seq<Value>>, Seq<Tuple>> sorted =
        lines -> lines.map(line -> Tuple.ofAll(line.sorted(Value::compareTo))).sorted();
    return sorted
        .apply(cells)
        .appendAll(
            order == RowOrder.IGNORED ? sorted.apply(columns) : columns.map(Tuple::ofAll).sorted());
  }

  private static Value of(Value value) {
    if (value instanceof Value.Decimal decimal) {
      return decimal.exact().scale() > PLACES ? rounded(decimal.exact()) : value;
    }
    if (value instanceof Value.Real real) {
      // The whole part may equal an exact number, as far as a float has digits for it.
      boolean isLong = Math.abs(real.value()) >= 1e12 && Math.abs(real.value()) <= 0x1p53;
      return rounded(
          isLong
              ? real.exact().setScale(0, RoundingMode.HALF_UP)
              : real.exact().round(FLOAT_DIGITS));
    }
    if (value instanceof Value.Bool bool) {
      return Value.of(bool.value() ? 1 : 0);
    }
    if (value instanceof Value.Text text) {
      boolean numeral =
          !text.value().isEmpty()
              && text.value().charAt(0) <= '9'
              && NUMERAL.matcher(text.value()).matches();
      return numeral ? rounded(new BigDecimal(text.value())) : value;
    }
    return value.isNotNull() && value.type().isTemporal() ? Value.of(value.toString()) : value;
  }

  private static Value rounded(BigDecimal number) {
    return Value.of(number.setScale(PLACES, RoundingMode.HALF_UP));
  }
}
