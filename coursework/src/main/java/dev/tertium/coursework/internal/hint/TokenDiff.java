package dev.tertium.coursework.internal.hint;

import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * The shortest way from a query's tokens to the model's, by their longest common subsequence. It
 * finds the slips in an answer that is built like the model, whatever their kind.
 */
final class TokenDiff {
  private final Outline query;
  private final Outline model;
  private final Seq<Outline> own;
  private final Seq<Outline> wanted;

  /** The length of the longest common subsequence from each pair of positions on. */
  private final int[][] common;

  TokenDiff(Outline query, Outline model) {
    this.query = query;
    this.model = model;
    this.own = tokens(query);
    this.wanted = tokens(model);
    this.common = common(own.map(Outline::word), wanted.map(Outline::word));
  }

  /** How many words must go or come, were it not for qualifiers and aliases. */
  static int distance(Outline query, Outline model) {
    Seq<String> one = ModelParts.plainWords(query);
    Seq<String> other = ModelParts.plainWords(model);
    return one.size() + other.size() - 2 * common(one, other)[0][0];
  }

  /** An edit for each run of tokens that differ, from left to right. */
  Seq<Edit> edits() {
    Seq<Edit> edits = Vector.empty();
    int i = 0;
    int j = 0;
    while (i < own.size() || j < wanted.size()) {
      int from = i;
      int to = j;
      while ((i < own.size() || j < wanted.size()) && !agree(i, j)) {
        if (j == wanted.size() || (i < own.size() && common[i + 1][j] >= common[i][j + 1])) {
          i++;
        } else {
          j++;
        }
      }
      if ((i > from || j > to) && isWithinOneClause(wanted.slice(to, j))) {
        edits = edits.append(edit(from, i, wanted.slice(to, j)));
      }
      i++;
      j++;
    }
    return edits;
  }

  /** Several clauses, or a whole SELECT, are more than a slip. */
  private static boolean isWithinOneClause(Seq<Outline> added) {
    Seq<Outline> keywords = keywords(added);
    return keywords.size() < 2 && !keywords.exists(it -> it.word().matches("SELECT|FROM"));
  }

  /** The tokens that open clauses, other than those of a subquery that is there whole. */
  private static Seq<Outline> keywords(Seq<Outline> tokens) {
    return tokens.filter(
        token ->
            token.word().matches("SELECT|FROM|WHERE|GROUP|HAVING|ORDER|SET")
                && !token
                    .enclosing(Role.QUERY)
                    .exists(
                        it ->
                            it.start() > tokens.head().start() && it.end() <= tokens.last().end()));
  }

  private boolean agree(int i, int j) {
    return i < own.size() && j < wanted.size() && own.get(i).word().equals(wanted.get(j).word());
  }

  private Edit edit(int from, int to, Seq<Outline> added) {
    String text =
        added.isEmpty()
            ? ""
            : model
                .text()
                .substring(added.head().start(), added.last().end())
                .replaceAll("(?:\\s*--.*)?\\s*\\n\\s*", " ");
    if (from == to) {
      int place = from == 0 ? own.head().start() : own.get(from - 1).end();
      return new Edit(
          Mistake.MISSING,
          Clauses.around(keywords(added).headOption().getOrElse(added.head())),
          Edit.Splice.at(place, " " + text + (query.text().startsWith(" ", place) ? "" : " ")));
    }
    boolean isGlued =
        query
                .text()
                .substring(Math.max(0, own.get(from).start() - 1), own.get(from).start())
                .matches("\\w")
            || query.text().substring(own.get(to - 1).end()).matches("(?s)\\w.*");
    return new Edit(
        added.isEmpty() ? Mistake.EXTRA : Mistake.WRONG,
        Clauses.around(own.get(from)),
        new Edit.Splice(
            own.get(from).start(), own.get(to - 1).end(), isGlued ? " " + text + " " : text));
  }

  private static Seq<Outline> tokens(Outline statement) {
    return statement.all(Role.TOKEN).reject(token -> token.word().equals(";"));
  }

  private static int[][] common(Seq<String> some, Seq<String> others) {
    String[] one = some.toJavaArray(String[]::new);
    String[] other = others.toJavaArray(String[]::new);
    int[][] lengths = new int[one.length + 1][other.length + 1];
    for (int i = one.length - 1; i >= 0; i--) {
      for (int j = other.length - 1; j >= 0; j--) {
        lengths[i][j] =
            one[i].equals(other[j])
                ? 1 + lengths[i + 1][j + 1]
                : Math.max(lengths[i + 1][j], lengths[i][j + 1]);
      }
    }
    return lengths;
  }
}
