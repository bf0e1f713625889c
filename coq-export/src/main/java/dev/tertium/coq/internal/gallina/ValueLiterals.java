package dev.tertium.coq.internal.gallina;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;

/** Values, rows and bags in Gallina. Equal numbers are written alike, whatever their types. */
public final class ValueLiterals {
  private static final BigInteger NANOS_A_SECOND = BigInteger.TEN.pow(9);

  private ValueLiterals() {}

  public static Gallina of(Value value) {
    if (value instanceof Value.Bool truth) {
      return Gallina.applied("Bool", Gallina.atom(String.valueOf(truth.value())));
    }
    if (value instanceof Value.Numeric number) {
      return number(number.exact());
    }
    if (value instanceof Value.Text text) {
      return CoqTokens.text(text.value());
    }
    if (value instanceof Value.Date date) {
      return Gallina.applied("Date", integer(BigInteger.valueOf(date.value().toEpochDay())));
    }
    if (value instanceof Value.Timestamp moment) {
      BigInteger seconds = BigInteger.valueOf(moment.value().toEpochSecond(ZoneOffset.UTC));
      return Gallina.applied(
          "Timestamp",
          integer(
              seconds
                  .multiply(NANOS_A_SECOND)
                  .add(BigInteger.valueOf(moment.value().get(ChronoField.NANO_OF_SECOND)))));
    }
    // An interval is only ever handed to a quantified function, so its spelling will do.
    return value.isNull() ? Gallina.atom("NULL") : CoqTokens.text(value.toString());
  }

  public static Gallina row(Seq<Value> values) {
    return Gallina.list(values.map(ValueLiterals::of));
  }

  public static Gallina bag(Iterable<Tuple> rows) {
    return Gallina.list(
        Vector.ofAll(rows).map(row -> row(Vector.tabulate(row.arity(), i -> Value.at(row, i)))));
  }

  private static Gallina number(BigDecimal number) {
    BigDecimal exact = number.stripTrailingZeros();
    if (exact.scale() <= 0) {
      return Gallina.applied("Int", integer(exact.toBigIntegerExact()));
    }
    BigInteger denominator = BigInteger.TEN.pow(exact.scale());
    BigInteger common = exact.unscaledValue().gcd(denominator);
    return Gallina.applied(
        "Fraction",
        Gallina.infix(
            integer(exact.unscaledValue().divide(common)),
            "#",
            integer(denominator.divide(common))));
  }

  private static Gallina integer(BigInteger n) {
    return new Gallina(n.toString(), n.signum() < 0 ? Gallina.Form.OPEN : Gallina.Form.ATOM);
  }
}
