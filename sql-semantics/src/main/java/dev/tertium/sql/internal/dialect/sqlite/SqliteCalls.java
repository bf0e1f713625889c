package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.ChoiceCalls;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.Operators;
import dev.tertium.sql.internal.dialect.TextCalls;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.PatternFunction;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The functions and operators that only SQLite has, or that it defines in its own way. */
final class SqliteCalls {
  private SqliteCalls() {}

  static void define(FunctionTable table) {
    table
        .defineNamed(Vector.of(SqliteFunction.values()))
        .refine(
            "+",
            (call, standard) ->
                call.all().size() == 1 ? Affinity.bare(call.get(0)) : standard.apply(call))
        .refine("%", SqliteCalls::remainder)
        .define(
            "mod",
            2,
            call ->
                Typed.call(
                    Arithmetic.REMAINDER,
                    call.get(0, SqlType.FLOAT),
                    Operators.divisor(call, call.get(1, SqlType.FLOAT))))
        .define("sqrt", SqliteFunction.SQRT_OR_NULL)
        .define("ln", SqliteFunction.LN_OR_NULL)
        .define("log10", SqliteFunction.LOG10_OR_NULL)
        .define("power pow", SqliteFunction.POWER_OR_NULL)
        .refine(
            "mod sqrt ln log10 power pow exp sign floor ceil ceiling trunc", SqliteCalls::onNumbers)
        .define("&", 2, call -> call.as(Arithmetic.BITWISE_AND).withShape(Shape.bigInteger()))
        .define("|", 2, call -> call.as(Arithmetic.BITWISE_OR).withShape(Shape.bigInteger()))
        .define("<<", 2, call -> call.as(SqliteFunction.SHIFT_LEFT).withShape(Shape.bigInteger()))
        .define(">>", 2, call -> call.as(SqliteFunction.SHIFT_RIGHT).withShape(Shape.bigInteger()))
        .define("~~", 2, 3, SqliteCalls::like)
        .overload("glob_operator", call -> call.all().size() == 2, SqliteCalls::glob)
        .define("typeof", 1, call -> Typed.call(SqliteFunction.TYPEOF, value(call)))
        .define(
            "abs",
            1,
            call ->
                value(call).type().isNumeric()
                    ? call.as(Arithmetic.ABS)
                    : Typed.call(SqliteFunction.ABS_OF_ANY, call.get(0)))
        .define(
            "round",
            1,
            2,
            call -> TextCalls.withDefault(SqliteFunction.ROUND_REAL, call, Typed.of(0)))
        .define(
            "substr substring",
            2,
            3,
            call -> TextCalls.withDefault(SqliteFunction.SUBSTR, call, Typed.of(Integer.MAX_VALUE)))
        .refine("length substr substring instr", SqliteCalls::onCharacters)
        .define("nullif", 2, SqliteCalls::nullIf)
        .refine("replace", SqliteCalls::replaced)
        .refine("greatest max", ChoiceCalls::strictExtreme)
        .refine(
            "least min",
            (call, standard) -> ChoiceCalls.strictExtreme(call, it -> standard.apply(lastWins(it))))
        .define("date", 0, FunctionTable.MANY, call -> formatted("%Y-%m-%d", call))
        .define("time", 0, FunctionTable.MANY, call -> formatted("%H:%M:%S", call))
        .define("datetime", 0, FunctionTable.MANY, call -> formatted("%Y-%m-%d %H:%M:%S", call))
        .define("current_date", 0, call -> call.apply("date"))
        .define("current_time", 0, call -> call.apply("time"))
        .define("current_timestamp", 0, call -> call.apply("datetime"))
        .define(
            "strftime",
            1,
            FunctionTable.MANY,
            call ->
                onTimes(
                    SqliteFunction.STRFTIME,
                    call.on(times(call.on(call.all().tail())).prepend(call.get(0)))))
        .define(
            "julianday",
            0,
            FunctionTable.MANY,
            call -> onTimes(SqliteFunction.JULIANDAY, call.on(times(call))));
  }

  private static Typed value(Call call) {
    return call.profile().coercions.asValue(call.get(0));
  }

  private static Typed remainder(Call call, Function<Call, Typed> ofIntegers) {
    boolean isReal = call.has(SqlType.FLOAT);
    // The engine makes no float of an integer here, so one must lose no digit in becoming one.
    Seq<Typed> both =
        Operators.numbers(
            call.on(
                call.all()
                    .map(
                        it ->
                            isReal && it.type() == SqlType.INTEGER
                                ? Typed.call(Implicit.EXACT_FLOAT, it)
                                : it)));
    return both.head().type() == SqlType.INTEGER
        ? ofIntegers.apply(call)
        : Typed.call(SqliteFunction.WHOLE_REMAINDER, both.get(0), both.get(1));
  }

