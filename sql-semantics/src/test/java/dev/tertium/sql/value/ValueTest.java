package dev.tertium.sql.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.logic.Truth;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class ValueTest {
  private final Seq<Value> constants =
      Vector.of(Value.of(42), Value.of("hello"), Value.TRUE, Value.FALSE);

  @Test
  void aValueKnowsItsType() {
    assertThat(constants.map(Value::type))
        .containsExactly(SqlType.INTEGER, SqlType.TEXT, SqlType.BOOLEAN, SqlType.BOOLEAN);
    assertThat(SqlType.values()).allMatch(type -> Value.nullOf(type).type() == type);
    assertThat(Value.NULL.type()).isEqualTo(SqlType.UNKNOWN);
  }

  @Test
  void onlyNullsAreNull() {
    assertThat(constants).allMatch(value -> value.isNotNull() && !value.isNull());
    assertThat(Vector.of(SqlType.values()).map(Value::nullOf))
        .allMatch(value -> value.isNull() && !value.isNotNull());
  }

  @Test
  void onlyBooleansAreTrueOrFalse() {
    assertThat(constants.map(Value::toTruth))
        .containsExactly(Truth.UNKNOWN, Truth.UNKNOWN, Truth.TRUE, Truth.FALSE);
    assertThat(SqlType.values()).allMatch(type -> Value.nullOf(type).toTruth() == Truth.UNKNOWN);
  }

  @Test
  void theOrderIsTotalAndAgreesWithEqualsAndHashCode() {
    Seq<Seq<Value>> ascending =
        Vector.of(
            Vector.of(Value.NULL, Value.nullOf(SqlType.TEXT)),
            Vector.of(Value.FALSE),
            Vector.of(Value.TRUE),
            Vector.of(Value.of(0), Value.of(-0.0), Value.of(new BigDecimal("0.00"))),
            Vector.of(Value.of(new BigDecimal("0.1"))),
            Vector.of(Value.of(0.1)),
            Vector.of(Value.of(100), Value.of(100.0), Value.of(new BigDecimal("1E+2"))),
            Vector.of(Value.of("B")),
            Vector.of(Value.of("a")),
            Vector.of(Value.of(Character.toString(0xFFFD))),
            Vector.of(Value.of(Character.toString(0x1F600))),
            Vector.of(Value.of(LocalDate.EPOCH)),
            Vector.of(Value.of(LocalDate.EPOCH.atStartOfDay())),
            Vector.of(
                new Value.Interval(1, Duration.ZERO), new Value.Interval(0, Duration.ofDays(30))));
    Seq<Tuple2<Value, Integer>> ranked =
        ascending
            .zipWithIndex()
            .flatMap(group -> group._1.map(value -> new Tuple2<>(value, group._2)));
    for (Tuple2<Value, Integer> a : ranked) {
      for (Tuple2<Value, Integer> b : ranked) {
        assertThat(Integer.signum(a._1.compareTo(b._1)))
            .as("%s, %s", a, b)
            .isEqualTo(a._2.compareTo(b._2));
        assertThat(a._1.equals(b._1) && a._1.hashCode() == b._1.hashCode())
            .isEqualTo(a._2.equals(b._2));
      }
    }
  }

  @Test
  void anIntervalIsShownAsPostgresShowsIt() {
    assertThat(new Value.Interval(14, Duration.parse("P3DT4H5M6.5S")))
        .hasToString("1 year 2 mons 3 days 04:05:06.5");
    assertThat(new Value.Interval(-1, Duration.ofDays(1))).hasToString("-1 mons +1 day");
    assertThat(new Value.Interval(0, Duration.ofMinutes(-90))).hasToString("-01:30:00");
    assertThat(new Value.Interval(0, Duration.ZERO)).hasToString("00:00:00");
  }
}
