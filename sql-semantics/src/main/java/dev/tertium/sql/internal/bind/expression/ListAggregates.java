package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Documents;
import dev.tertium.sql.internal.function.ArrayFunction;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;

/**
 * The aggregates that list their values, or read such a list. A list is a text that STRING_AGG
 * joins.
 */
record ListAggregates(AggregateCalls folds, Call call, Seq<SortKey> order) {
  Typed array() {
    Typed value = call.exactly(1).get(0);
    Domain type =
        Encoding.arrayOf(value.shape())
            .getOrElseThrow(() -> Rejection.unsupported("an array of " + value.shape().name()));
    return cast(elements(value, order), type);
  }

  Typed document() {
    Typed member =
        call.apply(
            "coalesce", Documents.of(call, call.exactly(1).get(0)), Typed.of(Json.NULL.toValue()));
    if (folds.isDistinct()) {
      throw Rejection.unsupported("this use of " + call.function());
    }
    Typed text =
        call.profile().written("COALESCE(CAST(to_jsonb($1) AS TEXT), 'null')", call.all(), member);
    return cast(joined("[", text, ", ", "]", order), StandIns.of(Encoding.JSONB));
  }

  /** The first and the last percentile are extremes. */
  Typed percentile(Seq<Typed> sorted) {
    Typed value = sorted.head();
    BigDecimal fraction =
        call.all()
            .headOption()
            .flatMap(Typed::constant)
            .filter(Value.Numeric.class::isInstance)
            .map(Numbers::exact)
            .filter(
                it -> it.signum() >= 0 && it.compareTo(BigDecimal.ONE) <= 0 && sorted.size() == 1)
            .getOrElseThrow(
                () -> Rejection.unsupported("a percentile that is not a constant from 0 to 1"));
    boolean ascends = order.head().direction() == SortKey.Direction.ASC;
    boolean isContinuous = call.function().endsWith("cont");
    if (isContinuous
        ? !value.type().isNumeric() || value.type() == SqlType.FLOAT
        : value.type() != SqlType.INTEGER) {
      throw Rejection.unsupported("a percentile of " + value.shape().name());
    }
    if (fraction.signum() == 0 || fraction.compareTo(BigDecimal.ONE) == 0) {
      Typed extreme =
          folds.plain(
              ascends == (fraction.signum() == 0) ? AggregateFunction.MIN : AggregateFunction.MAX,
              value);
      return !isContinuous
          ? extreme
          : value.type() == SqlType.INTEGER && value.shape().bits() <= Integer.SIZE
              ? call.profile()
                  .written(
                      "CAST($1 AS DOUBLE PRECISION)",
                      Vector.of(extreme),
                      Typed.call(Implicit.EXACT_FLOAT, extreme))
              : call.to(extreme, SqlType.FLOAT);
    }
    AggregateCalls known =
        folds.where(new Condition.IsNull(Condition.Polarity.NEGATED, value.term()));
    Typed list = new ListAggregates(known, call, order).elements(value, order);
    if (isContinuous) {
      return Typed.call(
          ArrayFunction.INTERPOLATE,
          list,
          Typed.of(
              Value.of((ascends ? fraction : BigDecimal.ONE.subtract(fraction)).doubleValue())));
    }
    Typed place =
        call.apply(
            "ceil",
            call.apply("*", Typed.of(Value.of(fraction.doubleValue())), folds.count(sorted)));
    return Typed.call(
            ArrayFunction.NTH_INTEGER,
            cast(list, StandIns.of("bigint[]")),
            call.convert(place, SqlType.INTEGER))
        .withShape(value.shape());
  }

  private Typed elements(Typed value, Seq<SortKey> keys) {
    return joined("{", Typed.call(ArrayFunction.AS_ELEMENT, value.carried()), ",", "}", keys);
  }

  private Typed joined(String open, Typed part, String comma, String close, Seq<SortKey> keys) {
    return Documents.listed(
        open,
        Vector.of(
            Typed.of(
                folds.fold(
                    AggregateFunction.STRING_AGG,
                    Vector.of(part.term(), Typed.of(comma).term()),
                    keys))),
        "",
        close);
  }

  private Typed cast(Typed text, Domain type) {
    return call.profile()
        .written(
            "CAST($1 AS " + Shape.of(type).name() + ")",
            Vector.of(text),
            text.withShape(Shape.of(type)));
  }
}
