package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.ChoiceCalls;
import dev.tertium.sql.internal.dialect.Coercions;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.TextCalls;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;

/** The functions on numbers and texts that only MySQL has, or that it defines in its own way. */
final class MySqlCalls {
  private static final Typed ZERO = Typed.of(0);

  private MySqlCalls() {}

  static void define(FunctionTable table) {
    table
        .define("any_value", 1, call -> call.get(0))
        .refine("sqrt", (call, standard) -> nullOutside(call, Comparison.LESS, standard))
        .refine("ln log10", (call, standard) -> nullOutside(call, Comparison.AT_MOST, standard))
        .define("log2", 1, call -> call.apply("log", Typed.of(Value.of(2.0)), call.get(0)))
        .define(
            "log",
            1,
            2,
            call ->
                call.all()
                    .map(it -> call.apply("ln", it))
                    .reduceLeft((base, it) -> call.apply("/", it, base)))
        .define("substring_index", MySqlFunction.SUBSTRING_INDEX)
        .define("ascii", MySqlFunction.FIRST_BYTE)
        .define("length", TextFunction.OCTET_LENGTH)
        .refine(
            "length octet_length md5 ascii",
            (call, inUtf8) -> {
              if (call.all()
                  .exists(
                      it -> it.shape().domain().collation() == Collation.PLAIN_CASELESS_PADDED)) {
                throw Rejection.unsupported(
                    "the bytes of a text that may be in another character set");
              }
              return inUtf8.apply(call);
            })
        .define(
            "concat",
            1,
            FunctionTable.MANY,
            call -> TextCalls.joined(call.all().map(it -> call.convert(it, SqlType.TEXT))))
        .define("substr substring mid", 2, 3, MySqlCalls::substring)
        .refine(
            "left right",
            (call, standard) ->
                standard.apply(
                    call.on(
                        call.exactly(2)
                            .all()
                            .update(1, atLeastZero(call, call.get(1, SqlType.INTEGER))))))
        .refine(
            "instr strpos replace substring_index",
            (call, standard) -> standard.apply(requireCaseless(call)))
        .refine("ltrim rtrim", MySqlCalls::trimmed)
        .refine("lpad rpad", MySqlCalls::padded)
        .define("space", 1, call -> call.apply(TextFunction.REPEAT, Typed.of(" "), call.get(0)))
        .define("strcmp", 2, MySqlCalls::order)
        .define("field", 2, FunctionTable.MANY, MySqlCalls::field)
        .define("elt", 2, FunctionTable.MANY, MySqlCalls::element)
        .define("find_in_set", 2, MySqlCalls::findInSet)
        .define("format", 2, 3, MySqlCalls::grouped)
        .refine(
            "greatest least",
            (call, standard) -> extreme(call.between(2, FunctionTable.MANY), standard));
  }

  /** A function that gives NULL where its argument compares so with zero. */
  private static Typed nullOutside(Call call, Comparison outside, Function<Call, Typed> function) {
    Typed number = call.exactly(1).get(0, SqlType.FLOAT);
    return function.apply(
        call.on(Vector.of(call.choose(call.compare(number, outside, ZERO), Typed.NULL, number))));
  }

  /** A negative start counts from the end, and one before the text gives ''. */
  private static Typed substring(Call call) {
    Typed start = call.get(1, SqlType.INTEGER);
    Typed fromEnd =
        call.apply(
            "+",
            call.apply(
                "+",
                call.apply(TextFunction.LENGTH, call.get(0)),
                start.withShape(start.shape().plain())),
            Typed.of(1));
    Typed first = ifLess(call, start, 1, fromEnd, start);
    Typed taken = atLeastZero(call, call.or(2, Typed.of(Integer.MAX_VALUE)));
    return call.apply(
        TextFunction.SUBSTRING,
        call.get(0),
        first,
        ifLess(call, first, 1, call.apply("*", taken, ZERO), taken));
  }

  private static Typed atLeastZero(Call call, Typed number) {
    return ifLess(call, number, 0, ZERO, number);
  }

  private static Typed ifLess(Call call, Typed number, int bound, Typed then, Typed otherwise) {
    if (number.constant().exists(Value.Numeric.class::isInstance)) {
      return number.constant().get().compareTo(Value.of(bound)) < 0 ? then : otherwise;
    }
    return call.choose(call.compare(number, Comparison.LESS, Typed.of(bound)), then, otherwise);
  }

  private static Typed trimmed(Call call, Function<Call, Typed> standard) {
    if (call.all()
        .drop(1)
        .exists(it -> !it.constant().exists(own -> own.toString().length() == 1))) {
      throw Rejection.unsupported("TRIM of anything but one literal character");
    }
    return standard.apply(call);
  }

