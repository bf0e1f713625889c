package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.NlsString;

/** Calcite's types and constants in the core. */
public final class RelTypes {
  static final Profile POSTGRES = Profile.of(Dialect.POSTGRES);

  private RelTypes() {}

  /** The values of a type, if they are modelled. A CHAR(n) is a text with its padding. */
  static Option<Domain> modelled(RelDataType type) {
    Option<Integer> precision = Option.of(type.getPrecision()).filter(digits -> digits > 0);
    return Option.of(
        switch (type.getSqlTypeName()) {
          case BOOLEAN -> Domain.of(SqlType.BOOLEAN);
          case TINYINT -> Domain.integer(Byte.SIZE);
          case SMALLINT -> Domain.integer(Short.SIZE);
          case INTEGER, NULL -> Domain.integer(Integer.SIZE);
          case BIGINT -> Domain.integer(Long.SIZE);
          case DECIMAL ->
              Domain.of(SqlType.DECIMAL).withSize(precision).withScale(Option.of(type.getScale()));
          case REAL -> Shape.SINGLE.domain();
          case FLOAT, DOUBLE -> Domain.of(SqlType.FLOAT);
          case CHAR, VARCHAR ->
              type.getCollation() != null && type.getCollation().getCollator() != null
                  ? null
                  : Domain.of(SqlType.TEXT).withSize(precision);
          case DATE -> Domain.of(SqlType.DATE);
          case TIMESTAMP -> Domain.of(SqlType.TIMESTAMP).withScale(Option.of(type.getPrecision()));
          default -> SqlTypeUtil.isInterval(type) ? Domain.of(SqlType.INTERVAL) : null;
        });
  }

  /** Texts stand for the values of any other type, on which every operator is opaque. */
  static Domain domain(RelDataType type) {
    if (type.isStruct()) {
      throw Rejection.unsupported("a row as a value");
    }
    return modelled(type).getOrElse(() -> Domain.of(SqlType.TEXT));
  }

  /** The engine gives a quotient more places than its type has. */
  static Typed typed(Term term, RelDataType type) {
    Domain domain = domain(type);
    boolean isQuotient =
        domain.type() == SqlType.DECIMAL
            && Nodes.of(Term.Apply.class, term).exists(it -> it.function() == Arithmetic.DIVIDE);
    return domain.type() == term.type() && !isQuotient
        ? new Typed(term, Shape.of(domain))
        : Typed.of(term);
  }

  static Term nullOf(RelDataType type) {
    return new Term.Constant(Value.nullOf(domain(type).type()));
  }

  /** A term as one of a wider type. */
  static Term widened(Term term, RelDataType type) {
    SqlType target = domain(type).type();
    return Rejection.attempt(() -> POSTGRES.casts.convert(Typed.of(term), target).term())
        .getOrElseThrow(
            () -> Rejection.unsupported("a value of the type " + term.type() + " as " + type));
  }

  /** A number in another type. Calcite cuts digits off, and never rounds. */
  static Term truncated(Typed value, RelDataType type) {
    Shape target = Shape.of(domain(type));
    for (int places : target.scale().filter(any -> target.type().isNumeric())) {
      if (value.type().isNumeric() && !value.shape().scale().exists(own -> own <= places)) {
        Typed exact = POSTGRES.casts.convert(value, SqlType.DECIMAL);
        return widened(Typed.call(Arithmetic.TRUNCATE, exact, Typed.of(places)).term(), type);
      }
    }
    return target.isSingle()
        ? POSTGRES.casts.explicit(value, target.domain()).term()
        : widened(value.term(), type);
  }

  /** CAST, where the text that Calcite reads or writes is PostgreSQL's. */
  static Term cast(Typed value, RelDataType from, RelDataType to) {
    Domain target = domain(to);
    if (SqlTypeUtil.equalSansNullability(from, to) || value.constant().exists(Value::isNull)) {
      return widened(value.term(), to);
    }
    if (value.type().isNumeric() && target.type().isNumeric()) {
      Term number = truncated(value, to);
      return target.type() == SqlType.INTEGER && value.type() == SqlType.INTEGER
          ? POSTGRES.casts.explicit(value, target).term()
          : number;
    }
    boolean alike =
        switch (target.type()) {
          case TEXT -> List.of(SqlType.TEXT, SqlType.INTEGER, SqlType.DATE).contains(value.type());
          case INTEGER -> value.type() == SqlType.TEXT;
          case DATE -> value.type() == SqlType.TEXT || value.type().isTemporal();
          case TIMESTAMP ->
              value.type() == SqlType.DATE
                  || (value.type() == SqlType.TIMESTAMP
                      && from.getPrecision() <= to.getPrecision());
          default -> false;
        };
    if (!alike) {
      throw Rejection.unsupported("a cast from " + from + " to " + to);
    }
    Typed result = POSTGRES.casts.explicit(value, target);
    boolean pads = SqlTypeName.CHAR == to.getSqlTypeName();
    return pads
        ? Typed.call(TextFunction.RPAD, result, Typed.of(to.getPrecision()), Typed.of(" ")).term()
        : result.term();
  }

  /** The content of a literal, or an end of a range, as a value. */
  public static Value value(Object content, RelDataType type) {
    return switch (modelled(type).map(Domain::type).getOrElse(SqlType.UNKNOWN)) {
      case BOOLEAN -> Value.of((Boolean) content);
      case INTEGER -> {
        BigDecimal number = (BigDecimal) content;
        yield Try.of(() -> Value.of(number.longValueExact())).getOrElse(() -> Value.of(number));
      }
      case DECIMAL -> Value.of(new BigDecimal(content.toString()));
      case FLOAT -> {
        Number number = (Number) content;
        boolean single = type.getSqlTypeName() == SqlTypeName.REAL;
        yield Try.of(() -> Value.of(single ? number.floatValue() : number.doubleValue()))
            .getOrElseThrow(() -> Rejection.unsupported("the number " + number));
      }
      case TEXT -> Value.of(((NlsString) content).getValue());
      case DATE -> Value.of(LocalDate.parse(content.toString()));
      case TIMESTAMP -> Value.of(LocalDateTime.parse(content.toString().replace(' ', 'T')));
      case INTERVAL -> {
        long count = ((Number) content).longValue();
        yield type.getSqlTypeName().isYearMonth()
            ? new Value.Interval(count, Duration.ZERO)
            : new Value.Interval(0, Duration.ofMillis(count));
      }
      case UNKNOWN -> throw Rejection.unsupported("a constant of the type " + type);
    };
  }

  /** The type with every value that the core's type has. */
  static RelDataType unbounded(RelDataType type, RelDataTypeFactory types) {
    return switch (domain(type).type()) {
      case INTEGER -> types.createSqlType(SqlTypeName.BIGINT);
      case TEXT -> types.createSqlType(SqlTypeName.VARCHAR);
      default -> type;
    };
  }
}
