package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A data set of RelaX, as the SQL script that creates it. Names are taken as unquoted ones, a table
 * in braces becomes a stored table, and any other assignment stays algebra, which defines a view.
 */
final class DataSet {
  private static final String GAP = "(?:\\s++|--[^\\n]*+|(?s:/\\*.*?\\*/))*+";
  private static final String NAME = "([\\p{L}_][\\p{L}\\d_]*+)";
  private static final String HEADER =
      "(?:group|description|category)(?:@\\w\\w)?(?::[^\\n]*+|\\[\\[(?s:.*?)(?<!\\\\)]])|example\\w+ - \\{[^}]*+}";
  private static final String TABLE = NAME + "\\s*+=\\s*+(?=\\{)";
  private static final Pattern SKIP = Pattern.compile(GAP);
  private static final Pattern OPENS_HEADER = Pattern.compile(HEADER);
  private static final Pattern OPENS_TABLE = Pattern.compile(TABLE);
  private static final Pattern NEXT_ENTRY =
      Pattern.compile("(?m)^[ \\t]*(?:" + HEADER + "|" + NAME + "\\s*=)|\\z");
  private static final Pattern OPENS_VIEW = Pattern.compile(NAME + "\\s*=");

  private DataSet() {}

  /** Whether a text has a header, or else nothing but tables in braces. */
  static boolean isOne(String text) {
    int at = skipped(text, 0);
    if (from(OPENS_HEADER, text, at).lookingAt()) {
      return true;
    }
    int first = at;
    for (Matcher table = from(OPENS_TABLE, text, at);
        table.lookingAt();
        table = from(OPENS_TABLE, text, at)) {
      at = skipped(text, InlineTable.end(text, table.end()));
    }
    return at > first && at == text.length();
  }

  /** The script, for the dialect of this profile. */
  static String script(String text, Profile profile) {
    StringBuilder script = new StringBuilder();
    Set<String> defined = HashSet.empty();
    for (int at = skipped(text, 0); at < text.length(); at = skipped(text, at)) {
      Matcher header = from(OPENS_HEADER, text, at);
      Matcher table = from(OPENS_TABLE, text, at);
      Matcher entry = from(OPENS_VIEW, text, at);
      if (header.lookingAt()) {
        at = header.end();
        continue;
      }
      if (!entry.lookingAt()) {
        throw InlineTable.located(
            Rejection.invalid("expected a table, such as R = { … }"), text, at, at + 1);
      }
      if (defined.contains(entry.group(1).toLowerCase(Locale.ROOT))) {
        Rejection twice =
            Rejection.invalid(entry.group(1) + " is defined twice")
                .hinting("of several groups, choose one with FILE#GROUP");
        throw InlineTable.located(twice, text, at, entry.end(1));
      }
      defined = defined.add(entry.group(1).toLowerCase(Locale.ROOT));
      if (table.lookingAt()) {
        InlineTable contents = InlineTable.read(text, table.end());
        // Not every engine has tables without columns, so such a relation becomes a view.
        script.append(
            contents.columns().isEmpty()
                ? table.group() + (contents.rows().isEmpty() ? "({});\n" : "({()});\n")
                : creation(table.group(1), contents, profile));
        at = InlineTable.end(text, table.end());
      } else {
        int end =
            from(NEXT_ENTRY, text, entry.end())
                .useAnchoringBounds(false)
                .results()
                .findFirst()
                .orElseThrow()
                .start();
        script.append(text, at, end).append("\n;\n");
        at = end;
      }
    }
    return script.toString();
  }

  private static String creation(String name, InlineTable table, Profile profile) {
    UnaryOperator<String> quoted = written -> profile.spelling.name(profile.unquoted(written));
    String columns =
        table
            .columns()
            .zipWith(
                table.types(),
                (column, type) -> quoted.apply(column) + " " + typeName(type, profile))
            .mkString(", ");
    Seq<String> rows =
        table.rows().map(row -> row.map(profile.spelling::literal).mkString("(", ", ", ")"));
    return "CREATE TABLE %s (%s);\n".formatted(quoted.apply(name), columns)
        + (rows.isEmpty()
            ? ""
            : rows.mkString("INSERT INTO " + quoted.apply(name) + " VALUES\n", ",\n", ";\n"));
  }

  /** A bare NUMERIC would round to whole numbers in MySQL, and divide as they do in SQLite. */
  private static String typeName(SqlType type, Profile profile) {
    if (type != SqlType.DECIMAL) {
      return type.name();
    }
    return profile.follows(Convention.WEAK_TYPING) ? "DOUBLE" : "NUMERIC";
  }

  private static int skipped(String text, int at) {
    Matcher gap = from(SKIP, text, at);
    return gap.lookingAt() ? gap.end() : at;
  }

  private static Matcher from(Pattern pattern, String text, int at) {
    return pattern.matcher(text).region(at, text.length());
  }
}
