package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The types that a declaration can name. */
final class SlotTypes {
  private static final Map<SqlType, String> SPELLINGS =
      LinkedHashMap.of(
          SqlType.INTEGER, "int, integer, bigint, smallint",
          SqlType.DECIMAL, "decimal, numeric",
          SqlType.FLOAT, "float, double precision",
          SqlType.TEXT, "text, varchar",
          SqlType.BOOLEAN, "boolean, bool",
          SqlType.DATE, "date",
          SqlType.TIMESTAMP, "timestamp");

  /** One name of each. */
  static final String LISTED =
      SPELLINGS.values().map(names -> Vector.of(names.split(", ", -1)).head()).mkString(", ");

  private SlotTypes() {}

  /** A slot of the type that comes next, or else of any. */
  static Slot slot(GivenTokens words, String name) {
    return accept(words)
        .map(type -> new Slot(name, Slot.Range.TYPED, type))
        .getOrElse(Slot.untyped(name, Slot.Range.ANY));
  }

  /** Passes over a type, if one comes next. */
  private static Option<SqlType> accept(GivenTokens words) {
    Option<SqlType> type =
        SPELLINGS
            .find(
                it ->
                    Vector.of(it._2.split(", ", -1))
                        .exists(name -> words.accept(name.split(" ", -1))))
            .map(it -> it._1);
    Span next = words.place();
    if (type.isDefined() && words.accept("(")) {
      throw RuleSyntaxError.at(next, "a type in a rule has no length or precision")
          .hinting("leave it out, and the rule is about every length");
    }
    return type;
  }
}
