package dev.tertium.sql.internal.print;

import io.vavr.collection.Seq;

/** The text of an expression, with how tightly it holds together. */
record Phrase(String text, Level level) {
  /** PostgreSQL's precedences, loosest first, and then the kinds of atom. */
  enum Level {
    OR,
    AND,
    NOT,
    /** IS, the comparisons, IN and LIKE, none of which is printed as the operand of another. */
    TEST,
    CONCATENATION,
    SUM,
    PRODUCT,
    SIGNED,
    ATOM,
    AGGREGATE,
    /** A column that is neither grouped nor aggregated. */
    LOOSE_COLUMN,
    COLUMN;

    @SuppressWarnings("EnumOrdinal") // The levels are declared from the loosest to the tightest.
    Level tighter() {
      return values()[ordinal() + 1];
    }
  }

  static Phrase atom(String text) {
    return new Phrase(text, Level.ATOM);
  }

  static Phrase call(String function, Seq<Phrase> arguments) {
    return atom(function + "(" + list(arguments) + ")");
  }

  static String list(Seq<Phrase> phrases) {
    return phrases.map(Phrase::text).mkString(", ");
  }

  /** The text, in parentheses if it is looser than its place needs. */
  String at(Level needed) {
    return level.compareTo(needed) >= 0 ? text : "(" + text + ")";
  }

  /** The text as an operand of a test. */
  String tested() {
    return at(Level.CONCATENATION);
  }

  Phrase as(Level other) {
    return new Phrase(text, other);
  }

  Phrase cast(String type) {
    return atom("CAST(" + text + " AS " + type + ")");
  }
}
