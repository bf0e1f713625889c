package dev.tertium.equivalence.internal;

import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Outlines;
import dev.tertium.sql.internal.outline.Role;
import dev.tertium.sql.internal.scalar.Texts;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Names, in the words in which they were written, the parts that only one of two queries has. */
public final class UnmatchedParts {
  private static final Role[] PARTS = {
    Role.ITEM,
    Role.TABLE,
    Role.COMPARISON,
    Role.PREDICATE,
    Role.GROUP_KEY,
    Role.SORT_KEY,
    Role.LIMIT,
    Role.SET_OPERATOR
  };
  private static final int MOST_PARTS = 3;
  private static final int LONGEST = 80;

  private UnmatchedParts() {}

  /** None if the two differ only in how their parts are arranged. */
  public static Option<String> of(Outlines outlines, String left, String right) {
    Seq<Seq<Outline>> sides =
        Vector.of(left, right)
            .map(text -> outlines.of(text).toVector().flatMap(UnmatchedParts::innermost));
    Seq<String> sentences =
        only("left", sides.head(), sides.last())
            .toVector()
            .appendAll(only("right", sides.last(), sides.head()));
    return Option.when(!sentences.isEmpty(), sentences.mkString(", and "));
  }

  private static Seq<Outline> innermost(Outline statement) {
    return statement
        .all(PARTS)
        .filter(
            part ->
                part.all(Role.SELECT).isEmpty()
                    && part.enclosing(PARTS).forAll(it -> !it.all(Role.SELECT).isEmpty()));
  }

  private static Option<String> only(String side, Seq<Outline> own, Seq<Outline> other) {
    Set<Seq<String>> shared = other.map(UnmatchedParts::words).toSet();
    Seq<String> texts =
        own.reject(part -> shared.contains(words(part)))
            .distinctBy(UnmatchedParts::words)
            .map(part -> part.text().replaceAll("\\s+", " "))
            .map(
                text ->
                    "`"
                        + (Texts.length(text) > LONGEST ? Texts.left(text, LONGEST) + "…" : text)
                        + "`");
    return Option.when(
        !texts.isEmpty(),
        texts
            .take(MOST_PARTS)
            .mkString(
                "only the " + side + " has ", ", ", texts.size() > MOST_PARTS ? " and more" : ""));
  }

  /** Aliases, and the tables before the names of columns, do not count. */
  private static Seq<String> words(Outline part) {
    return part.is(Role.ALIAS)
        ? Vector.empty()
        : part.is(Role.TOKEN, Role.COLUMN)
            ? part.words().takeRight(1).map(word -> word.replaceAll("[\"`]", ""))
            : part.children().flatMap(UnmatchedParts::words);
  }
}
