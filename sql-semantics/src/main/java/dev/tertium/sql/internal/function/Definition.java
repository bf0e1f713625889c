package dev.tertium.sql.internal.function;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * All that is known of a built-in function.
 *
 * @param sql a PostgreSQL expression that computes it, with {@code $1} for the first argument and
 *     {@code $*} for all; an argument that is not atomic needs parentheses
 * @param names the names under which SQL calls it as it is; none if only the binder builds it
 * @param parameters the types that it takes, with UNKNOWN for any number or whatever it accepts
 * @param result the type that it gives; none for that of its first argument
 */
public record Definition(
    String sql,
    Seq<String> names,
    Seq<SqlType> parameters,
    Option<SqlType> result,
    ScalarFunction.Nulls nulls,
    Totality totality,
    Function<Value[], Value> body) {
  /** Whether some arguments raise an error, an overflow aside. */
  public enum Totality {
    TOTAL,
    PARTIAL
  }

  /** A total function that is NULL exactly where an argument is. */
  static Definition of(String sql, Function<Value[], Value> body) {
    return new Definition(
        sql,
        Vector.empty(),
        Vector.empty(),
        Option.none(),
        ScalarFunction.Nulls.EXACTLY_FROM_NULL,
        Totality.TOTAL,
        body);
  }

  Definition named(String... all) {
    return new Definition(sql, Vector.of(all), parameters, result, nulls, totality, body);
  }

  Definition takes(SqlType... types) {
    return new Definition(sql, names, Vector.of(types), result, nulls, totality, body);
  }

  Definition gives(SqlType type) {
    return new Definition(sql, names, parameters, Option.of(type), nulls, totality, body);
  }

  Definition nulls(ScalarFunction.Nulls when) {
    return new Definition(sql, names, parameters, result, when, totality, body);
  }

  Definition mayGiveNull() {
    return nulls(ScalarFunction.Nulls.AT_LEAST_FROM_NULL);
  }

  Definition partial() {
    return new Definition(sql, names, parameters, result, nulls, Totality.PARTIAL, body);
  }
}
