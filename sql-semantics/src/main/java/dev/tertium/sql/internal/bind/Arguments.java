package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The arguments of a call, and the name of the function for the error if their number is wrong. */
record Arguments(String function, Seq<Typed> all) {
  Arguments exactly(int count) {
    return between(count, count);
  }

  Arguments atLeast(int count) {
    return between(count, Integer.MAX_VALUE);
  }

  Arguments between(int least, int most) {
    if (all.size() < least || all.size() > most) {
      String wanted =
          least == most
              ? "" + least
              : most == Integer.MAX_VALUE ? "at least " + least : least + " to " + most;
      throw Rejection.invalid(
          "%s takes %s argument%s, not %d"
              .formatted(function, wanted, wanted.endsWith("1") ? "" : "s", all.size()));
    }
    return this;
  }

  Typed get(int index) {
    return all.get(index);
  }

  Option<Typed> optional(int index) {
    return all.drop(index).headOption();
  }

  /** A built-in function on these arguments, coerced to the types that it takes. */
  Typed applyTo(Builtin builtin, Coercions coercions) {
    Seq<SqlType> types = builtin.definition().parameters();
    Seq<Typed> coerced =
        exactly(types.size())
            .all
            .zipWith(
                types,
                (value, type) ->
                    type == SqlType.UNKNOWN ? coercions.number(value) : coercions.to(value, type));
    Typed result = Typed.call(builtin, coerced.toJavaArray(Typed[]::new));
    return types.head() == SqlType.UNKNOWN ? result.withShape(coerced.head().shape()) : result;
  }

  static Typed apply(Builtin builtin, Coercions coercions, Typed... arguments) {
    return new Arguments(builtin.name(), Vector.of(arguments)).applyTo(builtin, coercions);
  }
}
