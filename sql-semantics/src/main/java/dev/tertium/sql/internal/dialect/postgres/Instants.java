package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import java.util.function.Function;

/** The operations on a timestamp with time zone. Most see it in the session's zone. */
final class Instants {
  private Instants() {}

  static void define(FunctionTable table) {
    table
        .refine("+ -", Instants::arithmetic)
        .refine(
            "date_trunc",
            (call, local) -> {
              Typed moment = call.exactly(2).get(1);
              return moment.shape().isInstant() || moment.type() == SqlType.DATE
                  ? instant(call, local.apply(call))
                  : local.apply(call);
            })
        .refine(
            "extract",
            (call, local) ->
                local.apply(call.word(0).equalsIgnoreCase("epoch") ? inUtc(call) : call))
        .define("timezone", 2, Instants::atZone)
        .define(
            "now current_timestamp transaction_timestamp statement_timestamp",
            0,
            call -> call.clock().withShape(Shape.INSTANT))
        .define("localtimestamp", 0, call -> call.to(call.apply("now"), SqlType.TIMESTAMP))
        .refine(
            "current_timestamp localtimestamp",
            (call, exact) -> {
              if (call.all().size() == 1) {
                throw Rejection.unsupported("the present time to fewer digits");
              }
              return exact.apply(call);
            })
        .define("current_date", 0, call -> call.convert(call.apply("now"), SqlType.DATE));
  }

  /** Only a difference is the same in every zone. */
  private static Typed arithmetic(Call call, Function<Call, Typed> local) {
    if (call.all().size() == 1 || !call.all().exists(it -> it.shape().isInstant())) {
      return local.apply(call);
    }
    if (call.function().equals("-") && !call.has(SqlType.INTERVAL)) {
      return local.apply(inUtc(call.on(call.all().map(it -> instant(call, it)))));
    }
    return instant(call, local.apply(call));
  }

  /** (zone, moment), for a zone that is UTC. */
  private static Typed atZone(Call call) {
    Typed moment = call.get(1);
    if (!call.word(0).matches("(?i)utc|gmt|etc/utc") || moment.type() != SqlType.TIMESTAMP) {
      throw Rejection.unsupported("a time zone other than UTC");
    }
    return moment.withShape(
        moment.shape().isInstant() ? Shape.of(SqlType.TIMESTAMP) : Shape.INSTANT);
  }

  private static Call inUtc(Call call) {
    return call.on(call.all().map(it -> it.shape().isInstant() ? Typed.of(it.term()) : it));
  }

  private static Typed instant(Call call, Typed moment) {
    return ((PostgresCasts) call.profile().casts).instant(moment);
  }
}
