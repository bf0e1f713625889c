package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * A table in braces, as RelaX writes it: a line of names, each perhaps with a type, and then a line
 * for each row. Commas, semicolons or blanks part the values. The two relations without columns are
 * {} and {()}.
 *
 * @param columns the names as they are written
 */
public record InlineTable(Seq<String> columns, Seq<SqlType> types, Seq<Seq<Value>> rows) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "--(?=\\s)[^\\n]*|(?s:/\\*.*?\\*/)|'[^'\\n]*'|\"[^\"\\n]*\"|[\\n}]|[^\\s,;}]+");
  private static final Pattern HEADING =
      Pattern.compile("(?:\\w+\\.)?([\\p{L}_][\\p{L}\\d_]*)(?::(\\w*))?");
  private static final Map<String, SqlType> TYPES =
      LinkedHashMap.of(
          "number",
          SqlType.DECIMAL,
          "date",
          SqlType.DATE,
          "boolean",
          SqlType.BOOLEAN,
          "string",
          SqlType.TEXT);

  /** The index after the table whose brace opens at an index, or the text's length. */
  static int end(String text, int open) {
    return tokens(text, open)
        .lastOption()
        .filter(last -> last.group().equals("}"))
        .fold(text::length, MatchResult::end);
  }

  static InlineTable read(String text, int open) {
    Seq<MatchResult> tokens = tokens(text, open);
    if (tokens.isEmpty() || !tokens.last().group().equals("}")) {
      throw located(Rejection.invalid("this brace is never closed"), text, open, open + 1);
    }
    Seq<Seq<MatchResult>> lines = lines(tokens.init());
    String contents = lines.flatMap(line -> line).map(MatchResult::group).mkString();
    if (contents.isEmpty() || contents.equals("()")) {
      return new InlineTable(
          Vector.empty(),
          Vector.empty(),
          contents.isEmpty() ? Vector.empty() : Vector.of(Vector.empty()));
    }
    Seq<MatchResult> header = lines.head();
    for (Seq<MatchResult> row : lines.find(line -> line.size() != header.size())) {
      Rejection uneven =
          Rejection.invalid(
              "this row has %d values for %d columns".formatted(row.size(), header.size()));
      throw located(
          row.size() > header.size()
              ? uneven.hinting("a text with a space or a comma needs quotes")
              : uneven,
          text,
          row.head().start(),
          row.last().end());
    }
    Seq<String> names = header.map(cell -> heading(text, cell).group(1));
    for (int i :
        Vector.range(0, names.size())
            .find(i -> names.take(i).exists(names.get(i)::equalsIgnoreCase))) {
      throw located(
          Rejection.invalid("two columns are called " + names.get(i)), text, header.get(i));
    }
    Seq<SqlType> types =
        header.zipWithIndex(
            (cell, i) -> type(text, cell, lines.tail().map(row -> row.get(i).group())));
    return new InlineTable(
        names,
        types,
        lines.tail().map(row -> row.zipWith(types, (cell, type) -> value(text, cell, type))));
  }

  /** A rejection at some indexes of the text, of which ANTLR's tokens count the code points. */
  static Rejection located(Rejection rejection, String text, int from, int to) {
    CommonToken place = new CommonToken(Token.INVALID_TYPE);
    place.setStartIndex(text.codePointCount(0, from));
    place.setStopIndex(text.codePointCount(0, to) - 1);
    return rejection.at(place, place);
  }

  private static Rejection located(Rejection rejection, String text, MatchResult cell) {
    return located(rejection, text, cell.start(), cell.end());
  }

  private static Seq<MatchResult> tokens(String text, int open) {
    List<MatchResult> tokens = new ArrayList<>();
    Matcher token = TOKEN.matcher(text).region(open + 1, text.length());
    boolean closed = false;
    while (!closed && token.find()) {
      closed = token.group().equals("}");
      if (!token.group().matches("(?s)--(\\s.*)?|/\\*.*")) {
        tokens.add(token.toMatchResult());
      }
    }
    return Vector.ofAll(tokens);
  }

  private static Seq<Seq<MatchResult>> lines(Seq<MatchResult> tokens) {
    List<Seq<MatchResult>> lines = new ArrayList<>();
    for (Seq<MatchResult> rest = tokens; !rest.isEmpty(); ) {
      Seq<MatchResult> line = rest.takeWhile(token -> !token.group().equals("\n"));
      lines.add(line);
      rest = rest.drop(line.size() + 1);
    }
    return Vector.ofAll(lines).filter(Seq::nonEmpty);
  }

  private static Matcher heading(String text, MatchResult cell) {
    Matcher heading = HEADING.matcher(cell.group());
    if (!heading.matches()) {
      throw located(
          Rejection.invalid("this is not the name of a column").hinting("write a, or a:number"),
          text,
          cell);
    }
    return heading;
  }

  /** The type that is declared; else the first that all values have. */
  private static SqlType type(String text, MatchResult heading, Seq<String> cells) {
    Option<String> declared =
        Option.of(heading(text, heading).group(2)).map(name -> name.toLowerCase(Locale.ROOT));
    Seq<String> constants = cells.filter(cell -> !isNull(cell));
    Option<SqlType> type =
        declared.isDefined()
            ? declared.flatMap(TYPES::get)
            : TYPES
                .values()
                .find(it -> !constants.isEmpty() && constants.forAll(cell -> looksLike(cell, it)));
    return type.getOrElseThrow(
        () ->
            located(
                Rejection.invalid("the type of this column is not known")
                    .hinting("add " + TYPES.keySet().mkString(":", " or :", "")),
                text,
                heading));
  }

  private static boolean looksLike(String cell, SqlType type) {
    return switch (type) {
      case DECIMAL -> cell.matches("-?\\d+(\\.\\d+)?");
      case DATE -> cell.matches("\\d{4}-\\d\\d-\\d\\d");
      case BOOLEAN -> cell.matches("(?i)true|false");
      default -> true;
    };
  }

  private static Value value(String text, MatchResult cell, SqlType type) {
    String written = cell.group();
    if (isNull(written)) {
      return Value.nullOf(type);
    }
    boolean quoted = written.matches("'.*'|\".*\"");
    if (!quoted && written.matches("['\"‘’“”].*")) {
      throw located(
          Rejection.invalid("this quote is curly, or is never closed")
              .hinting("put a text between two straight quotes"),
          text,
          cell);
    }
    String bare = quoted ? written.substring(1, written.length() - 1) : written;
    return (type == SqlType.TEXT ? Option.of(Value.of(bare)) : Literals.parse(bare, type))
        .getOrElseThrow(
            () ->
                located(
                    Rejection.invalid(
                        written + " is not a " + TYPES.find(it -> it._2 == type).get()._1),
                    text,
                    cell));
  }

  private static boolean isNull(String cell) {
    return cell.equals("null") || cell.equals("NULL");
  }
}
