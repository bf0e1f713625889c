package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.parse.Lexis;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlLexer;
import dev.tertium.sql.internal.parse.SqlParser;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** SQL's tokens, cut again where the algebra cuts differently. Past the last one all are EOF. */
final class Tokens {
  private static final Map<String, String> SYNONYMS =
      HashMap.of(
          "∧", "AND", "∨", "OR", "¬", "NOT", "⊻", "XOR", "⊕", "XOR", "≠", "<>", "≤", "<=", "≥",
          ">=", "−", "-", "–", "-");

  /**
   * What SQL's lexer would run into the next token: an operator's letter, and a subscript's start.
   */
  private static final Pattern GLUED = Pattern.compile("[σπΠργτδ]|_(?=[{\\[])|\\[(?!\\d+])");

  private static final Pattern TYPESET =
      Pattern.compile("(?i)(sigma|pi|rho|gamma|tau|join)(?=_[{\\[])");

  /** SQL reserves these for its clauses, so outside a subquery they are free to be names. */
  private static final Pattern CLAUSE_WORD =
      Pattern.compile(
          "(?i)order|group|table|check|limit|offset|values|set|primary|foreign|default|references|window|from|left|right");

  final String text;
  private final Lexis lexis;
  private final List<Token> tokens = new ArrayList<>();
  private final SqlLexer lexer;
  private int points;
  private int index;

  Tokens(String text, Lexis lexis) {
    this.text = text;
    this.lexis = lexis;
    this.lexer = Parsing.lexer(text, lexis);
  }

  Token get(int position) {
    while (tokens.size() <= position) {
      if (position > Limit.TOKENS.most()) {
        throw Rejection.beyond(Limit.TOKENS);
      }
      tokens.add(next());
    }
    return tokens.get(position);
  }

  boolean isEnd(int position) {
    return get(position).getType() == Token.EOF;
  }

  /** Whether the token is one of these, in any case. */
  boolean is(int position, String... texts) {
    return Arrays.stream(texts).anyMatch(get(position).getText()::equalsIgnoreCase);
  }

  boolean isName(int position) {
    String token = get(position).getText();
    return !isEnd(position)
        && token.matches("(?s)[\\p{L}_].*|[\"`].+")
        && !token.matches("[σπΠργτδ]");
  }

  boolean isTable(int position) {
    return get(position).getText().startsWith("{") && !is(position - Math.min(position, 1), "_");
  }

  /** The number of tokens in the first of some spellings that stands here, or zero. */
  int match(int position, Seq<String> spellings) {
    return spellings
        .map(spelling -> Vector.of(spelling.split(" ")))
        .find(words -> Vector.range(0, words.size()).forAll(i -> is(position + i, words.get(i))))
        .fold(() -> 0, Seq::size);
  }

  <O extends AlgebraOperator> Option<O> operator(int position, O[] operators) {
    return Vector.of(operators).find(operator -> match(position, operator.spellings()) > 0);
  }

  /** Parses the tokens from one position up to another by a rule of the SQL grammar. */
  <T> T parse(int from, int to, Function<SqlParser, T> rule) {
    Seq<Integer> positions = Vector.range(from, to);
    boolean hasSubquery = positions.exists(i -> is(i, "select"));
    Map<Integer, Seq<Token>> arithmetic = arithmetic(positions);
    return Parsing.fragment(
        positions
            .flatMap(
                i ->
                    hasSubquery
                        ? Vector.of(get(i))
                        : arithmetic.get(i).getOrElse(() -> asRelaxReads(i)))
            .toJavaList(),
        rule);
  }

