package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Supplier;

/** A call of a function in a dialect, and the means to say what it is in the core. */
public record Call(Profile profile, String function, Seq<Typed> all, Supplier<Typed> time) {
  static final Supplier<Typed> NO_CLOCK =
      () -> {
        throw noClock();
      };

  public static Rejection noClock() {
    return Rejection.unsupported("the present time, which does not depend on the database alone");
  }

  public Call(Profile profile, String function, Seq<Typed> all) {
    this(profile, function, all, NO_CLOCK);
  }

  /** The one instant at which a statement runs. */
  public Typed clock() {
    return time.get();
  }

  public Call exactly(int count) {
    return between(count, count);
  }

  public Call between(int least, int most) {
    if (all.size() < least || all.size() > most) {
      String wanted =
          least == most
              ? "" + least
              : most == FunctionTable.MANY ? "at least " + least : least + " to " + most;
      throw Rejection.invalid(
          "%s takes %s argument%s, not %d"
              .formatted(function, wanted, wanted.endsWith("1") ? "" : "s", all.size()));
    }
    return this;
  }

  public Typed get(int index) {
    return all.get(index);
  }

  /** An argument as a value of some type. */
  public Typed get(int index, SqlType type) {
    return to(get(index), type);
  }

  /** An argument, or what stands in its place if it is left out. */
  public Typed or(int index, Typed absent) {
    return index < all.size() ? get(index) : absent;
  }

  public Typed number(int index) {
    return profile.coercions.number(get(index));
  }

  /** An argument that must be a literal, such as a unit or a format. */
  public String word(int index) {
    return get(index)
        .constant()
        .map(Value::toString)
        .getOrElseThrow(() -> Rejection.unsupported("a unit or format that is not a literal"));
  }

  public boolean has(SqlType type) {
    return all.exists(argument -> argument.type() == type);
  }

  /** The same function on other arguments. */
  public Call on(Seq<Typed> others) {
    return new Call(profile, function, others, time);
  }

  /** A built-in function on these arguments, coerced to the types that it takes. */
  public Typed as(Builtin builtin) {
    Seq<SqlType> types = builtin.parameters();
    Seq<Typed> coerced =
        exactly(types.size())
            .all
            .zipWith(
                types,
                (value, type) ->
                    type == SqlType.UNKNOWN ? profile.coercions.number(value) : to(value, type));
    Typed result = Typed.call(builtin, coerced.toJavaArray(Typed[]::new));
    return types.head() == SqlType.UNKNOWN ? result.withShape(coerced.head().shape()) : result;
  }

  /** A built-in function on other arguments. */
  public Typed apply(Builtin builtin, Typed... arguments) {
    return on(Vector.of(arguments)).as(builtin);
  }

  /** Another function or operator of the dialect. */
  public Typed apply(String name, Typed... arguments) {
    return profile.call(name, Vector.of(arguments), time);
  }

  public Typed to(Typed value, SqlType type) {
    return profile.coercions.to(value, type);
  }

  /** As CAST would, but without bounds. */
  public Typed convert(Typed value, SqlType type) {
    return profile.casts.convert(value, type);
  }

  public Condition compare(Typed left, Comparison comparison, Typed right) {
    return profile.comparisons.compare(comparison, left, right);
  }

  /** A boolean that is NULL if an argument is, and else tells whether a condition is true. */
  public Typed test(Condition condition) {
    Seq<Typed> open = all.filter(it -> !it.constant().exists(Value::isNotNull));
    return profile.coercions.conditional(
        Vector.of(Condition.any(open.map(Typed::isNull)), condition),
        Vector.of(Typed.NULL, Typed.of(Value.TRUE), Typed.of(Value.FALSE)));
  }

  public Typed choose(Condition condition, Typed then, Typed otherwise) {
    return profile.coercions.conditional(Vector.of(condition), Vector.of(then, otherwise));
  }
}
