package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.Span;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.internal.algebra.AlgebraOperator.Binary;
import dev.tertium.sql.internal.algebra.AlgebraOperator.Unary;
import dev.tertium.sql.internal.algebra.Program.Expression;
import dev.tertium.sql.internal.algebra.Program.Part;
import dev.tertium.sql.internal.parse.Lexis;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.NameContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectItemContext;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;

/**
 * Reads relational algebra by recursive descent. A generated parser would not do: where a subscript
 * ends depends on which names are relations.
 */
public final class AlgebraParser {
  private static final int DEEPEST = 500;
  private static final Seq<String> DIRECTIVES = Vector.of("over sets", "over bags");
  private static final Seq<String> LEFT_ARROWS = Vector.of("←", "< -");
  private static final Seq<String> ASSIGNS = LEFT_ARROWS.appendAll(Vector.of("=", ": ="));
  private static final Pattern PLAINLY_SQL =
      Pattern.compile("(?i)[\\s(]*+(select|insert|create|with|values)\\b");

  private final Tokens tokens;
  private final SubscriptEnds extents;
  private Set<String> relations;
  private int at;
  private int depth;

  private AlgebraParser(String text, Lexis lexis, Schema schema) {
    tokens = new Tokens(text, lexis);
    relations =
        schema
            .tables()
            .map(TableDefinition::name)
            .appendAll(schema.views().map(View::name))
            .map(AlgebraParser::key)
            .toSet();
    extents = new SubscriptEnds(tokens, name -> relations.contains(key(name)));
  }

  /** The program in a text, unless the text is not algebra, in which case it may be SQL. */
  public static Option<Program> read(String text, Lexis lexis, Schema schema) {
    return on(text, lexis, schema).map(AlgebraParser::program);
  }

  /** Whether a text begins as algebra does. */
  public static boolean recognises(String text, Lexis lexis, Schema schema) {
    return on(text, lexis, schema).isDefined();
  }

  /** Joins the pieces of a script that were cut at a semicolon in a γ or in braces. */
  static Seq<Span> rejoined(Seq<Span> pieces, Lexis lexis) {
    List<Span> statements = new ArrayList<>();
    boolean unfinished = false;
    for (Span piece : pieces) {
      int start = unfinished ? statements.remove(statements.size() - 1).start() : piece.start();
      Span statement = new Span(piece.source(), start, piece.end());
      statements.add(statement);
      unfinished = on(statement.text(), lexis, Schema.EMPTY).exists(AlgebraParser::isUnfinished);
    }
    return Vector.ofAll(statements);
  }

  private static Option<AlgebraParser> on(String text, Lexis lexis, Schema schema) {
    return PLAINLY_SQL.matcher(text).lookingAt()
        ? Option.none()
        : Option.of(new AlgebraParser(text, lexis, schema)).filter(AlgebraParser::isAlgebra);
  }

  private static String key(String name) {
    return name.replaceAll("[\"`]", "").toLowerCase(Locale.ROOT);
  }

  /** Algebra starts with an operator or a table in braces, or with a name that no statement has. */
  private boolean isAlgebra() {
    int first = 0;
    while (tokens.is(first, "(")) {
      first++;
    }
    if (tokens.isTable(first)
        || tokens.operator(first, Unary.values()).isDefined()
        || tokens.match(0, DIRECTIVES) > 0) {
      return true;
    }
    int next = first + 1;
    while (tokens.is(next, ")")) {
      next++;
    }
    boolean known = relations.contains(key(tokens.get(first).getText()));
    boolean plainSign = tokens.is(next, "x", "-", "/");
    return tokens.isName(first)
        && !tokens.is(first, "select", "values", "with")
        && (tokens.match(next, ASSIGNS) > 0
            || (tokens.operator(next, Binary.values()).isDefined() && (known || !plainSign))
            || (known && (tokens.isEnd(next) || tokens.is(next, ";"))));
  }

