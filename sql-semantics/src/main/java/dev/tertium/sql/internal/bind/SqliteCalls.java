package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The functions and operators that only SQLite has, or that it defines in its own way. */
record SqliteCalls(Binder binder) {
  Option<Typed> call(Arguments arguments) {
    if (!binder.switches.isDynamic()) {
      return Option.none();
    }
    return switch (arguments.function()) {
      case "typeof" ->
          Option.of(
              Typed.call(
                  SqliteFunction.TYPEOF, binder.coercions.asValue(arguments.exactly(1).get(0))));
      case "abs" ->
          Option.of(binder.coercions.asValue(arguments.exactly(1).get(0)))
              .filter(value -> !value.type().isNumeric())
              .map(value -> Typed.call(SqliteFunction.ABS_OF_ANY, value));
      case "round" ->
          Option.of(
              apply(
                  SqliteFunction.ROUND_REAL,
                  arguments.between(1, 2).get(0),
                  arguments.optional(1).getOrElse(Typed.of(0))));
      case "substr", "substring" ->
          Option.of(
              apply(
                  SqliteFunction.SUBSTR,
                  arguments.between(2, 3).get(0),
                  arguments.get(1),
                  arguments.optional(2).getOrElse(Typed.of(Integer.MAX_VALUE))));
      case "mod" -> {
        Seq<Typed> both =
            arguments.exactly(2).all().map(it -> binder.coercions.to(it, SqlType.FLOAT));
        yield Option.of(
            Typed.call(
                Arithmetic.REMAINDER, both.get(0), Typed.call(Arithmetic.NONZERO, both.get(1))));
      }
      case "date" -> Option.of(formatted("%Y-%m-%d", arguments));
      case "time" -> Option.of(formatted("%H:%M:%S", arguments));
      case "datetime" -> Option.of(formatted("%Y-%m-%d %H:%M:%S", arguments));
      case "strftime" -> Option.of(onTimes(SqliteFunction.STRFTIME, arguments.atLeast(2).all()));
      case "julianday" -> Option.of(onTimes(SqliteFunction.JULIANDAY, times(arguments)));
      default ->
          Vector.of(SqliteFunction.values())
              .find(function -> function.definition().names().contains(arguments.function()))
              .map(function -> arguments.applyTo(function, binder.coercions));
    };
  }

  /** A subquery as a value gives its first row, where the others raise an error for a second. */
  Bound asValue(Bound subquery) {
    Query query = subquery.query();
    if (!binder.switches.isDynamic() || hasAtMostOneRow(query)) {
      return subquery;
    }
    Query.Sort sort =
        query instanceof Query.Sort own
            ? own
            : new Query.Sort(
                Binding.of(query, "s"), Vector.empty(), 0, Option.none(), query.arity());
    long limit = Math.min(1, sort.limit().getOrElse(1L));
    return new Bound(
        new Query.Sort(sort.input(), sort.keys(), sort.offset(), Option.of(limit), sort.arity()),
        subquery.shapes());
  }

  /** Beside a single MIN or MAX, an ungrouped column comes from a row that has that extreme. */
  Aggregate ungrouped(Term column, Seq<Aggregate> aggregates) {
    Seq<Aggregate> extremes =
        aggregates.filter(
            it -> it.function() == AggregateFunction.MIN || it.function() == AggregateFunction.MAX);
    Seq<SortKey> order =
        extremes
            .filter(any -> binder.switches.isDynamic() && extremes.size() == 1)
            .map(
                extreme ->
                    new SortKey(
                        extreme.arguments().head(),
                        extreme.function() == AggregateFunction.MIN
                            ? SortKey.Direction.ASC
                            : SortKey.Direction.DESC,
                        SortKey.NullOrder.LAST));
    return new Aggregate(AggregateFunction.ANY_VALUE, Quantifier.ALL, Vector.of(column), order);
  }

  private static boolean hasAtMostOneRow(Query query) {
    return query instanceof Query.Select select
        ? select
            .from()
            .forAll(
                it ->
                    it.table() instanceof Table.Derived derived && hasAtMostOneRow(derived.query()))
        : query instanceof Query.Group group && group.keys().isEmpty();
  }

  private Typed formatted(String format, Arguments arguments) {
    return onTimes(SqliteFunction.STRFTIME, times(arguments).prepend(Typed.of(format)));
  }

  private static Seq<Typed> times(Arguments arguments) {
    return arguments.all().isEmpty() ? Vector.of(Typed.of("now")) : arguments.all();
  }

  private Typed onTimes(SqliteFunction function, Seq<Typed> values) {
    if (values.flatMap(Typed::constant).exists(text -> text.toString().equalsIgnoreCase("now"))) {
      throw Rejection.unsupported("the present time, which does not depend on the database alone");
    }
    return Typed.call(
        function,
        values.map(value -> binder.coercions.to(value, SqlType.TEXT)).toJavaArray(Typed[]::new));
  }

  private Typed apply(Builtin function, Typed... arguments) {
    return Arguments.apply(function, binder.coercions, arguments);
  }
}
