package dev.tertium.sql.internal.parse;

import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.Objects;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Says in plain words why the parser stopped. */
final class SyntaxErrors {
  /** A longer list of what could come next helps nobody. */
  private static final int MOST_EXPECTED = 4;

  /** Valid SQL that the grammar lacks, by the tokens that end where the parser stops. */
  private static final Map<String, String> BEYOND =
      LinkedHashMap.<String, String>of(
              ".* ~|.* (SIMILAR TO|REGEXP|RLIKE)( .*)?|.* SIMILAR",
              "matching by a regular expression",
              ".* ARRAY *(\\[|\\().*|.* \\) \\[\\d+\\]",
              "an array",
              ".* WITHIN( GROUP( \\()?)?",
              "WITHIN GROUP",
              ".* (ROW|PRECEDING|FOLLOWING) EXCLUDE",
              "EXCLUDE in a frame",
              ".* AT TIME",
              "a time zone",
              ".* - >>?",
              "an operator on JSON",
              "(?s).* \\$\\w*\\$.*\\$",
              "a text in dollar quotes",
              ".* (ON CONFLICT|ON DUPLICATE|RETURNING)( .*)?",
              "this clause of a change",
              ".* (GENERATE_SERIES|UNNEST) \\(",
              "a function in FROM",
              ".* TABLESAMPLE( \\w+)?",
              "TABLESAMPLE")
          .put(".* FOR( UPDATE| SHARE)?", "locking rows")
          .put(".* (USE|FORCE|IGNORE) (INDEX|KEY)|.* STRAIGHT_JOIN", "a hint to the optimiser")
          .put(".* BINARY( \\S+){1,2}|.* USING (UTF8|LATIN1).*", "a change of collation")
          .put(".* @ \\w+ :", "assigning to a variable")
          .put(".* (YEAR|DAY|HOUR|MINUTE) TO( \\w+)?", "an interval of several units")
          .put(
              ".* (TIME|TEXT|INT|INTEGER|NUMERIC|BOOLEAN|ZONE|E) '.*'.*",
              "a literal with this prefix")
          .put(".* OVERLAPS( \\()?", "OVERLAPS")
          .put(".* PLACING", "OVERLAY")
          .put(".* \\w+ \\. \\*", "a whole row as a value");

  private SyntaxErrors() {}

  static Rejection explain(RecognitionException failure, SqlParser parser) {
    Token found = failure.getOffendingToken();
    if (found.getType() == Token.EOF) {
      if (found.getTokenIndex() == 0) {
        return Rejection.invalid("there is no SQL here");
      }
      Token last = parser.getTokenStream().get(found.getTokenIndex() - 1);
      return expecting(Rejection.invalid("the SQL ends too early"), failure, parser).at(last, last);
    }
    String recent =
        Vector.rangeClosed(Math.max(0, found.getTokenIndex() - 2), found.getTokenIndex())
            .map(i -> " " + parser.getTokenStream().get(i).getText().toUpperCase(Locale.ROOT))
            .mkString();
    Option<String> feature = BEYOND.find(entry -> recent.matches(entry._1)).map(Tuple2::_2);
    if (feature.isDefined()) {
      return Rejection.unsupported(feature.get()).at(found, found);
    }
    Rejection rejection = unexpected(found);
    return (found.getType() == SqlLexer.STRAY ? rejection : expecting(rejection, failure, parser))
        .at(found, found);
  }

  static Rejection unexpected(Token found) {
    return switch (found.getText()) {
      case "'", "\"", "`" -> unclosed(found);
      case "‘", "’", "“", "”" ->
          Rejection.invalid("a curly quote, as word processors and slides make them")
              .hinting("SQL needs the straight ' or \"");
      default ->
          found.getType() == SqlLexer.STRAY && !found.getText().matches("\\p{Graph}")
              ? stray(found.getText().codePointAt(0))
              : Rejection.invalid("unexpected " + found.getText());
    };
  }

  private static Rejection unclosed(Token quote) {
    Rejection rejection = Rejection.invalid("this quote is never closed");
    CharStream text = quote.getInputStream();
    String rest = text.getText(Interval.of(quote.getStartIndex(), text.size() - 1));
    return rest.contains("’") || rest.contains("”")
        ? rejection.hinting("a curly quote follows, but SQL needs a straight one")
        : rejection;
  }

  /** A character that is invisible, or looks like another, goes by its name. */
  private static Rejection stray(int character) {
    return Rejection.invalid(
            "unexpected character U+%04X (%s)"
                .formatted(
                    character,
                    Objects.requireNonNullElse(Character.getName(character), "unassigned")))
        .hinting("it may have come with pasted text");
  }

  private static Rejection expecting(
      Rejection rejection, RecognitionException failure, SqlParser parser) {
    IntervalSet expected = failure.getExpectedTokens();
    if (expected == null
        || expected.size() > MOST_EXPECTED
        || parser.getCurrentToken() != failure.getOffendingToken()) {
      return rejection;
    }
    return rejection.hinting(
        Vector.ofAll(expected.toList())
            .map(
                type -> type == Token.EOF ? "the end" : parser.getVocabulary().getDisplayName(type))
            .mkString("expected ", " or ", ""));
  }
}
