package dev.tertium.sql.internal.function;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the solvers are told of a function is what the evaluators compute. */
class ExactTest {
  private static final int CASES = 300 * Integer.getInteger("tertium.scale", 1);

  static Seq<Builtin> functionsWithAMeaning() {
    return Builtin.all().filter(it -> it.definition().meaning(SqlType.INTEGER).isDefined());
  }

  @ParameterizedTest
  @MethodSource("functionsWithAMeaning")
  void theMeaningAgreesWithEvaluation(Builtin function) {
    Random random = new Random(1);
    int compared = 0;
    for (int i = 0; i < CASES; i++) {
      Seq<Value> arguments = arguments(function, random);
      Option<Exact> meaning =
          function.definition().meaning(function.result().getOrElse(arguments.head().type()));
      Try<Value> result = Try.of(() -> function.compute(arguments.toJavaArray(Value[]::new)));
      if (meaning.isDefined() && result.isSuccess()) {
        compared++;
        assertThat(meaning.get().in(new Decimals(arguments.map(ExactTest::code))))
            .as("%s of %s", function, arguments)
            .isEqualByComparingTo(code(result.get()));
      }
    }
    assertThat(compared).isGreaterThan(CASES / 10);
  }

  private static Seq<Value> arguments(Builtin function, Random random) {
    SqlType number = random.nextBoolean() ? SqlType.INTEGER : SqlType.DECIMAL;
    if (function == Conversion.BOOLEAN_TO_INTEGER) {
      return Vector.of(Value.of(random.nextBoolean()));
    }
    if (!function.parameters().isEmpty() && !function.parameters().contains(SqlType.UNKNOWN)) {
      return function.parameters().map(type -> value(type, random));
    }
    Value places = Value.of(random.nextInt(5) - 2);
    Value second = value(number, random);
    return Vector.of(
        value(number, random),
        function.definition().is(Definition.Property.ROUNDING)
            ? places
            : function == Arithmetic.CLAMP ? Arithmetic.ABS.compute(second) : second,
        places);
  }

  private static Value value(SqlType type, Random random) {
    LocalDate day = LocalDate.ofEpochDay(random.nextInt(200_000) - 100_000);
    return switch (type) {
      case DECIMAL -> Value.of(BigDecimal.valueOf(random.nextInt(400) - 200, random.nextInt(3)));
      case DATE -> Value.of(day);
      case TIMESTAMP -> Value.of(day.atStartOfDay().plusSeconds(random.nextInt(86_400)));
      case INTERVAL -> new Value.Interval(0, Duration.ofMinutes(random.nextInt(4000) - 2000));
      default -> Value.of(random.nextInt(60) - 30);
    };
  }

  private static BigDecimal code(Value value) {
    if (value instanceof Value.Date day) {
      return BigDecimal.valueOf(day.value().toEpochDay());
    }
    if (value instanceof Value.Timestamp moment) {
      return BigDecimal.valueOf(moment.value().toEpochSecond(java.time.ZoneOffset.UTC));
    }
    if (value instanceof Value.Interval span) {
      return Dates.seconds(span.time());
    }
    return value instanceof Value.Bool bool
        ? BigDecimal.valueOf(bool.value() ? 1 : 0)
        : Numbers.exact(value);
  }

  private record Decimals(Seq<BigDecimal> arguments) implements Exact.Rationals<BigDecimal> {
    @Override
    public BigDecimal argument(int position) {
      return arguments.get(position);
    }

    @Override
    public BigDecimal number(BigDecimal value) {
      return value;
    }

    @Override
    public BigDecimal powerOfTen(int position) {
      return BigDecimal.ONE.scaleByPowerOfTen(argument(position).intValueExact());
    }

    @Override
    public BigDecimal plus(BigDecimal a, BigDecimal b) {
      return a.add(b);
    }

    @Override
    public BigDecimal times(BigDecimal a, BigDecimal b) {
      return a.multiply(b);
    }

    @Override
    public BigDecimal over(BigDecimal a, BigDecimal b) {
      return a.divide(b, 40, RoundingMode.HALF_UP);
    }

    @Override
    public BigDecimal floor(BigDecimal a) {
      return a.setScale(0, RoundingMode.FLOOR);
    }

    @Override
    public BigDecimal ifNegative(BigDecimal tested, BigDecimal then, BigDecimal otherwise) {
      return tested.signum() < 0 ? then : otherwise;
    }
  }
}
