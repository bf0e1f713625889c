package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.LikeContext;
import dev.tertium.sql.value.SqlType;
import java.util.function.UnaryOperator;

/** Binds LIKE and ILIKE: brings each dialect's escapes and cases to those of the core. */
record LikeBinder(Binder binder, ExpressionBinder expressions) {
  Condition like(Typed value, LikeContext node) {
    Typed pattern = binder.coercions.to(expressions.value(node.value(0)), SqlType.TEXT);
    if (node.ESCAPE() != null) {
      pattern = withBackslash(pattern, expressions.value(node.value(1)));
    } else if (binder.switches.isDynamic()) {
      pattern = Typed.call(TextFunction.REPLACE, pattern, Typed.of("\\"), Typed.of("\\\\"));
    }
    UnaryOperator<Term> key =
        node.ILIKE() == null
                && !node.getStart().getText().endsWith("*")
                && !binder.switches.isDynamic()
            ? binder.switches.text()::key
            : text ->
                Typed.call(
                        node.ILIKE() == null ? SqliteFunction.ASCII_LOWER : TextFunction.LOWER,
                        Typed.of(text))
                    .term();
    return StandardPredicate.LIKE.on(
        key.apply(binder.coercions.to(value, SqlType.TEXT).padded().term()),
        key.apply(pattern.term()));
  }

  /** The core's escape character is the backslash. */
  private static Typed withBackslash(Typed pattern, Typed escape) {
    if (!pattern.isTextLiteral() || !escape.isTextLiteral()) {
      throw Rejection.unsupported("ESCAPE where the pattern or the character is not a literal");
    }
    String character = escape.constant().get().toString();
    if (character.length() > 1) {
      throw Rejection.invalid("ESCAPE takes one character");
    }
    StringBuilder result = new StringBuilder();
    boolean quoted = false;
    for (char c : pattern.constant().get().toString().toCharArray()) {
      boolean quotes = !quoted && character.indexOf(c) == 0;
      result.append(quotes ? "\\" : c == '\\' && !quoted ? "\\\\" : String.valueOf(c));
      quoted = quotes;
    }
    return Typed.of(result.toString());
  }
}
