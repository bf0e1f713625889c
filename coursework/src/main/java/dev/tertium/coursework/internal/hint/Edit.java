package dev.tertium.coursework.internal.hint;

import dev.tertium.sql.internal.outline.Outline;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * One change of a query's text, which mends one mistake.
 *
 * @param clause where, in words
 * @param splices what it does to the text, from left to right
 */
record Edit(Mistake mistake, String clause, Seq<Splice> splices) {
  private static final Pattern WORD =
      Pattern.compile("'[^']*+'|(?:\\w++\\.)?\\w++|[<>=!]++|[^\\s(),]");
  private static final int CONTEXT = 3;

  /** A text in the place of a stretch. */
  record Splice(int start, int end, String text) {
    static Splice of(Outline node, String text) {
      return new Splice(node.start(), node.end(), text);
    }

    static Splice at(int place, String text) {
      return new Splice(place, place, text);
    }

    /** Takes a node out, with what joins it to a neighbour of one of some roles, if it has any. */
    static Splice removing(Outline node, Seq<Outline> neighbours) {
      int index = neighbours.indexOf(node);
      return index > 0
          ? new Splice(neighbours.get(index - 1).end(), node.end(), "")
          : new Splice(
              node.start(), neighbours.size() > 1 ? neighbours.get(1).start() : node.end(), "");
    }
  }

  Edit(Mistake mistake, String clause, Splice... splices) {
    this(mistake, clause, Vector.of(splices).sortBy(Splice::start));
  }

  static Edit replacing(Mistake mistake, Outline node, String text) {
    return new Edit(mistake, Clauses.around(node), Splice.of(node, text));
  }

  static Edit before(Mistake mistake, Outline node, String text) {
    return new Edit(mistake, Clauses.around(node), Splice.at(node.start(), text + " "));
  }

  static Edit after(Mistake mistake, Outline node, String text) {
    return new Edit(
        mistake,
        Clauses.around(node),
        Splice.at(node.end(), text.startsWith(",") ? text : " " + text));
  }

  String appliedTo(String query) {
    StringBuilder text = new StringBuilder(query);
    splices.reverse().forEach(it -> text.replace(it.start, it.end, it.text));
    return text.toString();
  }

  /** The length of the text that it touches. */
  int reach() {
    return splices.map(it -> it.end - it.start).sum().intValue();
  }

  /** The words that go, and are not put back. */
  int removed(String query) {
    return surplus(
        splices.flatMap(it -> words(query.substring(it.start, it.end))),
        splices.flatMap(it -> words(it.text)));
  }

  /** The words that are new. */
  int added(String query) {
    return surplus(
        splices.flatMap(it -> words(it.text)),
        splices.flatMap(it -> words(query.substring(it.start, it.end))));
  }

  /** What to do, in words. */
  String instruction(String query) {
    return splices.map(splice -> instruction(splice, query)).mkString(", and ");
  }

  static Seq<String> words(String text) {
    return Vector.ofAll(WORD.matcher(text).results().map(MatchResult::group));
  }

  private static int surplus(Seq<String> some, Seq<String> others) {
    return others.foldLeft(some, Seq::remove).size();
  }

  private static String instruction(Splice splice, String query) {
    String old = query.substring(splice.start, splice.end);
    String context =
        Vector.of(query.substring(0, splice.start).strip().split("\\s+"))
            .takeRight(CONTEXT)
            .mkString(" ");
    String place = context.isEmpty() ? " at the start" : " after " + quoted(context);
    if (old.isBlank()) {
      return "add " + quoted(splice.text) + place;
    }
    boolean isRepeated = query.indexOf(old.strip()) != query.lastIndexOf(old.strip());
    String which = quoted(old) + (isRepeated ? place : "");
    return splice.text.isBlank()
        ? "remove " + which
        : "replace " + which + " with " + quoted(splice.text);
  }

  private static String quoted(String code) {
    return "“" + code.strip().replaceAll("\\s*\\n\\s*", " ") + "”";
  }
}
