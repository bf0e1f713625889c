package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.internal.parse.SqlLexer;
import dev.tertium.sql.internal.parse.SqlParser;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/**
 * Finds where a subscript ends. Nothing marks the place in {@code σ a > b (R)}: it is where one
 * operand follows another.
 *
 * @param isRelation whether a name is that of a relation
 */
record SubscriptEnds(Tokens tokens, Predicate<String> isRelation) {
  private static final String[] PREFIXES = {"not", "!", "-", "+", "exists", "distinct"};
  private static final String[] INFIXES = {
    ".", "::", "+", "-", "*", "/", "%", "||", "=", "==", "<>", "!=", "<", "<=", ">", ">=", "<=>",
    "and", "&&", "or", "xor", "is", "in", "like", "ilike", "regexp", "rlike", "between", "escape",
    "as"
  };
  private static final String[] SUFFIXES = {"not", "asc", "desc"};

  /** The position after the expression that starts here. */
  int endOfExpression(int start) {
    int at = start;
    while (true) {
      while (tokens.is(at, PREFIXES) || (tokens.is(at, "from") && tokens.is(at - 1, "distinct"))) {
        at++;
      }
      int end = endOfOperand(at);
      if (end == at) {
        return at;
      }
      at = end;
      while (tokens.is(at, SUFFIXES) || tokens.is(at, "nulls")) {
        at += tokens.is(at, "nulls") ? 2 : 1;
      }
      if (!tokens.is(at, INFIXES) || rightArrow(at) > 0) {
        return at;
      }
      at++;
    }
  }

  /** The number of tokens in an arrow to the right that stands here, or zero. */
  int rightArrow(int at) {
    return tokens.match(at, Vector.of("→", "->"));
  }

  /** Whether what starts here can only be a relation, and not a condition. */
  boolean startsRelation(int start) {
    int at = start;
    while (tokens.is(at, "(")) {
      at++;
    }
    boolean continuesAsValue = tokens.is(at + 1, INFIXES) && !tokens.is(at + 1, "-", "/");
    return tokens.isTable(at)
        || (!continuesAsValue
            && (isRelation.test(tokens.get(at).getText())
                || tokens.operator(at, AlgebraOperator.Unary.values()).isDefined()));
  }

  /** Whether an operand of some kind could start here. */
  boolean startsOperand(int at) {
    return tokens.is(at, "(")
        || tokens.isTable(at)
        || tokens.operator(at, AlgebraOperator.Unary.values()).isDefined()
        || (tokens.isName(at)
            && (isRelation.test(tokens.get(at).getText())
                || tokens.operator(at, AlgebraOperator.Binary.values()).isEmpty()));
  }

  private int endOfOperand(int at) {
    if (tokens.is(at, "(", "case")) {
      return closed(at);
    }
    if (tokens.is(at, "date", "timestamp", "interval")
        && tokens.get(at + 1).getType() == SqlLexer.STRING) {
      return at + 2;
    }
    if (tokens.isName(at)) {
      return tokens.is(at + 1, "(") && isCall(at + 1) ? closed(at + 1) : at + 1;
    }
    int type = tokens.get(at).getType();
    boolean atom =
        type == SqlLexer.NUMBER
            || type == SqlLexer.STRING
            || type == SqlLexer.BRACKETED
            || type == SqlParser.BRACKETED_NAME
            || tokens.is(at, "*");
    return atom ? at + 1 : at;
  }

  /** Arguments are followed by more of the subscript or by the operand; an operand need not be. */
  private boolean isCall(int open) {
    int after = closed(open);
    if (tokens.is(after, ",")
        || rightArrow(after) > 0
        || (tokens.is(after, INFIXES) && !tokens.is(after, "-", "/"))) {
      return true;
    }
    return tokens.is(after, "]", "}")
        || (!startsRelation(open)
            && (startsOperand(after)
                || tokens.is(after, "-", "/", "not", "asc", "desc")
                || (tokens.is(after, ";") && !tokens.isEnd(after + 1))));
  }

  private int closed(int open) {
    boolean isCase = tokens.is(open, "case");
    int at = open;
    int depth = 0;
    do {
      depth += tokens.is(at, isCase ? "case" : "(") ? 1 : 0;
      depth -= tokens.is(at, isCase ? "end" : ")") ? 1 : 0;
      at++;
    } while (depth > 0 && !tokens.isEnd(at));
    return at;
  }
}