  private boolean isUnfinished() {
    for (int i = 0; !tokens.isEnd(i); i++) {
      int end = i;
      if (tokens.match(i, Unary.GROUP.spellings()) > 0) {
        end += tokens.is(i + 1, "_") ? 2 : tokens.is(i + 1, "[") ? 1 : 0;
        do {
          end = extents.endOfExpression(end + 1);
        } while (tokens.is(end, ","));
      }
      if (tokens.isEnd(end) || (tokens.isTable(i) && !tokens.get(i).getText().endsWith("}"))) {
        return true;
      }
    }
    return false;
  }

  private Program program() {
    Quantifier duplicates =
        tokens.is(1, "bags") && tokens.is(0, "over") ? Quantifier.ALL : Quantifier.DISTINCT;
    skip(DIRECTIVES);
    Seq<Program.Assignment> assignments = Vector.empty();
    while (startsAssignment()) {
      Token first = tokens.get(at);
      NameContext name = name();
      skip(ASSIGNS);
      relations = relations.add(key(name.getText()));
      assignments = assignments.append(new Program.Assignment(name, expression(1), since(first)));
      skip(Vector.of(";"));
    }
    Option<Expression> result =
        Option.when(assignments.isEmpty() || !tokens.isEnd(at), () -> expression(1));
    skip(Vector.of(";"));
    if (!tokens.isEnd(at)) {
      throw expected("an operator such as ⋈ or ∪, or the end");
    }
    return new Program(duplicates, assignments, result, Vector.tabulate(at, tokens::get));
  }

  private boolean startsAssignment() {
    return tokens.isName(at) && tokens.match(at + 1, ASSIGNS) > 0;
  }

  private Expression expression(int loosest) {
    int outer = depth;
    Token first = tokens.get(at);
    Expression left = operand();
    while (true) {
      Option<Binary> next =
          tokens
              .operator(at, Binary.values())
              .filter(it -> it.precedence >= loosest && !isRelationX());
      if (next.isEmpty()) {
        depth = outer;
        return left;
      }
      Binary operator = next.get();
      Token place = descend();
      skip(operator.spellings());
      Program.Extent sign = since(place);
      Option<ExpressionContext> condition =
          Option.when(
              operator.takesCondition() && hasCondition(),
              () -> subscript(() -> sql(SqlParser::expression, "a condition")));
      Expression right = expression(operator.precedence + 1);
      left = new Program.Infix(operator, sign, condition, left, right, since(first));
    }
  }

  /** After an assignment, an x may be a name that starts the next line instead of a product. */
  private boolean isRelationX() {
    return tokens.is(at, "x")
        && (startsAssignment()
            || (relations.contains("x")
                && (tokens.get(at).getText().equals("X") || !extents.startsOperand(at + 1))));
  }

  private boolean hasCondition() {
    int end = extents.endOfExpression(at);
    return tokens.is(at, "[", "_")
        || (!extents.startsRelation(at) && end > at && extents.startsOperand(end));
  }

  private Expression operand() {
    Token place = descend();
    for (Unary operator : tokens.operator(at, Unary.values())) {
      skip(operator.spellings());
      Program.Extent sign = since(place);
      Seq<Part> parts = subscript(() -> parts(operator));
      return new Program.Prefix(operator, sign, parts, operand(), since(place));
    }
    if (skip(Vector.of("("))) {
      Expression inner = expression(1);
      require(")");
      return inner;
    }
    if (tokens.isTable(at)) {
      at++;
      return new Program.Inline(
          InlineTable.read(tokens.text, tokens.text.offsetByCodePoints(0, place.getStartIndex())),
          place);
    }
    if (!tokens.isName(at)) {
      throw expected("a relation");
    }
    return new Program.Named(tokens.parse(at++, at, SqlParser::qualifiedName));
  }

  /** A subscript may stand bare, in brackets, or as TeX has it. */
  private <T> T subscript(Supplier<T> contents) {
    skip(Vector.of("_"));
    String closer = tokens.is(at, "[") ? "]" : "}";
    if (tokens.isTable(at) || !skip(Vector.of("[", "{"))) {
      return contents.get();
    }
    T result = contents.get();
    require(closer);
    return result;
  }

