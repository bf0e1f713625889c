package dev.tertium.sql.internal.parse;

import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.limit.RecentResults;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Runs the generated parser: in its fast mode first, and in full only if that fails. */
public final class Parsing {
  /** A statement is read once for its parameters, and again to be bound. */
  private static final RecentResults<Tuple2<String, Lexis>, StatementContext> STATEMENTS =
      new RecentResults<>(4);

  private static final Pattern LINE_BREAK = Pattern.compile("\\s*\\n\\s*");

  private Parsing() {}

  public static StatementContext statement(String text, Lexis lexis) {
    return STATEMENTS.get(new Tuple2<>(text, lexis), () -> parsed(text, lexis));
  }

  private static StatementContext parsed(String text, Lexis lexis) {
    try {
      return parse(lexer(text, lexis), SqlParser::singleStatement).statement();
    } catch (Rejection rejection) {
      return Rejection.attempt(
              () -> parse(lexer(text, lexis), SqlParser::withStatement).statement())
          .filter(change -> !(change instanceof SqlParser.AskContext))
          .getOrElseThrow(() -> rejection);
    }
  }

  public static ExpressionContext expression(String text, Lexis lexis) {
    return parse(lexer(text, lexis), SqlParser::singleExpression).expression();
  }

  /** The tokens of a node. */
  public static Seq<Token> tokens(ParseTree node) {
    return below(TerminalNode.class, node).map(TerminalNode::getSymbol);
  }

  /** The nodes of a class in a tree, in the order in which they begin. */
  public static <T> Seq<T> below(Class<T> kind, ParseTree root) {
    List<T> found = new ArrayList<>();
    Deque<ParseTree> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      ParseTree node = waiting.pop();
      if (kind.isInstance(node)) {
        found.add(kind.cast(node));
      }
      for (int i = node.getChildCount() - 1; i >= 0; i--) {
        waiting.push(node.getChild(i));
      }
    }
    return Vector.ofAll(found);
  }

  /** The nodes of a class that contain a node, innermost first. It contains itself. */
  public static <T> Seq<T> above(Class<T> kind, ParseTree node) {
    return Vector.ofAll(
        java.util.stream.Stream.iterate(node, Objects::nonNull, ParseTree::getParent)
            .filter(kind::isInstance)
            .map(kind::cast));
  }

  /** The text of a node, on one line. */
  public static String text(ParserRuleContext node) {
    String text =
        node.getStart()
            .getInputStream()
            .getText(Interval.of(node.getStart().getStartIndex(), node.getStop().getStopIndex()));
    return text.indexOf('\n') < 0 ? text : LINE_BREAK.matcher(text).replaceAll(" ");
  }

  /** The tokens of a node that the grammar only delimits, by another rule. */
  public static <T> T fragment(ParserRuleContext node, Function<SqlParser, T> rule) {
    return fragment(tokens(node).<Token>map(CommonToken::new).toJavaList(), rule);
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
    SqlParser parser = new SqlParser(withinLimits(tokens));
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

  /** The tokens, unless the parser would take too long or too much memory over them. */
  private static CommonTokenStream withinLimits(TokenSource source) {
    CommonTokenStream tokens = new CommonTokenStream(source);
    int open = 0;
    for (Token token = tokens.LT(1); token.getType() != Token.EOF; token = tokens.LT(1)) {
      open +=
          switch (token.getType()) {
            case SqlLexer.OPEN, SqlLexer.ARRAY_OPEN -> 1;
            case SqlLexer.CLOSE, SqlLexer.ARRAY_CLOSE -> -1;
            default -> 0;
          };
      if (open > Limit.BRACKETS.most() || tokens.index() == Limit.TOKENS.most()) {
        throw Rejection.beyond(open > Limit.BRACKETS.most() ? Limit.BRACKETS : Limit.TOKENS)
            .at(token, token);
      }
      tokens.consume();
    }
    tokens.seek(0);
    return tokens;
  }

  public static SqlLexer lexer(String text, Lexis lexis) {
    SqlLexer lexer = new SqlLexer(CharStreams.fromString(text));
    lexer.lexis = lexis;
    return lexer;
  }
}