  /** LIKE ignores the case of ASCII letters, and has no escape character unless it names one. */
  private static Typed like(Call call) {
    Call escaped =
        call.all().size() == 3
            ? call
            : call.on(
                call.all()
                    .update(
                        1,
                        call.apply(
                            TextFunction.REPLACE, call.get(1), Typed.of("\\"), Typed.of("\\\\"))));
    return TextCalls.like(
        escaped, texts -> texts.map(it -> Typed.call(SqliteFunction.ASCII_LOWER, it)));
  }

  /** Neither operand lends its affinity to the other. */
  private static Typed nullIf(Call call) {
    return ChoiceCalls.nullIf(call.on(call.all().map(Affinity::bare)), call.get(0));
  }

  /** Of 1 and 1.0, MIN gives the last. */
  private static Call lastWins(Call call) {
    return call.profile().coercions.common(call.all()).type() == SqlType.UNKNOWN
        ? call.on(call.all().reverse())
        : call;
  }

  private static Typed formatted(String format, Call call) {
    return onTimes(SqliteFunction.STRFTIME, call.on(times(call).prepend(Typed.of(format))));
  }

  private static Seq<Typed> times(Call call) {
    return call.all().orElse(Vector.of(Typed.of("now")));
  }

  private static Typed onTimes(SqliteFunction function, Call call) {
    return Typed.call(
        function,
        call.all()
            .map(
                it ->
                    it.constant().exists(text -> text.toString().equalsIgnoreCase("now"))
                        ? Typed.call(Conversion.TO_TEXT, call.clock())
                        : call.to(it, SqlType.TEXT))
            .toJavaArray(Typed[]::new));
  }

  /** To the mathematical functions, a text that is no number is NULL. */
  private static Typed onNumbers(Call call, Function<Call, Typed> function) {
    return function.apply(
        call.on(
            call.all()
                .map(
                    it ->
                        mayBeText(call, it)
                            ? Typed.call(SqliteFunction.NUMBER_OR_NULL, it)
                            : it.shape().domain().equals(SqliteTypes.NUMERIC)
                                ? Typed.call(Implicit.NUMBER, it).withShape(it.shape())
                                : it)));
  }

  /** A column that is declared as a number is taken to hold one. */
  private static boolean mayBeText(Call call, Typed value) {
    return (value.type() == SqlType.TEXT || call.profile().coercions.isDynamic(value))
        && !value.shape().domain().equals(SqliteTypes.NUMERIC)
        && !call.profile().coercions.number(value).equals(value);
  }

  /** GLOB, with a literal pattern, as a regular expression. */
  private static Typed glob(Call call) {
    String pattern =
        Pattern.compile("\\[\\^?[\\w-]+]|(?s).")
            .matcher(call.word(1))
            .replaceAll(
                part ->
                    Matcher.quoteReplacement(
                        switch (part.group()) {
                          case "*" -> ".*";
                          case "?" -> ".";
                          case "[" -> throw Rejection.unsupported("this pattern of GLOB");
                          default -> part.group().replaceFirst("^[\\p{Punct}&&[^_]]$", "\\\\$0");
                        }));
    return TextCalls.tried(
        call.on(call.all().update(1, Typed.of("^" + pattern + "$"))), PatternFunction.FINDS);
  }

  /** With nothing to look for, the replacement is not read, and so may be NULL. */
  private static Typed replaced(Call call, Function<Call, Typed> standard) {
    return call.exactly(3).get(2).constant().exists(Value::isNotNull)
        ? standard.apply(call)
        : call.choose(
            Comparison.EQUAL.on(call.get(1, SqlType.TEXT).term(), Typed.of("").term()),
            standard.apply(call.on(call.all().update(2, Typed.of("")))),
            standard.apply(call));
  }

  /** On a BLOB these functions count bytes. */
  private static Typed onCharacters(Call call, Function<Call, Typed> standard) {
    Typed result = standard.apply(call);
    return call.get(0).shape().domain().equals(Domain.of(SqlType.UNKNOWN))
            && call.get(0).term() instanceof Term.Attribute
        ? result.unless(
            Comparison.EQUAL.on(
                SqliteFunction.TYPEOF.of(call.get(0).term()), Typed.of("blob").term()),
            call.function() + " of a BLOB")
        : result;
  }
}
