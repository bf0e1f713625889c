package dev.tertium.sql.internal.parse;

import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Runs the generated parser: in its fast mode first, and in full only if that fails. */
public final class Parsing {
  private Parsing() {}

  public static StatementContext statement(String text, Lexis lexis) {
    return parse(lexer(text, lexis), SqlParser::singleStatement).statement();
  }

  public static ExpressionContext expression(String text, Lexis lexis) {
    return parse(lexer(text, lexis), SqlParser::singleExpression).expression();
  }

  /** The stretches between semicolons that hold more than blanks and comments. */
  public static Seq<Span> split(Source script, Lexis lexis) {
    SqlLexer lexer = lexer(script.text(), lexis);
    List<Span> statements = new ArrayList<>();
    // Without a semicolon only the first token is needed, and the text need not be read twice.
    boolean single = script.text().indexOf(';') < 0;
    int points = 0;
    int index = 0;
    int start = -1;
    for (Token token = lexer.nextToken(); ; token = lexer.nextToken()) {
      boolean ends = token.getType() == SqlLexer.SEMICOLON || token.getType() == Token.EOF;
      if (ends && start >= 0) {
        statements.add(new Span(script, start, index));
        start = -1;
      }
      if (token.getType() == Token.EOF) {
        return Vector.ofAll(statements);
      }
      if (!ends && start < 0) {
        start = script.text().offsetByCodePoints(index, token.getStartIndex() - points);
        if (single) {
          return Vector.of(
              new Span(script, start, Math.max(start + 1, script.text().stripTrailing().length())));
        }
      }
      index = script.text().offsetByCodePoints(index, token.getStopIndex() + 1 - points);
      points = token.getStopIndex() + 1;
    }
  }

  /** All of some tokens, by one rule. */
  public static <T> T fragment(List<Token> tokens, Function<SqlParser, T> rule) {
    return parse(
        new ListTokenSource(tokens),
        parser -> {
          T tree = rule.apply(parser);
          Token rest = parser.getCurrentToken();
          if (rest.getType() != Token.EOF) {
            throw Rejection.invalid("unexpected " + rest.getText()).at(rest, rest);
          }
          return tree;
        });
  }

  private static <T> T parse(TokenSource tokens, Function<SqlParser, T> rule) {
    SqlParser parser = new SqlParser(new CommonTokenStream(tokens));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException maybeTooWeak) {
      parser.reset();
      parser.getInterpreter().setPredictionMode(PredictionMode.LL);
    }
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException failure) {
      throw SyntaxErrors.explain(
          (RecognitionException) Objects.requireNonNull(failure.getCause()), parser);
    }
  }

  public static SqlLexer lexer(String text, Lexis lexis) {
    SqlLexer lexer = new SqlLexer(CharStreams.fromString(text));
    lexer.lexis = lexis;
    return lexer;
  }
}
