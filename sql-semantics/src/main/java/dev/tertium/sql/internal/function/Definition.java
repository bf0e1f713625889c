package dev.tertium.sql.internal.function;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * All that is known of a built-in function. It is filled in where the function is declared, and not
 * changed afterwards.
 */
public final class Definition {
  /** A law that a function obeys, or a way in which an engine treats it. */
  public enum Property {
    /** f(f(x)) = f(x). */
    IDEMPOTENT,
    /** Its result is its first argument, perhaps in another type. */
    IDENTITY,
    /** Proofs pass over it, and name an assumption if they lean on that. */
    ASSUMED_IDENTITY,
    /** It gives what a collation compares in place of a text. */
    COLLATION_KEY,
    /** The engine applies it unasked where operands must have one type. */
    WIDENING,
    /** Its arguments have one type, to which the engine widens them unasked. */
    UNIFORM,
    /** It fails only if its second argument is zero. */
    DIVISION,
    /** It rounds its first argument: to as many places as its second says, or else to none. */
    ROUNDING,
    /** The order of its two arguments does not matter. */
    COMMUTATIVE,
    /** Its result is its argument, or NULL for zero: the guard of a divisor. */
    NULL_FOR_ZERO,
    /** It writes a number as text, and equal numbers alike. */
    FIXED_NOTATION,
    /** Its result can be a longer text or a later date than an engine holds. */
    UNBOUNDED,
    /** It gives the digits of a time as one number, which has 64 bits. */
    DIGITS_OF_TIME,
    /** MySQL warns if it gives NULL for a value. */
    WARNS_OF_NULL,
    /** It reads the number with which a text begins, and MySQL warns if more follows. */
    READS_PREFIX,
    /** It converts to or from the connection's time zone, which evaluation takes to be UTC. */
    USES_TIME_ZONE,
    /** It marks a text as ordered by code points, whatever the locale is. */
    STATES_COLLATION,
    /** It reads a text as a number. */
    READS_NUMBER,
    /** It reads a text as a date or a time. */
    READS_DATE,
    /** If its first argument is infinite or NaN, so is its result. */
    KEEPS_INFINITY,
    /** It reads a text as JSON. */
    READS_JSON,
    /** It never gives less for a later or larger value of the argument that is not constant. */
    MONOTONE,
    /** It tells how many places a decimal is written with. */
    SEES_SCALE,
    /** What it does to letters beyond ASCII depends on the locale. */
    CASE_MAPPING
  }

  private final String sql;
  private final Function<Value[], Value> body;
  private Seq<String> names = Vector.empty();
  private Seq<SqlType> parameters = Vector.empty();
  private Option<SqlType> result = Option.none();
  private ScalarFunction.Nulls nulls = ScalarFunction.Nulls.EXACTLY_FROM_NULL;
  private Option<String> failure = Option.none();
  private Function<SqlType, Option<Exact>> meaning = type -> Option.none();
  private Set<Property> properties = HashSet.empty();

  private Definition(String sql, Function<Value[], Value> body) {
    this.sql = sql;
    this.body = body;
  }

  /** A total function that is NULL exactly where an argument is. */
  public static Definition of(String sql, Function<Value[], Value> body) {
    return new Definition(sql, body);
  }

  /**
   * An expression that computes it, with {@code $1} for the first argument and {@code $*} for all.
   * It is PostgreSQL's if that has one; a dialect's spelling may put another in its place.
   */
  public String sql() {
    return sql;
  }

  public Function<Value[], Value> body() {
    return body;
  }

  /** The names under which SQL calls it as it is; none if only the binder builds it. */
  public Seq<String> names() {
    return names;
  }

  /** The types that it takes, with UNKNOWN for any number or whatever it accepts. */
  public Seq<SqlType> parameters() {
    return parameters;
  }

  /** The type that it gives; none for that of its first argument. */
  public Option<SqlType> result() {
    return result;
  }

  public ScalarFunction.Nulls nulls() {
    return nulls;
  }

  public Definition nulls(ScalarFunction.Nulls when) {
    nulls = when;
    return this;
  }

  /** What makes it raise an error, an overflow aside. */
  public Option<String> failure() {
    return failure;
  }

  /** What a call with a result of this type computes, if arithmetic can say it. */
  public Option<Exact> meaning(SqlType type) {
    return meaning.apply(type);
  }

  public boolean is(Property property) {
    return properties.contains(property);
  }

  Definition named(String... all) {
    names = Vector.of(all);
    return this;
  }

  Definition takes(SqlType... types) {
    parameters = Vector.of(types);
    return this;
  }

  public Definition gives(SqlType type) {
    result = Option.of(type);
    return this;
  }

  Definition mayGiveNull() {
    return nulls(ScalarFunction.Nulls.AT_LEAST_FROM_NULL);
  }

  public Definition failsOn(String cause) {
    failure = Option.of(cause);
    return this;
  }

  Definition partial() {
    return failsOn("a bad argument of " + sql.replaceFirst("\\(\\$.*", ""));
  }

  Definition divides() {
    return failsOn("a division by zero").with(Property.DIVISION);
  }

  Definition means(Exact exact) {
    meaning = type -> Option.of(exact);
    return this;
  }

  Definition meansOnIntegers(Exact exact) {
    meaning = type -> Option.when(type == SqlType.INTEGER, exact);
    return this;
  }

  Definition with(Property... more) {
    properties = properties.addAll(Vector.of(more));
    return this;
  }
}
