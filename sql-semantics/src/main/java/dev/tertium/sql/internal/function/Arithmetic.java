package dev.tertium.sql.internal.function;

import static dev.tertium.sql.internal.function.Definition.Property.COMMUTATIVE;
import static dev.tertium.sql.internal.function.Definition.Property.IDENTITY;
import static dev.tertium.sql.internal.function.Definition.Property.NULL_FOR_ZERO;
import static dev.tertium.sql.internal.function.Definition.Property.ROUNDING;
import static dev.tertium.sql.internal.function.Definition.Property.UNIFORM;
import static dev.tertium.sql.internal.function.Definition.Property.WARNS_OF_NULL;
import static dev.tertium.sql.internal.function.Exact.X;
import static dev.tertium.sql.internal.function.Exact.Y;
import static dev.tertium.sql.value.SqlType.DECIMAL;
import static dev.tertium.sql.value.SqlType.FLOAT;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.UNKNOWN;

import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import java.math.RoundingMode;
import java.util.function.LongBinaryOperator;

/** Functions on numbers. The binder gives the operands of an operator one type. */
public enum Arithmetic implements Builtin {
  ADD(
      Definition.of("$1 + $2", a -> Numbers.add(a[0], a[1]))
          .means(X.plus(Y))
          .with(UNIFORM, COMMUTATIVE)),
  SUBTRACT(
      Definition.of("$1 - $2", a -> Numbers.subtract(a[0], a[1])).means(X.minus(Y)).with(UNIFORM)),
  MULTIPLY(
      Definition.of("$1 * $2", a -> Numbers.multiply(a[0], a[1]))
          .means(X.times(Y))
          .with(UNIFORM, COMMUTATIVE)),
  NEGATE(Definition.of("- $1", a -> Numbers.subtract(Value.of(0), a[0])).means(X.times(-1))),
  /** Truncates on integers. */
  DIVIDE(
      Definition.of("$1 / $2", a -> Numbers.divide(a[0], a[1]))
          .divides()
          .meansOnIntegers(X.over(Y).truncated())
          .with(UNIFORM)),
  /** The exact quotient, cut after a constant number of places: MySQL's division. */
  DIVIDE_TO_PLACES(
      Definition.of(
              "div($1 * power(10.0, $3), $2) * power(0.1, $3)",
              a ->
                  Value.of(
                      Numbers.exact(a[0])
                          .divide(
                              Numbers.exact(Numbers.divisor(a[1])),
                              (int) Numbers.whole(a[2]),
                              RoundingMode.DOWN)))
          .gives(DECIMAL)
          .divides()
          .means(X.over(Y).toPlaces(2, Exact::truncated))),
  /** Has the sign of the dividend. */
  REMAINDER(
      Definition.of("$1 % $2", a -> Numbers.remainder(a[0], a[1]))
          .divides()
          .means(X.minus(Y.times(X.over(Y).truncated())))
          .with(UNIFORM)),
  /** Guards a divisor in the dialects where division by zero gives NULL. */
  NONZERO(
      Definition.of("NULLIF($1, 0)", a -> a[0].equals(Value.of(0)) ? Value.NULL : a[0])
          .mayGiveNull()
          .with(NULL_FOR_ZERO, WARNS_OF_NULL)),
  /** (number, limit): the number, which a narrowing cast needs to lie in [−limit, limit). */
  WITHIN(
      Definition.of("$1", a -> Numbers.within(a[0], a[1]))
          .failsOn("a cast of a number that does not fit")
          .means(X)
          .with(IDENTITY)),
  /** (number, limit): the nearest number in [−limit, limit]. */
  CLAMP(
      Definition.of(
              "sign($1) * LEAST(abs($1), $2)",
              a ->
                  Value.of(
                      Numbers.exact(a[0])
                          .min(Numbers.exact(a[1]))
                          .max(Numbers.exact(a[1]).negate())))
          .means(Y.minus(X).ifNegative(Y, X.plus(Y).ifNegative(Y.times(-1), X)))),
  ABS(
      Definition.of(
              "abs($1)",
              a -> a[0].compareTo(Value.of(0)) < 0 ? Numbers.subtract(Value.of(0), a[0]) : a[0])
          .named("abs")
          .takes(UNKNOWN)
          .means(X.ifNegative(X.times(-1), X))),
  SIGN(
      Definition.of("CAST(sign($1) AS INTEGER)", a -> Value.of(Numbers.exact(a[0]).signum()))
          .gives(INTEGER)
          .means(X.ifNegative(Exact.of(-1), X.times(-1).ifNegative(Exact.of(1), Exact.of(0))))),
  /** To some places: halves go away from zero, and on floats to the even neighbour. */
  ROUND(
      Definition.of(
              "round($1, $2)", a -> Numbers.round(a[0], Numbers.whole(a[1]), RoundingMode.HALF_UP))
          .means(X.toPlaces(1, Exact::rounded))
          .with(ROUNDING)),
  TRUNCATE(
      Definition.of(
              "trunc($1, $2)", a -> Numbers.round(a[0], Numbers.whole(a[1]), RoundingMode.DOWN))
          .means(X.toPlaces(1, Exact::truncated))
          .with(ROUNDING)),
  FLOOR(
      Definition.of("floor($1)", a -> Numbers.round(a[0], 0, RoundingMode.FLOOR))
          .means(X.floor())
          .with(ROUNDING)),
  CEILING(
      Definition.of("ceil($1)", a -> Numbers.round(a[0], 0, RoundingMode.CEILING))
          .means(X.times(-1).floor().times(-1))
          .with(ROUNDING)),
  POWER(
      Definition.of(
              "power($1, $2)", a -> Value.of(Math.pow(Numbers.real(a[0]), Numbers.real(a[1]))))
          .named("power", "pow")
          .takes(FLOAT, FLOAT)
          .partial()),
  BITWISE_AND(bitwise("&", (a, b) -> a & b)),
  BITWISE_OR(bitwise("|", (a, b) -> a | b)),
  SQRT(onFloats("sqrt", Math::sqrt)),
  EXP(onFloats("exp", Math::exp)),
  LN(onFloats("ln", Math::log)),
  LOG10(onFloats("log10", Math::log10)),
  /** Of any number of values of one type, passing over NULLs. */
  GREATEST(
      Definition.of("GREATEST($*)", a -> Vector.of(a).maxBy(Value::compareTo).get())
          .nulls(Nulls.ARBITRARY)
          .with(UNIFORM)),
  LEAST(
      Definition.of(
              "LEAST($*)",
              a -> Vector.of(a).filter(Value::isNotNull).minBy(Value::compareTo).getOrElse(a[0]))
          .nulls(Nulls.ARBITRARY)
          .with(UNIFORM));

  private final Definition definition;

  Arithmetic(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  private static Definition onFloats(String name, java.util.function.DoubleUnaryOperator f) {
    return Definition.of(name + "($1)", a -> Value.of(f.applyAsDouble(Numbers.real(a[0]))))
        .named(name)
        .takes(FLOAT)
        .partial();
  }

  static Definition bitwise(String symbol, LongBinaryOperator body) {
    return Definition.of(
            "($1 " + symbol + " $2)",
            a -> Value.of(body.applyAsLong(Numbers.whole(a[0]), Numbers.whole(a[1]))))
        .takes(INTEGER, INTEGER);
  }
}
