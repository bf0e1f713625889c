package dev.tertium.sql.internal.law;

import static dev.tertium.sql.internal.law.LawTerms.atLeast;
import static dev.tertium.sql.internal.law.LawTerms.constant;
import static dev.tertium.sql.internal.law.LawTerms.equal;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The laws of a call whose arguments are constants, or columns of table 0. */
public final class FunctionLaws {
  private static final Map<ScalarFunction, Builtin> INVERSES =
      HashMap.of(
          Conversion.DATE_DIGITS, Conversion.DATE_OF_DIGITS,
          Conversion.DATE_TO_TIMESTAMP, Conversion.TIMESTAMP_TO_DATE,
          Conversion.TO_TEXT, Conversion.NUMBER_PREFIX);

  private FunctionLaws() {}

  /** Those that mention nothing but the call. */
  public static Seq<Condition> of(Term.Apply call) {
    return Vector.of(
            TextLaws.of(call), NumberLaws.of(call), TimeLaws.of(call), DocumentLaws.of(call))
        .flatMap(it -> it);
  }

  /** A call around this one that gives its only argument back, so that it is one to one. */
  public static Option<Term.Apply> inverse(Term.Apply call) {
    return INVERSES
        .get(call.function())
        .filter(
            it ->
                call.function() != Conversion.TO_TEXT
                    || call.arguments().head().type() == SqlType.INTEGER)
        .map(it -> (Term.Apply) it.of(call));
  }

  /** Those that say how it stands to a constant, which may be of any type. */
  public static Seq<Condition> beside(Term.Apply call, Value constant) {
    return constant.isNull() || Infinities.has(constant)
        ? Vector.empty()
        : Vector.of(
                TextLaws.beside(call, constant),
                TimeLaws.beside(call, constant),
                DocumentLaws.beside(call, constant))
            .flatMap(it -> it);
  }

  /** Nothing lies beyond or between the infinities of a type. */
  public static Condition ofInfinities(Term value) {
    Seq<Term> ends = Infinities.of(value.type()).map(LawTerms::constant);
    return new Condition.And(
        atLeast(value, ends.head()),
        new Condition.Or(atLeast(ends.get(1), value), equal(value, ends.last())));
  }
}
