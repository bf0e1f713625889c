package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** The domain that a type's name stands for. */
public class Types {
  /** PostgreSQL's bound, which is the largest. */
  private static final int MOST_DIGITS = 1000;

  /** The most digits that a second has. */
  public static final int MICROSECONDS = 6;

  protected final Profile profile;

  protected Types(Profile profile) {
    this.profile = profile;
  }

  /** A CHAR without a length holds one character. */
  public Domain ofColumn(TypeName type) {
    Domain domain = of(type);
    return type.isBlankPadded() && domain.standIn().isEmpty()
        ? domain.withSize(domain.size().orElse(Option.of(1)))
        : domain;
  }

  public Domain ofCast(TypeName type) {
    return of(type);
  }

  /** Which values a column of the type {@linkplain Column#stores stores} as they are written. */
  public Condition stores(Domain domain, TypeName type) {
    return Storage.of(domain, type);
  }

  /** The nearest domain that a column of the dialect can have. */
  public Domain declarable(Domain domain) {
    return domain.type() == SqlType.TEXT ? domain.withCollation(profile.collation) : domain;
  }

  /** Texts under the collation of a name in lower case. */
  public Domain collated(String name, Domain text) {
    return name.matches("c|posix|ucs_basic|default|binary")
        ? text
        : TextOrder.named(name, StandIn.Likeness.NONE, text);
  }

  /** The type of a literal number that is no integer. */
  public SqlType ofFraction(String digits) {
    return SqlType.DECIMAL;
  }

  /** The digits after the point in a constant, as far as a second has room for them. */
  public static int digitsIn(Value written) {
    return Math.min(
        MICROSECONDS, written.toString().replaceFirst("^[^.]*\\.?(\\d*).*", "$1").length());
  }

  /** Those of a timestamp that states none. */
  protected int digitsOfSecond() {
    return MICROSECONDS;
  }

  protected Domain of(TypeName type) {
    if (type.words().contains(TypeName.ARRAY)) {
      return StandIns.of(type.name() + "[]");
    }
    Option<Integer> size = type.sizes().headOption();
    return switch (type.name()) {
      case "tinyint" -> Domain.integer(Byte.SIZE);
      case "smallint", "int2", "smallserial" -> Domain.integer(Short.SIZE);
      case "mediumint" -> Domain.integer(24);
      case "int", "integer", "int4", "serial" -> Domain.integer(Integer.SIZE);
      case "bigint", "int8", "bigserial", "signed", "unsigned" -> Domain.integer(Long.SIZE);
      case "decimal", "numeric", "dec" -> decimal(type.sizes());
      case "real", "float4" -> Shape.SINGLE.domain();
      case "float" ->
          type.sizes().size() == 1 && size.get() <= Shape.SINGLE.bits()
              ? Shape.SINGLE.domain()
              : Domain.of(SqlType.FLOAT);
      case "float8", "double" -> Domain.of(SqlType.FLOAT);
      case "boolean", "bool" -> Domain.of(SqlType.BOOLEAN);
      case "text",
          "varchar",
          "char",
          "character",
          "nvarchar",
          "nchar",
          "string",
          "tinytext",
          "mediumtext",
          "longtext" ->
          Domain.of(SqlType.TEXT).withSize(size).withCollation(profile.collation);
      case "interval" ->
          type.sizes().isEmpty() && type.words().isEmpty()
              ? Domain.of(SqlType.INTERVAL)
              : StandIns.of("interval");
      case "date" -> Domain.of(SqlType.DATE);
      case "timestamp", "timestamptz", "datetime" ->
          Domain.of(SqlType.TIMESTAMP)
              .withScale(
                  Option.of(type.sizes().getOrElse(digitsOfSecond()))
                      .filter(digits -> digits < MICROSECONDS));
      case "enum" -> StandIns.enumeration("enum", type.labels()).withCollation(profile.collation);
      case "bit", "varbit" -> StandIns.of("bit");
      default -> StandIns.of(type.name());
    };
  }

  protected static Domain decimal(Seq<Integer> sizes) {
    if (sizes.exists(size -> size > MOST_DIGITS)) {
      throw Rejection.invalid("a decimal has at most " + MOST_DIGITS + " digits");
    }
    if (sizes.size() == 2 && (sizes.last() < 0 || sizes.last() > sizes.head())) {
      return StandIns.zero(sizes.mkString("numeric(", ", ", ")"));
    }
    return Domain.of(SqlType.DECIMAL)
        .withSize(sizes.headOption())
        .withScale(sizes.headOption().map(any -> sizes.drop(1).getOrElse(0)));
  }
}
