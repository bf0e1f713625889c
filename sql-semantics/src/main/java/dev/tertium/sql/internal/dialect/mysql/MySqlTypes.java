package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.Types;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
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
    if (type.is("time")) {
      return StandIns.of(type.sizes().mkString("time(", "", ")"));
    }
    Domain domain =
        type.is("binary") && type.sizes().isEmpty() ? StandIns.of(Encoding.BYTES) : of(type);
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

  /** Collations that are newer than MySQL 8.0 count trailing blanks. */
  @Override
  public Domain collated(String name, Domain text) {
    if (name.matches("utf8mb4_(0900_ai_ci|general_nopad_ci)")) {
      return text.withCollation(Collation.CASELESS);
    }
    if (name.matches("binary|utf8(mb[34])?_(0900|nopad)_bin")) {
      return TextOrder.named(
          name, name.equals("binary") ? StandIn.Likeness.NONE : StandIn.Likeness.ORDER, text);
    }
    if (name.matches("(utf8(mb[34])?|ascii|latin1)_bin")) {
      return text.withCollation(Collation.PADDED);
    }
    if (name.equals("utf8mb4_general_ci")) {
      return text.withCollation(Collation.CASELESS_PADDED);
    }
    return name.matches(
            "\\w+_(general|swedish|unicode|unicode_520|uca1400_ai|german[12]|chinese|japanese|korean)_ci")
        ? text.withCollation(Collation.PLAIN_CASELESS_PADDED)
        : TextOrder.named(name, StandIn.Likeness.NONE, text);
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
    Domain plain = signed(type);
    Domain domain =
        plain.type() == SqlType.FLOAT ? plain.withScale(type.sizes().drop(1).headOption()) : plain;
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

      case "json" ->
          profile.follows(Convention.BINARY_JSON) ? MySqlJson.JSON.domain() : super.of(type);
      case "varbinary" -> super.of(type).withSize(type.sizes().headOption());
      case "real" -> Domain.of(SqlType.FLOAT);
      case "float" -> type.sizes().size() == 1 ? super.of(type) : Shape.SINGLE.domain();
      default -> super.of(type);
    };
  }
}
