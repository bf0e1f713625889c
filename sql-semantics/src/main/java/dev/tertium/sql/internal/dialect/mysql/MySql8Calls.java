package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Function;

/** Where MySQL's own server has left the functions that it shared with MariaDB. */
final class MySql8Calls {
  private MySql8Calls() {}

  static void define(FunctionTable table) {
    table
        .refine("/", MySql8Calls::divide)
        .refine("-", MySql8Calls::withoutNegativeZero)
        .refine("round truncate", MySql8Calls::toPlaces)
        .refine("lpad rpad", MySql8Calls::padded)
        .refine("lpad rpad ltrim rtrim", MySql8Calls::collatedAsFirst)
        .refine("nullif", MySql8Calls::nullIf)
        .refine("greatest least", MySql8Calls::extreme);
  }

  /** It rounds at once. A quotient of constants stays one, since its column may have NULLs. */
  private static Typed divide(Call call, Function<Call, Typed> shared) {
    Typed quotient = shared.apply(call).rounded();
    return quotient.term() instanceof Term.Constant
        ? call.profile().written("$1 / $2", call.all(), quotient)
        : quotient;
  }

  private static Typed withoutNegativeZero(Call call, Function<Call, Typed> shared) {
    if (call.all().size() == 1
        && call.has(SqlType.FLOAT)
        && call.get(0).constant().contains(Value.of(0))) {
      throw Rejection.unsupported("a negative zero");
    }
    return shared.apply(call);
  }

  /** A decimal gains no places, and a float has any number. */
  private static Typed toPlaces(Call call, Function<Call, Typed> shared) {
    Typed number = call.between(1, 2).number(0);
    if (number.type() == SqlType.FLOAT) {
      return shared.apply(call.on(call.all().update(0, number.carried())));
    }
    Option<Integer> scale = number.shape().scale();
    boolean gains =
        scale.exists(
            own ->
                call.or(1, Typed.of(0))
                    .constant()
                    .exists(it -> it instanceof Value.Int places && places.value() > own));
    return shared.apply(gains ? call.on(call.all().update(1, Typed.of(scale.get()))) : call);
  }

  /**
   * Beside a text, numbers are compared as texts, and a date comes back as one. Of equal texts, the
   * last is the greatest.
   */
  private static Typed extreme(Call call, Function<Call, Typed> shared) {
    boolean asTexts = call.has(SqlType.TEXT) && !call.all().exists(it -> it.type().isTemporal());
    if (!asTexts) {
      return call.has(SqlType.TEXT)
          ? call.to(shared.apply(call), SqlType.TEXT)
          : shared.apply(call);
    }
    Seq<Typed> texts = call.all().map(it -> call.to(it, SqlType.TEXT));
    return shared.apply(call.on(call.function().equals("least") ? texts : texts.reverse()));
  }

  /** Only the first argument lends its collation. */
  private static Typed collatedAsFirst(Call call, Function<Call, Typed> shared) {
    return shared.apply(
        call.on(
            call.all()
                .zipWithIndex((it, i) -> i == 0 ? it : it.withShape(TextOrder.none(it.shape())))));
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

  /** A text may come back in the type in which it was compared, and a date comes back as a text. */
  private static Typed nullIf(Call call, Function<Call, Typed> shared) {
    SqlType type = call.exactly(2).get(0).type();
    if ((type == SqlType.TEXT || call.all().exists(it -> it.type().isTemporal()))
        && call.get(1).type() != type
        && !call.get(1).isNullLiteral()
        && !call.get(1).isTextLiteral()) {
      // Beside a bare column, a constant may even take that column's type.
      String types =
          call.all()
              .map(it -> it.signature() + (it.shape().has(Shape.Mark.AFFINITY) ? " column" : ""))
              .mkString(", ");
      return Typed.opaque(
          new Opaque(
              "nullif($1, $2)",
              types,
              ScalarFunction.Nulls.ARBITRARY,
              Opaque.Kind.SCALAR,
              "NULLIF of a text or a date, and something else"),
          call.all(),
          Option.none());
    }
    Typed result = shared.apply(call);
    boolean isYear =
        Macros.opened(call.get(0).term()) instanceof Term.Apply part
            && part.function() == DateFunction.YEAR;
    if (isYear) {
      throw Rejection.unsupported("NULLIF of a year, which may be a text");
    }
    return type.isTemporal() ? call.to(result, SqlType.TEXT) : result;
  }
}
