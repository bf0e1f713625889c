package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.CollatedContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.NullTestContext;
import dev.tertium.sql.internal.parse.SqlParser.TestingContext;
import dev.tertium.sql.internal.parse.SqlParser.UnaryContext;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;

/** Finds the item of a SELECT that a key of ORDER BY or GROUP BY stands for. */
public final class ItemReferences {
  private static final Pattern POSITION = Pattern.compile("[-+]?\\d{1,9}");

  private static final Pattern LITERAL = Pattern.compile("(?is)[-+(]*(x?'.*'|[\\d.][\\w.]*)\\)*");

  private static final Pattern SIGNS = Pattern.compile("[-+(]{2,}\\d+\\)*");

  private ItemReferences() {}

  /** The item that a key names by its position or its name, if it does. */
  public static Option<Typed> find(Binder binder, ParserRuleContext key, Seq<Field> items) {
    ParserRuleContext core = core(binder, key);
    if (core instanceof CollatedContext collated && binder.follows(Convention.ALIASES_EVERYWHERE)) {
      return find(binder, collated.value(), items)
          .map(item -> binder.in(NameScope.EMPTY).operators().collated(collated, item));
    }
    if ((core instanceof TestingContext || core instanceof NullTestContext)
        && binder.follows(Convention.NULL_TESTS_AS_POSITIONS)
        && LITERAL.matcher(core.getChild(0).getText()).matches()) {
      throw Rejection.unsupported("a test of a literal as a key").at(key);
    }
    if (core instanceof UnaryContext && SIGNS.matcher(core.getText()).matches()) {
      throw Rejection.unsupported("a number with these signs, which may or may not be a position")
          .at(key);
    }
    boolean signed = core instanceof UnaryContext && binder.follows(Convention.SIGNED_POSITIONS);
    if ((core instanceof LiteralContext || signed) && POSITION.matcher(core.getText()).matches()) {
      int position = Integer.parseInt(core.getText());
      if (core.getText().startsWith("-")) {
        throw Rejection.unsupported("a negative position").at(key);
      }
      if (position < 1 || position > items.size()) {
        throw Rejection.invalid(
                "there is no column " + position + ": the query has " + items.size())
            .at(key);
      }
      return Option.of(items.get(position - 1).value());
    }
    if (!(core instanceof ColumnContext column)
        || !column.qualifiedName().anyName().isEmpty()
        || (column.getStart().getType() == SqlParser.DOUBLE_QUOTED
            && binder.profile.lexis.doubleQuotedTexts())
        || binder.profile.vocabulary.isKeyword(column.getText().toLowerCase(Locale.ROOT))) {
      return Option.none();
    }
    String name = binder.names.last(column.qualifiedName());
    Seq<Field> namesakes = items.filter(item -> binder.names.same(item.name(), name));
    Seq<Typed> named =
        (areSeenInClauses(binder) ? Field.aliasesOrAll(namesakes) : namesakes)
            .map(Field::value)
            .distinct();
    if (named.size() > 1 && !binder.follows(Convention.ALIASES_EVERYWHERE)) {
      throw Rejection.invalid("the column name \"" + name + "\" is ambiguous").at(key);
    }
    return named.headOption();
  }

  /** Whether a key is a name, perhaps under a collation. */
  public static boolean isName(Binder binder, ParserRuleContext key) {
    ParserRuleContext core = core(binder, key);
    return core instanceof CollatedContext collated
        ? isName(binder, collated.value())
        : core instanceof ColumnContext;
  }

  /** MySQL drops a plus as it reads it. */
  private static ParserRuleContext core(Binder binder, ParserRuleContext key) {
    ParserRuleContext core = ExpressionBinder.core(key);
    return core instanceof UnaryContext sign
            && sign.operator.getText().equals("+")
            && binder.follows(Convention.ALIASES_AFTER_WHERE)
        ? core(binder, sign.value())
        : core;
  }

  /** Whether the items' names are seen in other places than whole keys. */
  public static boolean areSeenInClauses(Binder binder) {
    return binder.follows(Convention.ALIASES_AFTER_WHERE)
        || binder.follows(Convention.ALIASES_EVERYWHERE);
  }
}
