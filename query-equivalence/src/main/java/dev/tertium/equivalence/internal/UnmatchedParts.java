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

  /** So many tokens are quoted on each side of those that differ. */
  private static final int CONTEXT = 2;

  /** A part as it is quoted, and the words by which it is compared. */
  private record Part(String text, Seq<String> words) {}

  private UnmatchedParts() {}

  /** None if the two have the same words in the same order. */
  public static Option<String> of(Outlines outlines, String left, String right) {
    return Option.sequence(Vector.of(left, right).map(outlines::of))
        .flatMap(both -> ofParts(both.map(UnmatchedParts::parts)).orElse(() -> ofTokens(both)));
  }

  private static Option<String> ofParts(Seq<Seq<Part>> sides) {
    Seq<String> sentences =
        only("left", sides.head(), sides.last())
            .toVector()
            .appendAll(only("right", sides.last(), sides.head()));
    return Option.when(!sentences.isEmpty(), sentences.mkString(", and "));
  }

  /**
   * Where the same parts are arranged otherwise: the text from the first token that differs to the
   * last.
   */
  private static Option<String> ofTokens(Seq<Outline> statements) {
    Seq<Seq<Outline>> tokens =
        statements.map(it -> it.all(Role.TOKEN).reject(Outline::isNoiseWord));
    Seq<Seq<String>> words = tokens.map(side -> side.map(Outline::word));
    int before = sharedStart(words);
    int after = sharedStart(words.map(side -> side.drop(before).reverse()));
    Seq<String> texts =
        statements.zipWith(
            tokens,
            (statement, all) -> {
              Seq<Outline> shown =
                  all.slice(Math.max(0, before - CONTEXT), all.size() - after + CONTEXT);
              return quoted(statement.text().substring(shown.head().start(), shown.last().end()));
            });
    return Option.when(
        !words.head().equals(words.last()),
        "the left has " + texts.head() + " where the right has " + texts.last());
  }

  private static int sharedStart(Seq<Seq<String>> sides) {
    return sides.head().zipWith(sides.last(), String::equals).prefixLength(same -> same);
  }

  private static Seq<Part> parts(Outline statement) {
    return keywords(statement)
        .appendAll(innermost(statement).map(part -> new Part(part.text(), words(part))));
  }

  private static String quoted(String text) {
    String line = text.replaceAll("\\s+", " ");
    return "`" + (Texts.length(line) > LONGEST ? Texts.left(line, LONGEST) + "…" : line) + "`";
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
                    .flatMap(Outline::outerSide)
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
            .map(part -> quoted(part.text()))
            .distinct();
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