  private Seq<Part> parts(Unary operator) {
    return switch (operator) {
      case SELECT -> Vector.of(new Part(sql(SqlParser::expression, "a condition"), Option.none()));
      case PROJECT -> list(this::item);
      case RENAME -> heading().map(Vector::of).getOrElse(() -> Vector.ofAll(list(this::item)));
      case SORT -> list(() -> new Part(sql(SqlParser::sortItem, "a column"), Option.none()));
      case DEDUPLICATE -> Vector.empty();
      case GROUP -> {
        Seq<Part> keys = tokens.is(at, ";") ? Vector.empty() : list(this::item);
        yield skip(Vector.of(";")) ? keys.appendAll(list(this::item)) : keys;
      }
    };
  }

  /** {@code X(p, q)} or {@code (p, q)}, unless the parentheses hold the operand of a plain ρ X. */
  private Option<Part> heading() {
    int open = tokens.isName(at) ? at + 1 : at;
    int close = open + 2;
    while (tokens.isName(close - 1) && tokens.is(close, ",")) {
      close += 2;
    }
    if (!tokens.is(open, "(")
        || !tokens.isName(close - 1)
        || !tokens.is(close, ")")
        || !(close > open + 2
            || tokens.is(close + 1, "]", "}")
            || (extents.startsOperand(close + 1)
                && !extents.startsRelation(open)
                && tokens.match(close + 2, ASSIGNS) == 0))) {
      return Option.none();
    }
    Option<NameContext> name = Option.when(open > at, this::name);
    at = close + 1;
    return Option.of(new Part(tokens.parse(open, at, SqlParser::nameList), name));
  }

  private Seq<Part> list(Supplier<Part> element) {
    Seq<Part> parts = Vector.of(element.get());
    while (skip(Vector.of(","))) {
      parts = parts.append(element.get());
    }
    return parts;
  }

  /** {@code value}, {@code name ← value} or {@code value → name}. */
  private Part item() {
    Option<NameContext> before = Option.when(tokens.match(at + 1, LEFT_ARROWS) > 0, this::name);
    skip(LEFT_ARROWS);
    SelectItemContext value = sql(SqlParser::selectItem, "a column");
    int arrow = before.isDefined() ? 0 : extents.rightArrow(at);
    at += arrow;
    return new Part(value, arrow > 0 ? Option.of(name()) : before);
  }

  private NameContext name() {
    if (!tokens.isName(at)) {
      throw expected("a name");
    }
    return tokens.parse(at++, at, SqlParser::name);
  }

  private <T> T sql(Function<SqlParser, T> rule, String what) {
    int start = at;
    at = extents.endOfExpression(start);
    if (at == start || tokens.get(at).getText().matches("[‘’“”]")) {
      throw expected(what);
    }
    return tokens.parse(start, at, rule);
  }

  /** From a token to the last one that was read. */
  private Program.Extent since(Token first) {
    return new Program.Extent(first, tokens.get(at - 1));
  }

  private Token descend() {
    if (++depth > DEEPEST) {
      throw Rejection.unsupported("algebra that is nested more than " + DEEPEST + " deep")
          .at(tokens.get(at), tokens.get(at));
    }
    return tokens.get(at);
  }

  private boolean skip(Seq<String> spellings) {
    int length = tokens.match(at, spellings);
    at += length;
    return length > 0;
  }

  private void require(String token) {
    if (!skip(Vector.of(token))) {
      throw expected(token);
    }
  }

  private Rejection expected(String what) {
    Token found = tokens.get(tokens.isEnd(at) ? at - 1 : at);
    if (found.getText().matches("[‘’“”]")) {
      return Rejection.invalid("a curly quote, as word processors and slides make them")
          .hinting("use the straight '")
          .at(found, found);
    }
    return Rejection.invalid(
            tokens.isEnd(at) ? "the expression ends too early" : "unexpected " + found.getText())
        .hinting("expected " + what + (tokens.isEnd(at) ? " after this" : ""))
        .at(found, found);
  }
}
