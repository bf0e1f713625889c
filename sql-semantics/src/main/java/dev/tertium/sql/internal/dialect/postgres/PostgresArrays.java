package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Series;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Documents;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.IndexedRows;
import dev.tertium.sql.internal.function.ArrayFunction;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.macro.Macro;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.function.Predicate;

/** The operators and functions of arrays, and {@code generate_series}. */
final class PostgresArrays {
  private static final Typed ONE = Typed.of(1);
  private static final Typed EMPTY = Typed.of("{}");

  private PostgresArrays() {}

  static void define(FunctionTable table) {
    Predicate<Call> onArrays = call -> call.all().exists(PostgresArrays::isArray);
    table
        .define("array_of", 0, FunctionTable.MANY, PostgresArrays::constructed)
        .overload(
            "cardinality",
            onArrays,
            call -> Typed.call(ArrayFunction.CARDINALITY, call.exactly(1).get(0).carried()))
        .overload(
            "array_length",
            onArrays.and(call -> call.exactly(2).word(1).equals("1")),
            call -> Typed.call(ArrayFunction.ARRAY_LENGTH, call.get(0).carried()))
        .overload(
            "subscript",
            call -> call.all().size() == 2 && isArray(call.get(0)),
            call ->
                element(
                    call.get(0),
                    call.get(1, SqlType.INTEGER),
                    ArrayFunction.SUBSCRIPT_INTEGER,
                    ArrayFunction.SUBSCRIPT_TEXT))
        .overload(
            "&&", onArrays, call -> call.test(operand(call, 0).exists(it -> isAmong(call, it, 1))))
        .overload("@>", onArrays, call -> contains(call, 0, 1))
        .overload("<@", onArrays, call -> contains(call, 1, 0))
        .overload(
            "|| array_cat",
            onArrays,
            call ->
                joined(
                    call,
                    call.exactly(2)
                        .all()
                        .map(
                            it ->
                                isArray(it)
                                        || call.profile().coercions.adapts(it)
                                        || it.isNullLiteral()
                                    ? it
                                    : constructed(call.on(Vector.of(it))))))
        .overload(
            "array_append",
            onArrays,
            call ->
                joined(
                    call,
                    call.exactly(2).all().update(1, it -> constructed(call.on(Vector.of(it))))))
        .overload(
            "array_prepend",
            onArrays,
            call ->
                joined(
                    call,
                    call.exactly(2).all().update(0, it -> constructed(call.on(Vector.of(it))))))
        .overload(
            "array_remove",
            onArrays.and(
                call ->
                    call.all()
                        .forAll(it -> it.type() != SqlType.DECIMAL && it.type() != SqlType.FLOAT)),
            call ->
                Typed.call(
                        ArrayFunction.ARRAY_REMOVE,
                        call.exactly(2).get(0).carried(),
                        call.profile()
                            .casts
                            .assigned(call.get(1), shapeOfElements(call.get(0)).domain()))
                    .withShape(Shape.of(call.get(0).shape().domain())))
        .overload(
            "array_to_string",
            onArrays.and(call -> call.all().size() == 2),
            call ->
                Typed.call(
                    ArrayFunction.ARRAY_TO_STRING,
                    call.get(0).carried(),
                    call.get(1, SqlType.TEXT)))
        .overload(
            "string_to_array",
            call -> call.all().size() == 2 && call.get(1).isTextLiteral(),
            call ->
                call.as(ArrayFunction.STRING_TO_ARRAY).withShape(arrayOf(Shape.of(SqlType.TEXT))))
        .defineRows("unnest", call -> elements(call, onlyArgument(call), Typed.NULL))
        .defineRows("generate_series", PostgresArrays::series);
    for (Comparison it : Comparison.values()) {
      table
          .define(it.symbol() + "any", 2, call -> quantified(call, it, true))
          .define(it.symbol() + "all", 2, call -> quantified(call, it.complement(), false));
    }
  }

