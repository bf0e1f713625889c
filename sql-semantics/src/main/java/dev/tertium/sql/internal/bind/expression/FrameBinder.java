package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.FrameBoundContext;
import dev.tertium.sql.internal.parse.SqlParser.FrameContext;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Binds the ROWS, RANGE or GROUPS of a window. */
record FrameBinder(ExpressionBinder expressions) {
  Frame frame(FrameContext frame) {
    FrameBoundContext start = frame.frameBound(0);
    FrameBoundContext end = frame.frameBound(1);
    if ((start.UNBOUNDED() != null && start.FOLLOWING() != null)
        || (end != null && end.UNBOUNDED() != null && end.PRECEDING() != null)) {
      throw Rejection.invalid("this frame ends before it starts").at(frame);
    }
    Frame.Unit unit = Frame.Unit.valueOf(frame.getStart().getText().toUpperCase(Locale.ROOT));
    UnaryOperator<BigDecimal> whole =
        distance ->
            unit == Frame.Unit.RANGE ? distance : distance.setScale(0, RoundingMode.HALF_UP);
    return new Frame(
        unit,
        bound(start).map(whole),
        end == null ? Option.of(BigDecimal.ZERO) : bound(end).map(whole));
  }

  private Option<BigDecimal> bound(FrameBoundContext bound) {
    if (bound.value() == null) {
      return Option.when(bound.CURRENT() != null, BigDecimal.ZERO);
    }
    Value written = expressions.value(bound.value()).constant().getOrElse(Value.NULL);
    Value distance =
        written instanceof Value.Interval span
                && span.months() == 0
                && span.time().toSeconds() % Duration.ofDays(1).toSeconds() == 0
            ? Value.of(span.time().toDays())
            : written;
    if (!(distance instanceof Value.Numeric number) || number.exact().signum() < 0) {
      throw Rejection.unsupported("a frame bound other than a constant number or days").at(bound);
    }
    return Option.of(bound.PRECEDING() != null ? number.exact().negate() : number.exact());
  }

  /** RANGE with a distance needs one numeric key; dates are measured in days. */
  static Seq<SortKey> measured(Seq<SortKey> order, Frame frame) {
    if (frame.unit() != Frame.Unit.RANGE
        || frame.start().toVector().appendAll(frame.end()).forAll(bound -> bound.signum() == 0)) {
      return order;
    }
    if (order.size() == 1 && order.head().term().type() == SqlType.DATE) {
      Term days =
          DateFunction.DAYS_BETWEEN.of(
              order.head().term(), new Term.Constant(Value.of(LocalDate.EPOCH)));
      return Vector.of(order.head().withTerm(days));
    }
    if (order.size() != 1 || !order.head().term().type().isNumeric()) {
      throw Rejection.unsupported(
          "RANGE with a distance, unless it is ordered by one number or date");
    }
    return order;
  }
}
