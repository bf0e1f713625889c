package dev.tertium.rules.internal.language;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Locale;

/**
 * A variable for the kind of a join or of a set operation. A rule with one is a rule for each kind.
 *
 * @param kinds the words that may stand in its place
 */
record KindVariable(String name, Seq<String> kinds) {
  static final Seq<String> JOINS = Vector.of("INNER", "LEFT", "RIGHT", "FULL");
  static final Seq<String> SET_OPERATIONS =
      Vector.of("UNION ALL", "UNION", "INTERSECT ALL", "INTERSECT", "EXCEPT ALL", "EXCEPT");

  /** Reads the list that may follow the name, and narrows the kinds to it. */
  static KindVariable read(String name, Seq<String> all, GivenTokens words) {
    if (!words.accept("in", "(")) {
      return new KindVariable(name, all);
    }
    return new KindVariable(
        name,
        words
            .list(
                () ->
                    all.find(kind -> words.accept(kind.toLowerCase(Locale.ROOT).split(" ", -1)))
                        .getOrElseThrow(
                            () ->
                                RuleSyntaxError.at(
                                    words.place(), "expected one of " + all.mkString(", "))))
            .distinct());
  }
}