  /**
   * The elements of an array. A literal or a parameter takes its type from a value that they meet.
   */
  static IndexedRows elements(Call call, Typed written, Typed partner) {
    Option<Domain> suggested = Encoding.arrayOf(partner.shape());
    suggested.forEach(domain -> TypeGuess.use(written, domain));
    Typed given =
        isArray(written)
            ? written
            : suggested
                .flatMap(it -> call.profile().coercions.encoded(written, Shape.of(it)))
                .getOrElseThrow(() -> Rejection.unsupported("an array of this type"));
    Typed array =
        given.term() instanceof Term.Constant
            ? call.profile()
                .written("CAST($1 AS " + given.shape().name() + ")", Vector.of(given), given)
            : given;
    for (Seq<Term> items : items(array.term())) {
      Seq<Typed> all = items.map(it -> new Typed(it, shapeOfElements(array)));
      return IndexedRows.of(
          Typed.of(all.size()),
          position ->
              position
                  .constant()
                  .fold(
                      () ->
                          call.profile()
                              .coercions
                              .conditional(
                                  Vector.range(1, all.size())
                                      .map(
                                          i ->
                                              call.compare(
                                                  position, Comparison.EQUAL, Typed.of(i))),
                                  all),
                      i -> all.get((int) Numbers.whole(i) - 1)));
    }
    return IndexedRows.of(
        Typed.call(ArrayFunction.CARDINALITY, array.carried()),
        position -> element(array, position, ArrayFunction.NTH_INTEGER, ArrayFunction.NTH_TEXT));
  }

  /** The items of ARRAY[…], under any casts that change nothing, if they need no conversion. */
  private static Option<Seq<Term>> items(Term array) {
    if (!(array instanceof Term.Apply call && call.function() instanceof Macro macro)) {
      return Option.none();
    }
    return macro.body() instanceof Term.Attribute
        ? items(call.arguments().head())
        : Option.of(call.arguments())
            .filter(
                all ->
                    macro.sql().startsWith("ARRAY[")
                        && Macros.valueOf(array).isEmpty()
                        && all.map(Term::type).distinct().size() == 1);
  }

  private static Typed element(Typed array, Typed position, Builtin ofIntegers, Builtin ofTexts) {
    Shape shape = shapeOfElements(array);
    return Typed.call(
            shape.type() == SqlType.INTEGER ? ofIntegers : ofTexts, array.carried(), position)
        .withShape(shape);
  }

  /**
   * One element decides: for ANY one that passes, and for ALL one that fails. A NULL might have.
   */
  private static Typed quantified(Call call, Comparison deciding, boolean decision) {
    Typed sought = call.get(0);
    IndexedRows elements = elements(call, call.get(1), sought);
    return call.profile()
        .coercions
        .conditional(
            Vector.of(
                call.get(1).isNull(),
                elements.exists(it -> call.compare(sought, deciding, it)),
                elements.exists(it -> new Condition.Or(sought.isNull(), it.isNull()))),
            Vector.of(
                Typed.NULL,
                Typed.of(Value.of(decision)),
                Typed.NULL,
                Typed.of(Value.of(!decision))));
  }

  private static Typed contains(Call call, int whole, int part) {
    IndexedRows sought = operand(call, part);
    return call.test(
        sought
            .listed()
            .fold(
                () ->
                    new Condition.Not(
                        sought.exists(
                            it ->
                                new Condition.Not(
                                    Series.exists(
                                        operand(call, whole).count().term(),
                                        i ->
                                            call.compare(
                                                it,
                                                Comparison.EQUAL,
                                                operand(call, whole)
                                                    .row()
                                                    .apply(Typed.of(i))
                                                    .head()))))),
                all -> Condition.all(all.map(it -> isAmong(call, it, whole)))));
  }

  private static Condition isAmong(Call call, Typed value, int array) {
    return operand(call, array).exists(it -> call.compare(value, Comparison.EQUAL, it));
  }

  private static IndexedRows operand(Call call, int index) {
    return elements(
        call,
        call.exactly(2).get(index),
        Typed.nullOf(shapeOfElements(call.all().find(PostgresArrays::isArray).get())));
  }

