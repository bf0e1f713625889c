package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Casts;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.CastContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ConditionalContext;
import dev.tertium.sql.internal.parse.SqlParser.IntervalContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.PostfixCastContext;
import dev.tertium.sql.internal.parse.SqlParser.PrimaryContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryContext;
import dev.tertium.sql.internal.parse.SqlParser.TrimContext;
import dev.tertium.sql.internal.parse.SqlParser.TypedLiteralContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;

/** The name of an item of a SELECT that has no alias. */
public record ColumnNames(Binder binder) {
  private static final String NONE = "?column?";
  private static final Pattern BEYOND_FIRST_PLANE = Pattern.compile("[^\\x00-\\uFFFF]");

  public String of(ParserRuleContext expression, Typed value) {
    if (binder.follows(Convention.COLUMNS_NAMED_AS_WRITTEN)) {
      // MySQL has no room in a name for a character beyond the first plane.
      String name = asWritten(expression, value);
      return binder.follows(Convention.TEXTS_NAME_THEMSELVES)
          ? BEYOND_FIRST_PLANE.matcher(name).replaceAll("?")
          : name;
    }
    return inherited(expression, value.term())
        .orElse(() -> byForm(expression, value))
        .getOrElse(NONE);
  }

  /** MySQL and SQLite call all but a column by its text, which MySQL takes without its quotes. */
  private String asWritten(ParserRuleContext expression, Typed value) {
    ParserRuleContext core = ExpressionBinder.core(expression);
    if (core instanceof ColumnContext column) {
      return binder.names.last(column.qualifiedName());
    }
    return core instanceof LiteralContext
            && value.isTextLiteral()
            && binder.follows(Convention.TEXTS_NAME_THEMSELVES)
        ? value
            .constant()
            .filter(text -> !text.toString().isEmpty())
            .map(Value::toString)
            .getOrElse(NONE)
        : Parsing.text(expression);
  }

  /**
   * In PostgreSQL, the name of a column or a function, which shows through a cast or the ELSE of a
   * CASE.
   */
  private Option<String> inherited(ParserRuleContext expression, Term term) {
    ParserRuleContext core = ExpressionBinder.core(expression);
    if (core instanceof ColumnContext column) {
      return Option.of(binder.names.last(column.qualifiedName()));
    }
    if (core instanceof CastContext cast) {
      return inherited(cast.expression(), term);
    }
    if (core instanceof PostfixCastContext cast) {
      return inherited(cast.value(), term);
    }
    if (!binder.follows(Convention.COLUMNS_NAMED_BY_FORM)) {
      return Option.when(core instanceof CallContext, () -> CallBinder.name((CallContext) core));
    }
    if (core instanceof ConditionalContext conditional) {
      return Option.of(conditional.otherwise).flatMap(otherwise -> inherited(otherwise, term));
    }
    if (core instanceof SubqueryContext) {
      return Nodes.of(Term.Scalar.class, term)
          .headOption()
          .map(scalar -> scalar.query().names().head());
    }
    String word = core.getStart().getText().toLowerCase(Locale.ROOT);
    if (core instanceof TrimContext trim) {
      return Option.of(
          trim.LEADING() != null ? "ltrim" : trim.TRAILING() != null ? "rtrim" : "btrim");
    }
    return Option.when(
        core instanceof PrimaryContext
            && core.getChildCount() > 2
            && core.getChild(1).getText().equals("(")
            && !(core instanceof IntervalContext),
        word.equals("trim") ? "btrim" : word);
  }

  /** Failing that, a CASE is called so, and a cast or a typed literal by its type. */
  private Option<String> byForm(ParserRuleContext expression, Typed value) {
    ParserRuleContext core = ExpressionBinder.core(expression);
    if (!binder.follows(Convention.COLUMNS_NAMED_BY_FORM)) {
      return Option.none();
    }
    boolean namesType =
        core instanceof CastContext
            || core instanceof PostfixCastContext
            || core instanceof TypedLiteralContext
            || core instanceof IntervalContext;
    return core instanceof ConditionalContext
        ? Option.of("case")
        : Option.when(namesType, () -> typeName(value.shape()));
  }

  private static String typeName(Shape shape) {
    return switch (shape.type()) {
      case INTEGER -> "int" + shape.bits() / Byte.SIZE;
      case DECIMAL -> "numeric";
      case FLOAT -> "float8";
      case BOOLEAN -> "bool";
      case TEXT -> shape.domain().size().isDefined() ? "varchar" : "text";
      case UNKNOWN, DATE, TIMESTAMP, INTERVAL -> Casts.name(shape.type());
    };
  }
}
