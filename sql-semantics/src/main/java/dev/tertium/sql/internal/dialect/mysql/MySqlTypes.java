package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.Types;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import java.time.LocalDateTime;
import java.util.Locale;

/** MySQL's types: unsigned integers, no booleans, and decimals that always have a scale. */
final class MySqlTypes extends Types {
  /** The digits of a DECIMAL where none are given. */
  private static final int DEFAULT_DIGITS = 10;

  /** A TIMESTAMP counts seconds in 31 bits. These bounds hold in every time zone. */
  private static final Typed FIRST_MOMENT = Typed.of(Value.of(LocalDateTime.of(1970, 1, 2, 0, 0)));

  private static final Typed LAST_MOMENT = Typed.of(Value.of(LocalDateTime.of(2038, 1, 18, 0, 0)));

  MySqlTypes(Profile profile) {
    super(profile);
  }

  @Override
  public Domain ofCast(TypeName type) {
    Domain domain = of(type);
    return domain.type() == SqlType.INTEGER ? Domain.integer(Long.SIZE) : domain;
  }

  @Override
  public Condition stores(Domain domain, TypeName type) {
    Condition stored = super.stores(domain, type);
    Term value = new Term.Attribute(0, 0, domain.type());
    return type.is("timestamp")
        ? Condition.all(
            stored
                .conjuncts()
                .append(Comparison.AT_LEAST.on(value, FIRST_MOMENT.term()))
                .append(Comparison.AT_MOST.on(value, LAST_MOMENT.term())))
        : stored;
  }

  @Override
  public Domain declarable(Domain domain) {
    return switch (domain.type()) {
      case BOOLEAN -> Domain.integer(Integer.SIZE);
      case DECIMAL -> decimal(Vector.of(35, 10));
      default ->
          Shape.of(domain).isUnsigned() ? Domain.integer(Long.SIZE) : super.declarable(domain);
    };
  }

  @Override
  public SqlType ofFraction(String digits) {
    return digits.toLowerCase(Locale.ROOT).contains("e") ? SqlType.FLOAT : SqlType.DECIMAL;
  }

  @Override
  protected int digitsOfSecond() {
    return 0;
  }

  @Override
  protected Domain of(TypeName type) {
    Domain domain = signed(type);
    boolean zeroFilled = type.words().contains("zerofill");
    if (!domain.type().isNumeric() || !(zeroFilled || type.words().contains("unsigned"))) {
      return domain;
    }
    if (domain.type() != SqlType.INTEGER || zeroFilled) {
      return StandIns.digits(type.words().mkString(type.name() + " ", " ", ""));
    }
    // With a check that it is not negative, one more bit gives the range.
    return Shape.unsigned(domain.withSize(domain.size().map(bits -> Math.min(bits + 1, Long.SIZE))))
        .domain();
  }

  private Domain signed(TypeName type) {
    return switch (type.name()) {
      case "boolean", "bool" -> Domain.integer(Byte.SIZE);
      case "decimal", "numeric", "dec" -> decimal(type.sizes().orElse(Vector.of(DEFAULT_DIGITS)));
      case "real" -> Domain.of(SqlType.FLOAT);
      case "float" -> type.sizes().size() == 1 ? super.of(type) : Shape.SINGLE.domain();
      default -> super.of(type);
    };
  }
}
