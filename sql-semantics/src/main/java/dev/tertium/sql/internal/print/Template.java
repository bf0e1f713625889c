package dev.tertium.sql.internal.print;

import dev.tertium.sql.internal.print.Phrase.Level;
import io.vavr.collection.Seq;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts arguments into the SQL of a function's definition, in parentheses only where needed. */
final class Template {
  private static final Pattern PLACE =
      Pattern.compile("CAST\\(\\$(\\d) AS INTEGER\\)|\\$(\\d+|\\*)");
  private static final Pattern OPERATOR = Pattern.compile("\\$1 (\\S+) \\$2");
  private static final Pattern OPENS = Pattern.compile("(\\(|, )$");
  private static final Pattern CLOSES = Pattern.compile("\\)|,| AS ");
  private static final Pattern GROUP = Pattern.compile("\\([^()]*\\)");

  private Template() {}

  static Phrase fill(String sql, Seq<Phrase> arguments) {
    Matcher operator = OPERATOR.matcher(sql);
    if (operator.matches()) {
      Level level = level(sql);
      // SQLite's || holds tighter than arithmetic, and PostgreSQL's looser.
      boolean joins = level == Level.CONCATENATION;
      return new Phrase(
          arguments.head().at(joins && arguments.head().level() != level ? Level.SIGNED : level)
              + " "
              + operator.group(1)
              + " "
              + arguments.get(1).at(joins ? Level.SIGNED : level.tighter()),
          level);
    }
    if (sql.equals("$1")) {
      return arguments.head();
    }
    String text =
        PLACE
            .matcher(sql)
            .replaceAll(place -> Matcher.quoteReplacement(argument(sql, place, arguments)));
    return sql.startsWith("- ")
        ? new Phrase("-" + text.substring(2), Level.SIGNED)
        : new Phrase(text, level(sql));
  }

  private static String argument(
      String sql, java.util.regex.MatchResult place, Seq<Phrase> arguments) {
    if (place.group(1) != null) {
      Phrase count = arguments.get(Integer.parseInt(place.group(1)) - 1);
      return count.text().matches("-?\\d{1,9}|2147483647")
          ? count.text()
          : count.cast("INTEGER").text();
    }
    if (place.group(2).equals("*")) {
      return Phrase.list(arguments);
    }
    boolean delimited =
        OPENS.matcher(sql.substring(0, place.start())).find()
            && CLOSES.matcher(sql.substring(place.end())).lookingAt();
    return arguments
        .get(Integer.parseInt(place.group(2)) - 1)
        .at(delimited ? Level.OR : Level.ATOM);
  }

  /** The level of the loosest operator outside all parentheses. */
  private static Level level(String sql) {
    Matcher group = GROUP.matcher(sql);
    if (group.find()) {
      return level(group.replaceAll(""));
    }
    if (sql.contains(" || ")) {
      return Level.CONCATENATION;
    }
    if (sql.contains(" + ") || sql.contains(" - ")) {
      return Level.SUM;
    }
    return sql.contains(" ") ? Level.PRODUCT : Level.ATOM;
  }
}
