package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Spelling.Form;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.macro.Macro;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.print.Phrase.Level;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.function.BiFunction;

/** Prints the application of a built-in function. */
record FunctionPhrases(PrintScope scope, Builtin function, Term.Apply apply) {

  Phrase phrase() {
    return average()
        .orElse(scope.spelling().has(Form.STATED_TYPES) ? this::standard : this::lenient)
        .getOrElse(() -> filled(apply.arguments()));
  }

  private Phrase filled(Seq<Term> arguments) {
    return Template.fill(
        scope.spelling().function(function, apply.type()),
        function.definition().is(Definition.Property.UNIFORM)
            ? new TermPhrases(scope).alike(arguments)
            : arguments.map(scope::of));
  }

  private Option<Phrase> standard() {
    if (function == Arithmetic.REMAINDER && apply.type() == SqlType.FLOAT) {
      return Option.of(Template.fill("$1 - trunc($1 / $2) * $2", apply.arguments().map(scope::of)));
    }
    if (function == Arithmetic.DIVIDE_TO_PLACES
        && apply.arguments().last().equals(new Term.Constant(Value.of(0)))) {
      return Option.of(Phrase.call("div", apply.arguments().take(2).map(scope::of)));
    }
    if (function == DateFunction.LAST_DAY) {
      return Option.of(
          Template.fill(
              function.definition().sql(),
              apply.arguments().map(scope::of).map(day -> day.cast("TIMESTAMP"))));
    }
    return Option.when(
        function.definition().is(Definition.Property.ROUNDING) && function.result().isEmpty(),
        this::rounding);
  }

  /** These engines give NULL for a division by zero, and have intervals only in one unit. */
  private Option<Phrase> lenient() {
    Seq<Term> arguments = apply.arguments();
    if (function.definition().is(Definition.Property.DIVISION)) {
      return Option.of(
          filled(
              arguments.update(
                  1,
                  divisor ->
                      divisor instanceof Term.Apply guard && guard.function() == Arithmetic.NONZERO
                          ? guard.arguments().head()
                          : divisor)));
    }
    return Option.when(
        function == DateFunction.ADD_INTERVAL,
        () ->
            new Phrase(
                scope.of(arguments.head()).at(Level.SUM)
                    + " + "
                    + interval(arguments.last(), Vector.empty()),
                Level.SUM));
  }

  private String interval(Term term, Seq<Phrase> factors) {
    if (term instanceof Term.Apply written && written.function() instanceof Macro) {
      return factors.isEmpty() ? scope.of(term).text() : interval(Macros.opened(term), factors);
    }
    if (term instanceof Term.Apply scaled && scaled.function() == DateFunction.SCALE_INTERVAL) {
      return interval(
          scaled.arguments().head(), factors.append(scope.of(scaled.arguments().last())));
    }
    if (term instanceof Term.Apply sum && sum.function() == DateFunction.ADD_INTERVALS) {
      return sum.arguments().map(part -> interval(part, factors)).mkString(" + ");
    }
    if (!(term instanceof Term.Constant constant
        && constant.value() instanceof Value.Interval span)) {
      return "INTERVAL " + scope.of(term).at(Level.ATOM) + " SECOND";
    }
    boolean inDays = span.time().equals(Duration.ofDays(span.time().toDays()));
    BiFunction<Long, String, String> part =
        (count, unit) ->
            factors
                .map(factor -> " * " + factor.at(Level.ATOM))
                .mkString("INTERVAL " + count, "", " " + unit);
    String time =
        inDays
            ? part.apply(span.time().toDays(), "DAY")
            : part.apply(span.time().toSeconds(), "SECOND");
    return span.months() == 0
        ? time
        : part.apply(span.months(), "MONTH") + (span.time().isZero() ? "" : " + " + time);
  }

  /** PostgreSQL rounds an integer to another type, and a float only to a whole number. */
  private Phrase rounding() {
    Term number = apply.arguments().head();
    String sql = function.definition().sql();
    String name = sql.substring(0, sql.indexOf('('));
    Seq<Phrase> places =
        apply
            .arguments()
            .tail()
            .map(new TermPhrases(scope)::small)
            .filter(phrase -> !phrase.text().equals("0"));
    if (places.isEmpty()) {
      return number.type() == SqlType.INTEGER
          ? scope.of(number)
          : Phrase.call(name, Vector.of(scope.of(number)));
    }
    Phrase exact =
        number.type() == SqlType.FLOAT ? scope.of(number).cast("NUMERIC") : scope.of(number);
    Phrase rounded = Phrase.call(name, places.prepend(exact));
    return number.type() == SqlType.DECIMAL
        ? rounded
        : rounded.cast(scope.spelling().type(number.type()));
  }

  /** AVG(x), if this is the quotient of SUM(x) and COUNT(x) in the type that AVG has. */
  private Option<Phrase> average() {
    if (!function.definition().is(Definition.Property.DIVISION)
        || function == Arithmetic.REMAINDER
        || apply.type() == SqlType.INTEGER) {
      return Option.none();
    }
    Seq<Term> operands = apply.arguments().take(2).map(FunctionPhrases::unconverted);
    boolean sameType =
        (operands.head().type() == SqlType.FLOAT) == (apply.type() == SqlType.FLOAT)
            || !scope.spelling().has(Form.IMPLICIT_WIDENING);
    if (!operands.forAll(Term.Attribute.class::isInstance) || !sameType) {
      return Option.none();
    }
    Phrase count = scope.of(operands.last());
    String rest = count.text().replaceFirst("^COUNT", "");
    Phrase sum = Phrase.atom("SUM" + rest);
    boolean matches =
        count.level() == Level.AGGREGATE
            && Vector.of(sum, sum.cast("BIGINT"))
                .map(Phrase::text)
                .contains(scope.of(operands.head()).text());
    return Option.when(matches, new Phrase("AVG" + rest, Level.AGGREGATE));
  }

  private static Term unconverted(Term term) {
    return term instanceof Term.Apply apply
            && (apply.function() == Arithmetic.NONZERO
                || TermPhrases.isWidening(apply)
                || apply.function() == SqliteFunction.AS_REAL)
        ? unconverted(apply.arguments().head())
        : term;
  }
}
