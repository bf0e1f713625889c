package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.util.function.Function;

/** Where MySQL's own server has left the functions that it shared with MariaDB. */
final class MySql8Calls {
  private MySql8Calls() {}

  static void define(FunctionTable table) {
    table
        .refine("/", (call, shared) -> shared.apply(call).rounded())
        .refine("round truncate", MySql8Calls::toPlaces)
        .refine("lpad rpad", MySql8Calls::padded)
        .refine("greatest least", MySql8Calls::extreme);
  }

  /** A decimal gains no places. */
  private static Typed toPlaces(Call call, Function<Call, Typed> shared) {
    Option<Integer> scale = call.between(1, 2).number(0).shape().scale();
    boolean gains =
        scale.exists(
            own ->
                call.or(1, Typed.of(0))
                    .constant()
                    .exists(it -> it instanceof Value.Int places && places.value() > own));
    return shared.apply(gains ? call.on(call.all().update(1, Typed.of(scale.get()))) : call);
  }

  /** Numbers beside a text are compared as texts. */
  private static Typed extreme(Call call, Function<Call, Typed> shared) {
    boolean asTexts = call.has(SqlType.TEXT) && !call.all().exists(it -> it.type().isTemporal());
    return shared.apply(asTexts ? call.on(call.all().map(it -> call.to(it, SqlType.TEXT))) : call);
  }

  /** An empty padding leaves a short text as it is. */
  private static Typed padded(Call call, Function<Call, Typed> shared) {
    Typed padding = call.exactly(3).get(2, SqlType.TEXT);
    if (padding.constant().exists(text -> !text.toString().isEmpty())) {
      return shared.apply(call);
    }
    Condition stays =
        new Condition.And(
            call.compare(call.apply(TextFunction.LENGTH, padding), Comparison.EQUAL, Typed.of(0)),
            call.compare(
                call.apply(TextFunction.LENGTH, call.get(0)),
                Comparison.LESS,
                call.get(1, SqlType.INTEGER)));
    return call.choose(stays, call.get(0, SqlType.TEXT), shared.apply(call));
  }
}
