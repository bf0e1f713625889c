package dev.tertium.sql.internal.parse;

import io.vavr.collection.Vector;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Says in plain words why the parser stopped. */
final class SyntaxErrors {
  /** A longer list of what could come next helps nobody. */
  private static final int MOST_EXPECTED = 4;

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
    Rejection rejection =
        switch (found.getText()) {
          case "'", "\"", "`" -> Rejection.invalid("this quote is never closed");
          case "‘", "’", "“", "”" ->
              Rejection.invalid("a curly quote, as word processors and slides make them")
                  .hinting("SQL needs the straight ' or \"");
          default -> expecting(Rejection.invalid("unexpected " + found.getText()), failure, parser);
        };
    return rejection.at(found, found);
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
