package dev.tertium.sql.core;

import static dev.tertium.sql.core.Judgments.agree;
import static dev.tertium.sql.core.Judgments.require;
import static dev.tertium.sql.value.SqlType.DECIMAL;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.TEXT;
import static dev.tertium.sql.value.SqlType.UNKNOWN;

import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The rules of {@link WellFormed} for aggregates and window calls. */
record AnalyticJudgments(Judgments in) {
  Seq<String> aggregate(Aggregate aggregate) {
    return in.faults(aggregate.arguments().appendAll(aggregate.order().map(SortKey::term)))
        .orElse(() -> arguments(aggregate.function(), aggregate.arguments().map(Term::type)));
  }

  Seq<String> call(WindowCall call) {
    Seq<Term> keys = call.order().map(SortKey::term);
    Frame frame = call.frame();
    boolean subtracts =
        frame.unit() == Frame.Unit.RANGE
            && frame.start().toVector().appendAll(frame.end()).exists(bound -> bound.signum() != 0);
    return in.faults(call.partition().appendAll(keys))
        .appendAll(
            call.function() instanceof Positional positional
                ? positional(positional)
                : aggregate((Aggregate) call.function()))
        .orElse(
            () ->
                require(
                    !subtracts || (keys.size() == 1 && isNumber(keys.head().type())),
                    "RANGE with a distance needs one numeric sort key"));
  }

  private Seq<String> positional(Positional function) {
    return in.faults(function.arguments())
        .orElse(() -> arguments(function.kind(), function.arguments().map(Term::type)));
  }

  private static Seq<String> arguments(AggregateFunction function, Seq<SqlType> given) {
    Seq<SqlType> wanted =
        switch (function) {
          case COUNT -> given;
          case SUM -> Vector.of(given.find(AnalyticJudgments::isNumber).getOrElse(DECIMAL));
          case MIN, MAX, ANY_VALUE -> Vector.of(UNKNOWN);
          case BIT_AND, BIT_OR -> Vector.of(INTEGER);
          case STRING_AGG -> Vector.of(TEXT, TEXT);
        };
    return agree(function.name(), wanted, given);
  }

  private static Seq<String> arguments(Positional.Kind kind, Seq<SqlType> given) {
    SqlType value = given.getOrElse(UNKNOWN);
    Seq<SqlType> wanted =
        switch (kind) {
          case ROW_NUMBER, RANK, DENSE_RANK -> Vector.empty();
          case NTILE -> Vector.of(INTEGER);
          case LEAD -> Vector.of(value, INTEGER, value);
          case NTH_VALUE -> Vector.of(value, INTEGER);
          case LAST_VALUE -> Vector.of(value);
        };
    return agree(kind.name(), wanted, given);
  }

  private static boolean isNumber(SqlType type) {
    return type.isNumeric() || type == UNKNOWN;
  }
}
