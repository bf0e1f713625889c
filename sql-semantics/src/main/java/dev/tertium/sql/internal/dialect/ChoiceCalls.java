package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.StandIn;
import io.vavr.collection.Seq;
import java.util.function.Function;

/** The functions that choose among their arguments. */
public final class ChoiceCalls {
  private ChoiceCalls() {}

  static void define(FunctionTable table) {
    table
        .define("coalesce ifnull nvl", 1, FunctionTable.MANY, ChoiceCalls::coalesce)
        .define("nullif", 2, call -> nullIf(call, call.get(0)))
        .define(
            "if iif",
            3,
            call ->
                call.choose(
                    call.profile().coercions.condition(call.get(0)), call.get(1), call.get(2)))
        .define("isnull", 1, call -> Typed.of(call.get(0).isNull()))
        .define("greatest max", 1, FunctionTable.MANY, call -> extreme(Arithmetic.GREATEST, call))
        .define("least min", 1, FunctionTable.MANY, call -> extreme(Arithmetic.LEAST, call));
  }

  /** NULL if the two arguments are equal, and else the first in this form. */
  public static Typed nullIf(Call call, Typed first) {
    return call.choose(call.compare(call.get(0), Comparison.EQUAL, call.get(1)), Typed.NULL, first);
  }

  /** GREATEST or LEAST where a NULL among the arguments makes the result NULL. */
  public static Typed strictExtreme(Call call, Function<Call, Typed> passingOverNulls) {
    Seq<Typed> merged = call.profile().coercions.merged(call.all());
    return call.choose(
        Condition.any(merged.map(Typed::isNull)), Typed.NULL, passingOverNulls.apply(call));
  }

  private static Typed coalesce(Call call) {
    Seq<Typed> merged = call.profile().coercions.merged(call.all());
    return merged.head().withTerm(new Term.Coalesce(merged.map(Typed::term)));
  }

  private static Typed extreme(Arithmetic function, Call call) {
    Seq<Typed> merged = call.profile().coercions.merged(call.all());
    merged.head().shape().require(StandIn.Likeness.ORDER, "ordering");
    if (call.profile().comparisons.hasSpellings(merged.head().shape())) {
      throw Rejection.unsupported(function + " of texts under a case-insensitive collation");
    }
    return Typed.call(function, merged.toJavaArray(Typed[]::new)).withShape(merged.head().shape());
  }
}
