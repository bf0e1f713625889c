package dev.tertium.coursework.internal.tidy;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A view, or a table made from a query, that an answer defines for its own use.
 *
 * @param columns the names of its columns in parentheses, or nothing
 */
record HelperView(String name, String columns, String query) {
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?is)create\\s+(?:or\\s+replace\\s+)?(?:temp\\w*\\s+|materialized\\s+)?(?:view|table)\\s+(?:if\\s+not\\s+exists\\s+)?"
              + "([^\\s(]+)\\s*(\\([^()]*+\\)|)\\s*as\\b\\s*(.*)");
  private static final Pattern WITH = Pattern.compile("(?is)with\\s+(recursive\\s+|)(.*)");

  static Option<HelperView> in(String statement) {
    Matcher parts = DEFINITION.matcher(statement);
    return Option.when(
        parts.matches(), () -> new HelperView(parts.group(1), parts.group(2), parts.group(3)));
  }

  /** A query with those of some views that it needs in its WITH. The latest of one name counts. */
  static String inlined(Seq<HelperView> views, String query) {
    Seq<HelperView> needed = Vector.empty();
    for (HelperView view : views.reverse().distinctBy(it -> it.name.toLowerCase(Locale.ROOT))) {
      if (needed.map(HelperView::query).append(query).exists(view::isNamedIn)) {
        needed = needed.prepend(view);
      }
    }
    if (needed.isEmpty()) {
      return query;
    }
    String tables =
        needed.map(it -> it.name + it.columns + " AS (" + it.query + ")").mkString(",\n");
    Matcher own = WITH.matcher(query);
    return own.matches()
        ? "WITH " + own.group(1) + tables + ",\n" + own.group(2)
        : "WITH " + tables + "\n" + query;
  }

  private boolean isNamedIn(String text) {
    return Pattern.compile("(?i)(?<![\\w.])" + Pattern.quote(name) + "(?!\\w)")
        .matcher(text)
        .find();
  }
}