  private static Typed constructed(Call call) {
    Seq<Typed> items =
        call.all().isEmpty() ? call.all() : call.profile().coercions.merged(call.all());
    Shape element =
        items
            .headOption()
            .map(Typed::shape)
            .filter(it -> it.type() != SqlType.UNKNOWN)
            .getOrElse(Shape.of(SqlType.TEXT));
    return Documents.listed(
            "{", items.map(it -> Typed.call(ArrayFunction.AS_ELEMENT, it.carried())), ",", "}")
        .withShape(arrayOf(element));
  }

  /** A NULL array counts as an empty one, unless both are NULL. */
  private static Typed joined(Call call, Seq<Typed> arrays) {
    Shape type = Shape.of(call.all().find(PostgresArrays::isArray).get().shape().domain());
    Seq<Typed> both = arrays.map(it -> call.profile().casts.explicit(it, type.domain()).carried());
    Seq<Typed> filled = both.map(it -> call.apply("coalesce", it, EMPTY));
    return call.choose(
            Condition.all(both.map(Typed::isNull)),
            Typed.NULL,
            Typed.call(ArrayFunction.ARRAY_CAT, filled.head(), filled.last()))
        .withShape(type);
  }

  /** (first, last, step), for a step that is a constant integer, or an interval without months. */
  private static IndexedRows series(Call call) {
    Typed written = call.between(2, 3).or(2, ONE);
    boolean onIntegers = call.all().forAll(it -> it.type() == SqlType.INTEGER);
    if (!onIntegers && !call.get(0).type().isTemporal()) {
      throw Rejection.unsupported("a series of such values");
    }
    Typed step =
        onIntegers ? written : call.profile().casts.explicit(written, Domain.of(SqlType.INTERVAL));
    BigDecimal length =
        step.constant()
            .flatMap(
                it ->
                    it instanceof Value.Interval span
                        ? Option.when(span.months() == 0, Dates.seconds(span.time()))
                        : Option.when(it.isNotNull(), () -> Numbers.exact(it)))
            .filter(it -> it.signum() != 0)
            .getOrElseThrow(() -> Rejection.unsupported("a series with this step"));
    Seq<Typed> ends =
        call.profile()
            .coercions
            .merged(call.all().take(2))
            .map(
                it ->
                    it.type() == SqlType.DATE
                        ? ((PostgresCasts) call.profile().casts).instant(it)
                        : it);
    Typed distance = call.apply("-", ends.last(), ends.head());
    Typed steps =
        onIntegers && length.compareTo(BigDecimal.ONE) == 0
            ? distance
            : call.convert(
                call.apply(
                    "floor",
                    call.apply(
                        "/",
                        call.to(
                            onIntegers ? distance : call.apply(DateFunction.SECONDS_IN, distance),
                            SqlType.DECIMAL),
                        Typed.of(Value.of(length)))),
                SqlType.INTEGER);
    return IndexedRows.of(
        call.apply("+", steps, ONE),
        i ->
            call.apply(
                "+",
                ends.head(),
                call.apply(
                    "*",
                    written.type() == SqlType.TEXT ? step : written,
                    call.apply("-", i.withShape(ONE.shape()), ONE))));
  }

  private static Typed onlyArgument(Call call) {
    if (call.all().size() > 1) {
      throw Rejection.unsupported("unnest of several arrays");
    }
    return call.exactly(1).get(0);
  }

  private static boolean isArray(Typed value) {
    return Encoding.elementOf(value.shape().name()).isDefined();
  }

  private static Shape shapeOfElements(Typed array) {
    return Encoding.elementOf(array.shape().name())
        .getOrElseThrow(() -> Rejection.unsupported("an array of this type"));
  }

  private static Shape arrayOf(Shape element) {
    return Shape.of(
        Encoding.arrayOf(element)
            .getOrElseThrow(() -> Rejection.unsupported("an array of " + element.name())));
  }
}
