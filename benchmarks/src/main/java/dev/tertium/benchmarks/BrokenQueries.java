package dev.tertium.benchmarks;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes students' mistakes in a query's text. It shares nothing with the search for hints. */
final class BrokenQueries {
  private static final String COLUMN = "(?:\\w+\\.)?\\w+";
  private static final String TEST =
      COLUMN + " (?:(?:=|<>|!=|<=?|>=?) (?:'[^']*'|[\\w.]+)|IS (?:NOT )?NULL)";
  private static final String END = "(?= AND| OR| GROUP| ORDER| WHERE| HAVING| ?\\)|$)";

  /** A pattern, and then what may take the place of what it finds. */
  private static final Seq<Seq<String>> MISTAKES =
      Vector.of(
          Vector.of("DISTINCT ", ""),
          Vector.of("SELECT (?!DISTINCT)", "SELECT DISTINCT "),
          Vector.of("(?:LEFT|RIGHT) (?:OUTER )?JOIN", "JOIN"),
          Vector.of(
              "(?<!LEFT |RIGHT |OUTER |CROSS |INNER )(?:INNER )?JOIN", "LEFT JOIN", "RIGHT JOIN"),
          Vector.of(" (?:=|<>|!=|<=?|>=?) ", " = ", " <> ", " < ", " <= ", " > ", " >= "),
          Vector.of("IS NULL", "= NULL", "IS NOT NULL"),
          Vector.of("IS NOT NULL", "<> NULL", "IS NULL"),
          Vector.of("NOT (?=IN|EXISTS)", ""),
          Vector.of(" (?:AND|OR) " + TEST + END, ""),
          Vector.of(" WHERE " + TEST + "(?= GROUP| ORDER| ?\\)|$)", ""),
          Vector.of(" AND (?=" + TEST + ")", " OR "),
          Vector.of(" OR ", " AND "),
          Vector.of("(GROUP BY [^()]*?), ?" + COLUMN, "$1"),
          Vector.of("\\b(?:SUM|MIN|MAX|AVG)\\(", "SUM(", "MIN(", "MAX(", "COUNT("),
          Vector.of("COUNT\\(" + COLUMN + "\\)", "COUNT(*)"),
          Vector.of("(?<=[=<>] )\\d+", "$01", "2$0"),
          Vector.of("(?<=[=<>] )'([A-Za-z]+)'", "'$1S'"),
          Vector.of("(?:IFNULL|COALESCE)\\(([^(),]+(?:\\([^()]*\\))?), ?0\\)", "$1"),
          Vector.of("UNION(?! ALL)", "UNION ALL"),
          Vector.of(" DESC\\b", ""),
          Vector.of(
              "SELECT (" + COLUMN + "), ?(" + COLUMN + ")(?=,| FROM)",
              "SELECT $2, $1",
              "SELECT $1"));

  private BrokenQueries() {}

  /** The query with so many mistakes, each of a kind that is drawn from those that fit. */
  static String of(String query, int mistakes, Random random) {
    Seq<Seq<String>> fitting =
        MISTAKES.filter(it -> Pattern.compile(it.head()).matcher(query).find());
    if (mistakes == 0 || fitting.isEmpty()) {
      return query;
    }
    Seq<String> mistake = any(fitting, random);
    Pattern pattern = Pattern.compile(mistake.head());
    MatchResult place = any(Vector.ofAll(pattern.matcher(query).results()), random);
    String replacement = any(mistake.tail(), random);
    String broken =
        pattern.matcher(query).replaceAll(it -> it.start() == place.start() ? replacement : "$0");
    return of(broken, broken.equals(query) ? mistakes : mistakes - 1, random);
  }

  static <T> T any(Seq<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