  /** A negative length gives NULL, and so does an empty padding where some is needed. */
  private static Typed padded(Call call, Function<Call, Typed> standard) {
    Typed result = standard.apply(call);
    Typed length = call.apply(TextFunction.LENGTH, result);
    return call.choose(
        call.compare(length, Comparison.EQUAL, call.get(1, SqlType.INTEGER)), result, Typed.NULL);
  }

  /** Beside a date all are dates, and beside a number numbers. Of equal texts the first wins. */
  private static Typed extreme(Call call, Function<Call, Typed> standard) {
    Seq<Typed> others = call.all().filter(it -> it.type() != SqlType.TEXT && !it.isNullLiteral());
    if (!call.has(SqlType.TEXT) && others.map(it -> it.type().isTemporal()).distinct().size() < 2) {
      return ChoiceCalls.strictExtreme(call, standard);
    }
    Coercions coercions = call.profile().coercions;
    if (others.isEmpty()) {
      Comparison better = call.function().equals("least") ? Comparison.LESS : Comparison.GREATER;
      return call.all()
          .reduceLeft(
              (a, b) ->
                  coercions.conditional(
                      Vector.of(
                          call.compare(b, better, a), call.compare(b, better.complement(), a)),
                      Vector.of(b, a, Typed.NULL)))
          .mixed();
    }
    boolean onDates = others.exists(value -> value.type().isTemporal());
    if (onDates && !call.all().forAll(it -> it.type().isTemporal() || it.isTextLiteral())) {
      throw Rejection.unsupported(call.function() + " of a date and something else");
    }
    SqlType type = onDates ? coercions.common(others).type() : SqlType.FLOAT;
    return ChoiceCalls.strictExtreme(call.on(call.all().map(it -> call.to(it, type))), standard);
  }

  /** A list of fewer bytes than the text is not searched, though e would equal é. */
  private static Typed findInSet(Call call) {
    Typed found = TextCalls.keys(requireCaseless(call)).as(MySqlFunction.FIND_IN_SET);
    if (call.get(0).constant().exists(it -> it.toString().matches("\\p{ASCII}*"))) {
      return found;
    }
    Seq<Typed> bytes = call.all().map(it -> call.apply(TextFunction.OCTET_LENGTH, it));
    return call.choose(call.compare(bytes.last(), Comparison.LESS, bytes.head()), ZERO, found);
  }

  /** FORMAT. */
  private static Typed grouped(Call call) {
    if (call.all().size() > 2 || !call.word(1).matches("[12]?\\d")) {
      throw Rejection.unsupported("FORMAT with a locale, or with very many places");
    }
    Typed places = call.get(1, SqlType.INTEGER);
    Typed rounded = Typed.call(Arithmetic.ROUND, call.number(0), places);
    if (rounded.type() == SqlType.FLOAT && rounded.constant().contains(Value.of(0))) {
      throw Rejection.unsupported("FORMAT of a float that is rounded to zero, which may be -0");
    }
    return Typed.call(
        MySqlFunction.FORMAT,
        rounded.type() == SqlType.FLOAT ? Typed.call(Implicit.SIGNED_FLOAT, rounded) : rounded,
        places);
  }

  private static Typed order(Call call) {
    return call.profile()
        .coercions
        .conditional(
            Vector.of(Comparison.LESS, Comparison.EQUAL, Comparison.GREATER)
                .map(it -> call.compare(call.get(0, SqlType.TEXT), it, call.get(1, SqlType.TEXT))),
            Vector.of(Typed.of(-1), ZERO, Typed.of(1), Typed.NULL));
  }

  private static Typed field(Call call) {
    Seq<Typed> list = requireCaseless(call).all().tail();
    if (list.exists(
        item ->
            item.type() != call.get(0).type()
                || item.shape().standsFor(Encoding.BYTES)
                || item.shape().domain().collation() == Collation.PLAIN_CASELESS_PADDED
                || (item.shape().domain().collation() == Collation.CASELESS_PADDED
                    && call.profile().collation != Collation.CASELESS_PADDED))) {
      throw Rejection.unsupported("FIELD on values of several types or collations");
    }
    return call.profile()
        .coercions
        .conditional(
            list.map(item -> call.compare(call.get(0), Comparison.EQUAL, item)),
            Vector.rangeClosed(1, list.size()).append(0).map(position -> Typed.of(position)));
  }

  private static Typed element(Call call) {
    Typed position = call.get(0, SqlType.INTEGER);
    return call.profile()
        .coercions
        .conditional(
            Vector.range(1, call.all().size())
                .map(i -> call.compare(position, Comparison.EQUAL, Typed.of(i))),
            call.all().tail().map(item -> call.to(item, SqlType.TEXT)).append(Typed.NULL));
  }

  /** For a function that treats the case-sensitive collations in a way of its own. */
  static Call requireCaseless(Call call) {
    if (call.all()
        .map(Typed::shape)
        .exists(it -> TextOrder.isNamed(it) || it.domain().collation() == Collation.PADDED)) {
      throw Rejection.unsupported(call.function() + " under this collation");
    }
    return call;
  }
}
