package dev.tertium.sql.internal.dialect.mariadb;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.util.function.Function;

/** Where MariaDB differs from the functions that it shares with MySQL. */
final class MariaDbCalls {
  private MariaDbCalls() {}

  static void define(FunctionTable table) {
    table
        .refine("~~", MariaDbCalls::like)
        .refine("instr strpos", MariaDbCalls::position)
        .refine("replace", MariaDbCalls::replaced)
        .refine("elt", MariaDbCalls::element)
        .refine("round truncate floor ceil ceiling", MariaDbCalls::withPlaces)
        .refine("% mod", MariaDbCalls::remainder);
  }

  /** An empty ESCAPE leaves the backslash its meaning. */
  private static Typed like(Call call, Function<Call, Typed> shared) {
    boolean isEmpty = call.all().drop(2).exists(it -> it.constant().contains(Value.of("")));
    return shared.apply(isEmpty ? call.on(call.all().take(2)) : call);
  }

  /** The search goes by bytes, so é finds è but not e. */
  private static Typed position(Call call, Function<Call, Typed> shared) {
    Typed byKeys = shared.apply(call);
    return byKeys.term() instanceof Term.Apply search
            && search.arguments().head() instanceof Term.Apply key
            && key.function() == TextFunction.FOLD_CASE
        ? call.as(MySqlFunction.POSITION_BY_BYTES)
        : byKeys;
  }

  private static Typed element(Call call, Function<Call, Typed> shared) {
    Typed position =
        Typed.call(
            Implicit.SMALL_INTEGER, call.between(2, FunctionTable.MANY).get(0, SqlType.INTEGER));
    return shared.apply(call.on(call.all().update(0, position)));
  }

  /** A negative decimal leaves a negative zero, which is less than 0. */
  private static Typed remainder(Call call, Function<Call, Typed> shared) {
    Typed rest = shared.apply(call);
    Typed zero = Typed.of(0);
    return rest.type() != SqlType.DECIMAL || rest.shape().isUnsigned()
        ? rest
        : call.profile()
            .written(
                "MOD($1, $2)",
                call.all(),
                rest.unless(
                    new Condition.And(
                        call.compare(call.number(0), Comparison.LESS, zero),
                        call.profile().comparisons.compareUnrounded(Comparison.EQUAL, rest, zero)),
                    "a remainder that is a negative zero"));
  }

  /** The replacement is not always read, so a NULL may go unnoticed. */
  private static Typed replaced(Call call, Function<Call, Typed> shared) {
    Typed result = shared.apply(call);
    return call.get(2).constant().exists(Value::isNotNull)
        ? result
        : call.profile()
            .written(
                "replace($1, $2, $3)",
                call.all(),
                result.unless(
                    call.get(2).isNull(), "a replacement that is NULL", call.get(0), call.get(1)));
  }

  /**
   * A rounded float has a fixed number of places, as if it were declared with them. A timestamp
   * stays one.
   */
  private static Typed withPlaces(Call call, Function<Call, Typed> shared) {
    if (call.between(1, 2).get(0).type() == SqlType.TIMESTAMP) {
      throw Rejection.unsupported("rounding a timestamp");
    }
    Typed number = call.number(0);
    if (number.type() != SqlType.FLOAT) {
      // A computed decimal without places may be an integer, which gains none.
      boolean mayBeWhole =
          number.type() == SqlType.DECIMAL
              && number.shape().scale().contains(0)
              && !number.shape().has(Shape.Mark.AFFINITY);
      Typed rounded = shared.apply(call);
      return mayBeWhole && !rounded.shape().scale().contains(0) ? rounded.mixed() : rounded;
    }
    Typed small = Typed.call(Implicit.SMALL_FLOAT, number).withShape(number.shape());
    Typed result = shared.apply(call.on(call.all().update(0, small)));
    return call.to(call.or(1, Typed.of(0)), SqlType.INTEGER)
        .constant()
        .filter(Value::isNotNull)
        .map(places -> (int) Math.max(0, Math.min(Numbers.whole(places), Byte.MAX_VALUE)))
        .fold(() -> result, places -> result.withShape(Shape.fixedFloat(places)));
  }
}
