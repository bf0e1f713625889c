package dev.tertium.sql.internal.function;

import static dev.tertium.sql.internal.function.Definition.Property.SEES_SCALE;
import static dev.tertium.sql.value.SqlType.DECIMAL;

import dev.tertium.sql.internal.scalar.DecimalMath;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.math.BigDecimal;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** PostgreSQL's roots, powers and logarithms of decimals, which it does not compute on floats. */
public enum DecimalFunction implements Builtin {
  DECIMAL_SQRT(unary("sqrt($1)", DecimalMath::sqrt)),
  DECIMAL_EXP(unary("exp($1)", DecimalMath::exp)),
  DECIMAL_LN(unary("ln($1)", DecimalMath::ln)),
  /** (base, number). */
  DECIMAL_LOG(binary("log($1, $2)", DecimalMath::log)),
  DECIMAL_POWER(binary("power($1, $2)", DecimalMath::power)),
  /** The places that a decimal shows. */
  SCALE(
      Definition.of("scale($1)", a -> Value.of(Numbers.exact(a[0]).scale()))
          .takes(DECIMAL)
          .gives(SqlType.INTEGER)
          .with(SEES_SCALE)),
  /** The root of a variance, which keeps its places. */
  DEVIATION(
      unary(
              "round(sqrt(round($1, scale($1) + 30)), scale($1))",
              x -> DecimalMath.sqrt(x, x.scale()))
          .failsOn("a negative variance"));

  private final Definition definition;

  DecimalFunction(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  private static Definition unary(String sql, UnaryOperator<BigDecimal> f) {
    return Definition.of(sql, a -> Value.of(f.apply(Numbers.exact(a[0])))).takes(DECIMAL).partial();
  }

  private static Definition binary(String sql, BinaryOperator<BigDecimal> f) {
    return Definition.of(sql, a -> Value.of(f.apply(Numbers.exact(a[0]), Numbers.exact(a[1]))))
        .takes(DECIMAL, DECIMAL)
        .partial();
  }
}
