package dev.tertium.sql.internal.function;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;

/**
 * What a function computes, as arithmetic on the rationals that no solver owns. A boolean is 0 or
 * 1, a date its days since 1970, a timestamp its seconds, and an interval without months its
 * seconds. It holds where no argument is NULL or a float, and the function raises no error.
 */
public final class Exact {
  /** The first argument of a function. */
  static final Exact X = argument(0);

  /** The second argument. */
  static final Exact Y = argument(1);

  private enum Form {
    ARGUMENT,
    NUMBER,
    POWER_OF_TEN,
    SUM,
    PRODUCT,
    QUOTIENT,
    FLOOR,
    IF_NEGATIVE
  }

  /**
   * A reading of the expressions, such as a solver's terms.
   *
   * @param <N> its numbers
   */
  public interface Rationals<N> {
    N argument(int position);

    N number(BigDecimal value);

    /** Ten to the power of an argument, which is an integer. */
    N powerOfTen(int position);

    N plus(N a, N b);

    N times(N a, N b);

    /** The exact quotient. */
    N over(N a, N b);

    N floor(N a);

    N ifNegative(N tested, N then, N otherwise);
  }

  /** Thrown by a reading that has nothing for an operation. */
  public static final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unreadable() {
      super(null, null, false, false);
    }
  }

  private final Form form;
  private final BigDecimal number;
  private final Seq<Exact> parts;

  private Exact(Form form, BigDecimal number, Exact... parts) {
    this.form = form;
    this.number = number;
    this.parts = Vector.of(parts);
  }

  /** Its value in a reading. A part that occurs twice is read once. */
  public <N> N in(Rationals<N> reading) {
    return in(reading, new IdentityHashMap<>());
  }

  /** The same, or none if the reading finds it {@link Unreadable}. */
  public <N> Option<N> tryIn(Rationals<N> reading) {
    try {
      return Option.of(in(reading));
    } catch (Unreadable e) {
      return Option.none();
    }
  }

  private <N> N in(Rationals<N> reading, IdentityHashMap<Exact, N> known) {
    N result = known.get(this);
    if (result == null) {
      Seq<N> read = parts.map(part -> part.in(reading, known));
      result =
          switch (form) {
            case ARGUMENT -> reading.argument(number.intValue());
            case NUMBER -> reading.number(number);
            case POWER_OF_TEN -> reading.powerOfTen(number.intValue());
            case SUM -> reading.plus(read.get(0), read.get(1));
            case PRODUCT -> reading.times(read.get(0), read.get(1));
            case QUOTIENT -> reading.over(read.get(0), read.get(1));
            case FLOOR -> reading.floor(read.head());
            case IF_NEGATIVE -> reading.ifNegative(read.get(0), read.get(1), read.get(2));
          };
      known.put(this, result);
    }
    return result;
  }

  static Exact argument(int position) {
    return new Exact(Form.ARGUMENT, BigDecimal.valueOf(position));
  }

  static Exact of(long number) {
    return new Exact(Form.NUMBER, BigDecimal.valueOf(number));
  }

  Exact plus(Exact other) {
    return new Exact(Form.SUM, BigDecimal.ZERO, this, other);
  }

  Exact plus(long other) {
    return plus(of(other));
  }

  Exact minus(Exact other) {
    return plus(other.times(-1));
  }

  Exact times(Exact other) {
    return new Exact(Form.PRODUCT, BigDecimal.ZERO, this, other);
  }

  Exact times(long factor) {
    return of(factor).times(this);
  }

  Exact over(Exact other) {
    return new Exact(Form.QUOTIENT, BigDecimal.ZERO, this, other);
  }

  Exact floor() {
    return new Exact(Form.FLOOR, BigDecimal.ZERO, this);
  }

  /** ⌊this / divisor⌋. */
  Exact div(long divisor) {
    return over(of(divisor)).floor();
  }

  /** What {@link #div} leaves. */
  Exact mod(long divisor) {
    return minus(div(divisor).times(divisor));
  }

  Exact ifNegative(Exact then, Exact otherwise) {
    return new Exact(Form.IF_NEGATIVE, BigDecimal.ZERO, this, then, otherwise);
  }

  /** Towards zero. */
  Exact truncated() {
    return bySize(Exact::floor);
  }

  /** Halves go away from zero. */
  Exact rounded() {
    return bySize(size -> size.plus(new Exact(Form.NUMBER, new BigDecimal("0.5"))).floor());
  }

  /** A rounding to whole numbers, moved to as many places as an argument says. */
  Exact toPlaces(int position, UnaryOperator<Exact> rounding) {
    Exact scale = new Exact(Form.POWER_OF_TEN, BigDecimal.valueOf(position));
    return rounding.apply(times(scale)).over(scale);
  }

  private Exact bySize(UnaryOperator<Exact> f) {
    return ifNegative(f.apply(times(-1)).times(-1), f.apply(this));
  }

  /** The year, month and day, by Howard Hinnant's civil_from_days, whose years begin in March. */
  Seq<Exact> calendar() {
    Exact shifted = plus(719_468);
    Exact ofEra = shifted.mod(146_097);
    Exact year =
        ofEra.minus(ofEra.div(1460)).plus(ofEra.div(36_524)).minus(ofEra.div(146_096)).div(365);
    Exact ofYear = ofEra.minus(year.times(365)).minus(year.div(4)).plus(year.div(100));
    Exact month = ofYear.times(5).plus(2).div(153);
    Exact wraps = month.plus(-10).ifNegative(of(0), of(1));
    return Vector.of(
        year.plus(shifted.div(146_097).times(400)).plus(wraps),
        month.plus(3).minus(wraps.times(12)),
        ofYear.plus(1).minus(month.times(153).plus(2).div(5)));
  }
}
