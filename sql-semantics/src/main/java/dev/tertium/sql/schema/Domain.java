package dev.tertium.sql.schema;

import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * A type as it is declared, with its bounds.
 *
 * @param type the type of the values
 * @param size the bits of an integer, the digits of a decimal, or the characters of a text
 * @param scale the digits of a decimal after the point
 * @param collation how texts are compared
 * @param standIn the declared type, if it is not modelled and this domain stands in for it
 */
public record Domain(
    SqlType type,
    Option<Integer> size,
    Option<Integer> scale,
    Collation collation,
    Option<StandIn> standIn) {
  /** All values of a type. */
  public static Domain of(SqlType type) {
    return new Domain(type, Option.none(), Option.none(), Collation.BINARY, Option.none());
  }

  /** The signed integers of this many bits. */
  public static Domain integer(int bits) {
    return of(SqlType.INTEGER).withSize(Option.of(bits));
  }

  /** The same with another size. */
  public Domain withSize(Option<Integer> other) {
    return new Domain(type, other, scale, collation, standIn);
  }

  /** The same with another scale. */
  public Domain withScale(Option<Integer> other) {
    return new Domain(type, size, other, collation, standIn);
  }

  /** The same with another collation. */
  public Domain withCollation(Collation other) {
    return new Domain(type, size, scale, other, standIn);
  }

  /** The same, standing in for another type or for none. */
  public Domain withStandIn(Option<StandIn> other) {
    return new Domain(type, size, scale, collation, other);
  }

  /** The value of this domain that a text spells, as in a CSV file, if it spells one. */
  public Option<Value> read(String text) {
    Seq<SqlType> candidates =
        type == SqlType.UNKNOWN
            ? Vector.of(SqlType.INTEGER, SqlType.FLOAT, SqlType.TEXT)
            : Vector.of(type);
    return candidates
        .flatMap(it -> it == SqlType.TEXT ? Option.of(Value.of(text)) : Literals.parse(text, it))
        .find(this::contains)
        .map(
            value ->
                value instanceof Value.Decimal number && scale.isDefined()
                    ? Value.of(number.exact().setScale(scale.get(), RoundingMode.UNNECESSARY))
                    : value);
  }

  /** Whether a column of this domain can hold a value as it is. */
  public boolean contains(Value value) {
    if (value.isNull() || type == SqlType.UNKNOWN) {
      return true;
    }
    if (value.type() != type) {
      return false;
    }
    if (value instanceof Value.Int whole) {
      return size.isEmpty() || BigInteger.valueOf(whole.value()).bitLength() < size.get();
    }
    if (value instanceof Value.Decimal decimal) {
      BigDecimal number = decimal.exact().stripTrailingZeros();
      int wholeDigits = number.signum() == 0 ? 0 : number.precision() - number.scale();
      return scale.forAll(digits -> number.scale() <= digits)
          && size.forAll(digits -> wholeDigits <= digits - scale.getOrElse(0));
    }
    return !(value instanceof Value.Text text)
        || size.isEmpty()
        || text.value().codePointCount(0, text.value().length()) <= size.get();
  }
}
