package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.DateFormats;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** MySQL's own functions on dates. */
record MySqlDateCalls(Binder binder) {
  /**
   * The parts of a date that are numbers, as their formats: one for each mode of counting weeks.
   */
  private static final Map<String, Seq<String>> NUMBERED_PARTS =
      HashMap.of(
          "second",
          Vector.of("%s"),
          "week",
          Vector.of("%U", "%u", "%V", "%v"),
          "weekofyear",
          Vector.of("%v"),
          "yearweek",
          Vector.of("%X%V", "%x%v", "%X%V", "%x%v"),
          "year_month",
          Vector.of("%Y%m"));

  Option<Typed> call(Arguments arguments) {
    return switch (arguments.function()) {
      case "date_format" -> Option.of(formatted(arguments.exactly(2).get(0), arguments.get(1)));
      case "dayname" -> Option.of(formatted(arguments.exactly(1).get(0), Typed.of("%W")));
      case "monthname" -> Option.of(formatted(arguments.exactly(1).get(0), Typed.of("%M")));

      case "period_diff" ->
          Option.of(arguments.applyTo(MySqlFunction.PERIOD_DIFF, binder.coercions));
      case "str_to_date" -> Option.of(parsed(arguments.exactly(2)));
      case "timestamp" ->
          Option.when(
              arguments.all().size() == 1,
              () -> binder.coercions.to(arguments.get(0), SqlType.TIMESTAMP));
      default ->
          NUMBERED_PARTS.get(arguments.function()).map(formats -> numberedPart(arguments, formats));
    };
  }

  private Typed parsed(Arguments arguments) {
    return arguments
        .get(0)
        .constant()
        .flatMap(
            text ->
                arguments
                    .get(1)
                    .constant()
                    .flatMap(format -> DateFormats.parse(text.toString(), format.toString())))
        .map(date -> Typed.of(Value.of(date)))
        .getOrElseThrow(
            () ->
                Rejection.unsupported(
                    "STR_TO_DATE other than of a literal date that fits its format"));
  }

  private Typed numberedPart(Arguments arguments, Seq<String> formats) {
    Option<Value> mode =
        arguments
            .between(1, Math.min(2, formats.size()))
            .optional(1)
            .getOrElse(Typed.of(0))
            .constant();
    int index = formats.zipWithIndex((format, i) -> Option.of(Value.of(i))).indexOf(mode);
    if (index < 0) {
      throw Rejection.unsupported(arguments.function() + " with a mode other than 0, 1, 2 or 3");
    }
    return binder.coercions.to(
        formatted(arguments.get(0), Typed.of(formats.get(index))), SqlType.INTEGER);
  }

  private Typed formatted(Typed moment, Typed format) {
    if (!format.isTextLiteral() || !DateFormats.isKnown(format.constant().get().toString())) {
      throw Rejection.unsupported("this format of a date");
    }
    return Arguments.apply(MySqlFunction.DATE_FORMAT, binder.coercions, moment, format);
  }
}
