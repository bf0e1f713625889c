package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Zones;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The operations on a timestamp with time zone. Most see it in the session's zone. */
final class Instants {
  private static final Pattern CLOCK_UNIT = Pattern.compile("(?i)hour|min|sec|\\d:\\d");
  private static final Pattern CALENDAR_UNIT = Pattern.compile("(?i)year|quarter|mon|week|day");

  private Instants() {}

  static void define(FunctionTable table) {
    table
        .refine("+ -", Instants::arithmetic)
        .refine(
            "date_trunc",
            (call, local) -> {
              if (call.all().size() == 3) {
                throw Rejection.unsupported("date_trunc in a zone");
              }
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
            "now current_timestamp transaction_timestamp",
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

  /**
   * A difference is the same in every zone. So are hours that are added, where days are those of
   * the calendar.
   */
  private static Typed arithmetic(Call call, Function<Call, Typed> local) {
    if (call.all().size() == 1 || !call.all().exists(it -> it.shape().isInstant())) {
      return local.apply(call);
    }
    if (call.function().equals("-") && !call.has(SqlType.INTERVAL)) {
      return local.apply(inUtc(call.on(call.all().map(it -> instant(call, it)))));
    }
    Typed span = call.all().find(it -> !it.shape().isInstant()).getOrElse(call.get(1));
    String units = span.words();
    if (!CLOCK_UNIT.matcher(units).find()) {
      return instant(call, local.apply(call));
    }
    if (CALENDAR_UNIT.matcher(units).find()
        || Nodes.of(Term.Attribute.class, span.term()).exists(it -> !it.type().isNumeric())) {
      throw Rejection.unsupported("adding both days and hours to a timestamp with time zone");
    }
    return local.apply(inUtc(call)).withShape(Shape.INSTANT);
  }

  /** (zone, moment). A date is first the instant at which it begins in the session's zone. */
  private static Typed atZone(Call call) {
    Typed moment =
        call.get(1).type() == SqlType.TIMESTAMP ? call.get(1) : instant(call, call.get(1));
    if (call.get(0).type() == SqlType.INTERVAL) {
      throw Rejection.unsupported("an interval as a time zone");
    }
    Typed zone = call.get(0, SqlType.TEXT);
    boolean toLocal = moment.shape().isInstant();
    Option<java.time.ZoneId> known =
        zone.constant()
            .map(
                name ->
                    Zones.named(name.toString())
                        .getOrElseThrow(() -> Rejection.unsupported("the time zone " + name)));
    Typed result =
        known.getOrNull() instanceof java.time.ZoneOffset offset
            ? shifted(moment.carried(), (toLocal ? 1 : -1) * offset.getTotalSeconds())
            : Typed.call(toLocal ? DateFunction.TO_ZONE : DateFunction.FROM_ZONE, moment, zone);
    return result.withShape(toLocal ? Shape.of(SqlType.TIMESTAMP) : Shape.INSTANT);
  }

  private static Typed shifted(Typed moment, int seconds) {
    return seconds == 0
        ? moment
        : Typed.call(
            DateFunction.ADD_INTERVAL,
            moment,
            Typed.of(new Value.Interval(0, Duration.ofSeconds(seconds))));
  }

  private static Call inUtc(Call call) {
    return call.on(call.all().map(it -> it.shape().isInstant() ? it.carried() : it));
  }

  private static Typed instant(Call call, Typed moment) {
    return ((PostgresCasts) call.profile().casts).instant(moment);
  }
}
