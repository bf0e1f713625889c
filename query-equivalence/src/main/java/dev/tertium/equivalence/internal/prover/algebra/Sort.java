package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;

/**
 * The values that an expression can have, besides NULL.
 *
 * @param type the type; all exact numbers are DECIMAL here
 * @param places for exact numbers, the most decimal places that any has
 * @param name tells apart the sorts that SQL has no type for
 */
public record Sort(SqlType type, int places, String name) {
  public static final int UNBOUNDED = 1 << 20;
  public static final Sort FORMULA = new Sort(SqlType.UNKNOWN, 0, "formula");
  public static final Sort ONLY_NULL = new Sort(SqlType.UNKNOWN, 0, "null");
  public static final Sort INTEGER = number(0);

  public static Sort of(SqlType type) {
    return switch (type) {
      case INTEGER -> INTEGER;
      case DECIMAL -> number(UNBOUNDED);
      default -> new Sort(type, 0, "");
    };
  }

  public static Sort of(Domain domain) {
    return domain.type() == SqlType.DECIMAL
        ? number(domain.scale().getOrElse(UNBOUNDED))
        : of(domain.type());
  }

  public static Sort of(Value value) {
    if (value instanceof Value.Decimal decimal) {
      return number(decimal.exact().stripTrailingZeros().scale());
    }
    return value.isNull() ? ONLY_NULL : of(value.type());
  }

  public static Sort number(long places) {
    return new Sort(SqlType.DECIMAL, (int) Math.max(0, Math.min(places, UNBOUNDED)), "");
  }

  /** The identities of the rows of a table that has no key. */
  static Sort rowsOf(String table) {
    return new Sort(SqlType.UNKNOWN, 0, "row of " + table);
  }

  public boolean isNumber() {
    return type == SqlType.DECIMAL;
  }

  public boolean includes(Sort other) {
    return other.equals(ONLY_NULL)
        || (type == other.type && name.equals(other.name) && places >= other.places);
  }

  /** The least sort that includes both, if there is one. */
  public Option<Sort> join(Sort other) {
    return includes(other) ? Option.of(this) : Option.when(other.includes(this), other);
  }

  @Override
  @SuppressWarnings("EnumOrdinal")
  public int hashCode() {
    return 31 * (31 * type.ordinal() + places) + name.hashCode();
  }
}
