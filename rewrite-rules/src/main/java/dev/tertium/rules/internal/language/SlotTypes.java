package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The types that a declaration can name. */
final class SlotTypes {
  private static final Map<SqlType, Seq<String>> SPELLINGS =
      LinkedHashMap.of(
          SqlType.INTEGER, Vector.of("int", "integer", "bigint", "smallint"),
          SqlType.DECIMAL, Vector.of("decimal", "numeric"),
          SqlType.FLOAT, Vector.of("float", "double precision"),
          SqlType.TEXT, Vector.of("text", "varchar"),
          SqlType.BOOLEAN, Vector.of("boolean", "bool"),
          SqlType.DATE, Vector.of("date"),
          SqlType.TIMESTAMP, Vector.of("timestamp"));

  /** One name of each. */
  static final String LISTED = SPELLINGS.values().map(Seq::head).mkString(", ");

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
            .find(it -> it._2.exists(name -> words.accept(name.split(" ", -1))))
            .map(it -> it._1);
    Span next = words.place();
    if (type.isDefined() && words.accept("(")) {
      throw RuleSyntaxError.at(next, "a type in a rule has no length or precision")
          .hinting("leave it out, and the rule is about every length");
    }
    return type;
  }
}
