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

  /** A part as it is quoted, and the words by which it is compared. */
  private record Part(String text, Seq<String> words) {}

  private UnmatchedParts() {}

  /** None if the two differ only in how their parts are arranged. */
  public static Option<String> of(Outlines outlines, String left, String right) {
    Seq<Seq<Part>> sides =
        Vector.of(left, right)
            .map(
                text ->
                    outlines
                        .of(text)
                        .toVector()
                        .flatMap(
                            it ->
                                keywords(it)
                                    .appendAll(
                                        innermost(it)
                                            .map(part -> new Part(part.text(), words(part))))));
    Seq<String> sentences =
        only("left", sides.head(), sides.last())
            .toVector()
            .appendAll(only("right", sides.last(), sides.head()));
    return Option.when(!sentences.isEmpty(), sentences.mkString(", and "));
  }

  /**
   * Each DISTINCT of a SELECT and the kind of each outer join. They are numbered, so that one more
   * is a difference.
   */
  private static Seq<Part> keywords(Outline statement) {
    Seq<String> all =
        statement
            .all(Role.SELECT)
            .flatMap(it -> it.token("DISTINCT"))
            .map(Outline::word)
            .appendAll(
                statement
                    .all(Role.JOIN)
                    .flatMap(it -> it.token("LEFT", "RIGHT", "FULL"))
                    .map(it -> it.word() + " JOIN"));
    return all.zipWithIndex(
        (text, i) -> new Part(text, Vector.of(text, "" + all.take(i).count(text::equals))));
  }

  private static Seq<Outline> innermost(Outline statement) {
    return statement
        .all(PARTS)
        .filter(
            part ->
                part.all(Role.SELECT).isEmpty()
                    && part.enclosing(PARTS).forAll(it -> !it.all(Role.SELECT).isEmpty()));
  }

  private static Option<String> only(String side, Seq<Part> own, Seq<Part> other) {
    Set<Seq<String>> shared = other.map(Part::words).toSet();
    Seq<String> texts =
        own.reject(part -> shared.contains(part.words))
            .distinctBy(Part::words)
            .map(part -> part.text().replaceAll("\\s+", " "))
            .distinct()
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
