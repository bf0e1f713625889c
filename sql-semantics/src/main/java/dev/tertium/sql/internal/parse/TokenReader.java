package dev.tertium.sql.internal.parse;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Reads a stretch of tokens from left to right. Definitions are read with it, and not by the
 * grammar: they have hundreds of words that must not become keywords, and little nesting.
 *
 * <p>A phrase is some words in upper case with a blank between them; {@code |} separates
 * alternatives, of which the first that fits is taken.
 */
public final class TokenReader {
  private static final Pattern NAME =
      Pattern.compile("(?s)\\d*[\\p{L}_$][\\p{L}\\p{M}\\p{N}\\p{Sc}_°]*|[\"`\\['].+");

  private static final int HEAD = 4;

  private final List<? extends Token> tokens;
  private final int end;
  private int position;

  private TokenReader(List<? extends Token> tokens, int position, int end) {
    this.tokens = tokens;
    this.position = position;
    this.end = end;
  }

  /** The tokens of a text, without any semicolons at its end. */
  public static TokenReader of(String text, Lexis lexis) {
    List<? extends Token> tokens = Parsing.lexer(text, lexis).getAllTokens();
    int end = tokens.size();
    while (end > 0 && tokens.get(end - 1).getType() == SqlLexer.SEMICOLON) {
      end--;
    }
    return new TokenReader(tokens, 0, end);
  }

  /** The first tokens of a text, which are enough to tell what kind of statement it is. */
  public static TokenReader head(String text, Lexis lexis) {
    SqlLexer lexer = Parsing.lexer(text, lexis);
    List<Token> tokens = new ArrayList<>();
    while (tokens.size() < HEAD && lexer.nextToken().getType() != Token.EOF) {
      tokens.add(lexer.getToken());
    }
    return new TokenReader(tokens, 0, tokens.size());
  }

  /** Whether a token may be a name: a word, or something in quotes. */
  public static boolean isName(Token token) {
    return NAME.matcher(token.getText()).matches();
  }

  public boolean isDone() {
    return position == end;
  }

  public boolean at(String phrases) {
    return match(position, phrases) > position;
  }

  /** Whether a phrase occurs in what is left, outside brackets. */
  public boolean has(String phrases) {
    return find(phrases) < end;
  }

  /** Passes a phrase, if it comes next. */
  public boolean accept(String phrases) {
    int start = position;
    position = match(position, phrases);
    return position > start;
  }

  /** Passes phrases for as long as they come. */
  public void skip(String phrases) {
    while (at(phrases)) {
      accept(phrases);
    }
  }

  public void expect(String phrases) {
    if (!accept(phrases)) {
      throw unexpected().hinting("expected " + phrases.replace("|", " or "));
    }
  }

  public Token next() {
    if (isDone()) {
      throw unexpected();
    }
    return tokens.get(position++);
  }

  /** The next token, which must be a name. */
  public Token name() {
    if (isDone() || !isName(tokens.get(position))) {
      throw unexpected().hinting("expected a name");
    }
    return next();
  }

  /** Passes the next token, or all that it opens. */
  public void skipOne() {
    int after = isDone() ? position : after(position);
    next();
    position = after;
  }

  /** What stands between the parentheses that come next. */
  public TokenReader group() {
    int open = position;
    expect("(");
    position = after(open);
    return new TokenReader(tokens, open + 1, position - 1);
  }

  public Option<TokenReader> optionalGroup() {
    return Option.when(at("("), this::group);
  }

  /** What stands before a phrase outside brackets, or else all that is left. */
  public TokenReader until(String phrases) {
    int start = position;
    position = find(phrases);
    return new TokenReader(tokens, start, position);
  }

  /** The same, but the first token is taken whatever it is. */
  public TokenReader atLeastOneUntil(String phrases) {
    int start = position;
    skipOne();
    position = find(phrases);
    return new TokenReader(tokens, start, position);
  }

  /** All that is left. */
  public TokenReader rest() {
    TokenReader rest = copy();
    position = end;
    return rest;
  }

  /** All that is left, cut at its commas. */
  public Seq<TokenReader> items() {
    Seq<TokenReader> items = Vector.empty();
    if (!isDone()) {
      do {
        items = items.append(until(","));
      } while (accept(","));
    }
    return items;
  }

  /** A reader at the same place, which moves by itself. */
  public TokenReader copy() {
    return new TokenReader(tokens, position, end);
  }

  /** The tokens that are left. They are not passed. */
  public Seq<Token> tokens() {
    return Vector.ofAll(tokens.subList(position, end));
  }

  /** Their text. */
  public String text() {
    return isDone()
        ? ""
        : tokens
            .get(position)
            .getInputStream()
            .getText(
                Interval.of(
                    tokens.get(position).getStartIndex(), tokens.get(end - 1).getStopIndex()));
  }

  /** Parses them by a rule of the grammar. */
  public <T> T parse(Function<SqlParser, T> rule) {
    return Parsing.fragment(tokens().<Token>map(CommonToken::new).toJavaList(), rule);
  }

  /** Requires that nothing is left. */
  public void finish() {
    if (!isDone()) {
      throw unexpected();
    }
  }

  /** Requires that nothing is left of something that engines may continue in further ways. */
  public void finish(String what) {
    if (!isDone()) {
      throw place(Rejection.unsupported(what));
    }
  }

  /** The syntax error of the next token. */
  public Rejection unexpected() {
    return place(
        position == tokens.size()
            ? Rejection.invalid("the SQL ends too early")
            : SyntaxErrors.unexpected(tokens.get(position)));
  }

  /** A rejection at the next token, or at the last if there is none. */
  public Rejection place(Rejection rejection) {
    Token token = tokens.get(Math.min(position, tokens.size() - 1));
    return rejection.at(token, token);
  }

  private int find(String phrases) {
    int at = position;
    while (at < end && match(at, phrases) == at) {
      at = after(at);
    }
    return at;
  }

  /** The place after a token, or after the bracket that closes it. */
  private int after(int start) {
    int depth = 0;
    for (int at = start; at < end; at++) {
      String text = tokens.get(at).getText();
      depth +=
          text.equals("(") || text.endsWith("[")
              ? 1
              : text.equals(")") || text.equals("]") ? -1 : 0;
      if (depth <= 0) {
        return at + 1;
      }
    }
    Token stray =
        Vector.<Token>ofAll(tokens.subList(start, end))
            .find(it -> it.getText().matches("['\"`]"))
            .getOrNull();
    Token open = tokens.get(start);
    throw stray != null
        ? SyntaxErrors.unexpected(stray).at(stray, stray)
        : Rejection.invalid("this bracket is never closed").at(open, open);
  }

  /** The place after the first alternative that stands at a place; that place if none does. */
  private int match(int start, String phrases) {
    int at = start;
    int from = 0;
    String first = word(start);
    while (true) {
      String word = at == start ? first : word(at);
      int to = from + word.length();
      boolean fits = phrases.regionMatches(true, from, word, 0, word.length());
      if (fits && (to == phrases.length() || phrases.charAt(to) == '|')) {
        return at + 1;
      }
      if (fits && phrases.charAt(to) == ' ') {
        at++;
        from = to + 1;
      } else {
        at = start;
        from = phrases.indexOf('|', from) + 1;
        if (from == 0) {
          return start;
        }
      }
    }
  }

  private String word(int at) {
    return at < end ? tokens.get(at).getText() : "\0";
  }
}