  /** What stands for the name, the comma and the end of each add(a, b), to make it ((a) + (b)). */
  private Map<Integer, Seq<Token>> arithmetic(Seq<Integer> positions) {
    Map<Integer, Seq<Token>> replaced = HashMap.empty();
    for (int name : positions.filter(i -> is(i, "add", "sub", "mul") && is(i + 1, "("))) {
      Seq<Integer> ends = Vector.empty();
      int depth = 0;
      for (int i = name + 1; i <= positions.last() && (depth > 0 || ends.isEmpty()); i++) {
        ends = depth == 1 && is(i, ",", ")") ? ends.append(i) : ends;
        depth += is(i, "(") ? 1 : is(i, ")") ? -1 : 0;
      }
      if (ends.size() != 2 || depth > 0) {
        throw Rejection.invalid(get(name).getText() + " takes two numbers")
            .at(get(name), get(name));
      }
      String sign = is(name, "add") ? "+" : is(name, "sub") ? "-" : "*";
      replaced =
          replaced
              .put(name, respelt(name, "("))
              .put(ends.head(), respelt(ends.head(), ")", sign, "("))
              .put(ends.last(), respelt(ends.last(), ")", ")"));
    }
    return replaced;
  }

  private Seq<Token> respelt(int position, String... words) {
    return Vector.of(words).map(word -> respelt(get(position), word));
  }

  /** In RelaX, {@code a = null} and {@code a != null} are the tests for NULL. */
  private Seq<Token> asRelaxReads(int position) {
    Token token = get(position);
    if (is(position, "=", "!=", "<>") && is(position + 1, "null")) {
      return Vector.of("IS", "NOT")
          .take(is(position, "=") ? 1 : 2)
          .map(word -> respelt(token, word));
    }

    if (is(position, "strlen") && is(position + 1, "(")) {
      return respelt(position, lexis.mysqlWords() ? "CHAR_LENGTH" : "LENGTH");
    }
    if (lexis.equals(Lexis.STANDARD)
        && is(position + (is(position, "not") ? 1 : 0), "regexp", "rlike")) {
      return is(position, "not")
          ? Vector.empty()
          : respelt(position, is(position - Math.min(position, 1), "not") ? "!~" : "~");
    }
    CommonToken copy = new CommonToken(token);
    if (CLAUSE_WORD.matcher(token.getText()).matches() && !isKeywordFrom(position)) {
      copy.setType(SqlLexer.WORD);
    }
    return Vector.of(copy);
  }

  /** FROM also belongs to IS DISTINCT FROM, and to calls such as {@code EXTRACT(YEAR FROM d)}. */
  private boolean isKeywordFrom(int position) {
    return is(position, "from")
        && Vector.range(0, position).exists(i -> is(i, "distinct", "extract", "substring", "trim"));
  }

  private Token next() {
    Token token = lexer.nextToken();
    if (token.getType() == Token.EOF) {
      return token;
    }
    index = text.offsetByCodePoints(index, token.getStartIndex() - points);
    points = token.getStartIndex();
    if (token.getText().equals("{") && (tokens.isEmpty() || !is(tokens.size() - 1, "_"))) {
      return cut(token, InlineTable.end(text, index));
    }
    for (Pattern prefix : List.of(GLUED, TYPESET)) {
      Matcher start = prefix.matcher(text).region(index, text.length());
      if (start.lookingAt()) {
        return cut(token, start.end());
      }
    }
    return SYNONYMS.get(token.getText()).map(sql -> respelt(token, sql)).getOrElse(token);
  }

  /** The token that reaches from the start of another up to an index of the text. */
  private Token cut(Token token, int end) {
    CommonToken shorter = new CommonToken(token);
    shorter.setText(text.substring(index, end));
    shorter.setType(token.getType() == SqlLexer.JOIN ? SqlLexer.JOIN : SqlLexer.STRAY);
    shorter.setStopIndex(points + text.codePointCount(index, end) - 1);
    lexer.getInputStream().seek(shorter.getStopIndex() + 1);
    lexer._hitEOF = false;
    return shorter;
  }

  private Token respelt(Token token, String sql) {
    CommonToken other = new CommonToken(token);
    other.setText(sql);
    other.setType(Parsing.lexer(sql, lexis).nextToken().getType());
    return other;
  }
}
