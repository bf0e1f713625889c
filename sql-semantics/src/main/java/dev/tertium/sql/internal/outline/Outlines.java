package dev.tertium.sql.internal.outline;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.internal.algebra.AlgebraOperator;
import dev.tertium.sql.internal.algebra.AlgebraParser;
import dev.tertium.sql.internal.algebra.Program;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.parse.Lexis;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/**
 * Reads the outlines of statements in one dialect. Which names are relations matters to algebra.
 */
public record Outlines(Dialect dialect, Schema schema) {
  /** The rules of the grammar that have a role. What the others hold goes to the rule above. */
  private static final Map<Class<?>, Role> ROLES =
      HashMap.<Class<?>, Role>empty()
          .put(SqlParser.QueryContext.class, Role.QUERY)
          .put(SqlParser.CommonTableContext.class, Role.COMMON_TABLE)
          .put(SqlParser.SetOperatorContext.class, Role.SET_OPERATOR)
          .put(SqlParser.SelectContext.class, Role.SELECT)
          .put(SqlParser.SelectItemContext.class, Role.ITEM)
          .put(SqlParser.NamedTableContext.class, Role.TABLE)
          .put(SqlParser.SubqueryTableContext.class, Role.DERIVED_TABLE)
          .put(SqlParser.AliasContext.class, Role.ALIAS)
          .put(SqlParser.TableAliasContext.class, Role.ALIAS)
          .put(SqlParser.JoinContext.class, Role.JOIN)
          .put(SqlParser.JoinConditionContext.class, Role.ON)
          .put(SqlParser.WhereContext.class, Role.WHERE)
          .put(SqlParser.GroupByContext.class, Role.GROUP_BY)
          .put(SqlParser.GroupingElementContext.class, Role.GROUP_KEY)
          .put(SqlParser.OrderByContext.class, Role.ORDER_BY)
          .put(SqlParser.SortItemContext.class, Role.SORT_KEY)
          .put(SqlParser.LimitContext.class, Role.LIMIT)
          .put(SqlParser.LockContext.class, Role.LOCK)
          .put(SqlParser.OverContext.class, Role.WINDOW)
          .put(SqlParser.ConjunctionContext.class, Role.AND)
          .put(SqlParser.DisjunctionContext.class, Role.OR)
          .put(SqlParser.NegationContext.class, Role.NOT)
          .put(SqlParser.ComparingContext.class, Role.COMPARISON)
          .put(SqlParser.QuantifiedContext.class, Role.COMPARISON)
          .put(SqlParser.TestingContext.class, Role.PREDICATE)
          .put(SqlParser.NullTestContext.class, Role.PREDICATE)
          .put(SqlParser.ExistsContext.class, Role.PREDICATE)
          .put(SqlParser.ParenthesisedContext.class, Role.BRACKETS)
          .put(SqlParser.CallContext.class, Role.CALL)
          .put(SqlParser.ColumnContext.class, Role.COLUMN)
          .put(SqlParser.LiteralContext.class, Role.LITERAL)
          .put(SqlParser.TypedLiteralContext.class, Role.LITERAL);

  /** The outline of a query or a change, unless it has an error of syntax. */
  public Option<Outline> of(String text) {
    Lexis lexis = Profile.of(dialect).lexis;
    Stretches found = new Stretches(text);
    return DeepThreads.call(
        () ->
            Rejection.attempt(
                () -> {
                  Option<Program> algebra = AlgebraParser.read(text, lexis, schema);
                  return found.outline(
                      algebra.isDefined()
                          ? found.program(algebra.get())
                          : Parsing.tokens(found.sql(Parsing.statement(text, lexis))));
                }));
  }

  /** Whether a text begins as algebra does, be it well-formed or not. */
  public boolean isAlgebra(String text) {
    return Rejection.attempt(
            () -> AlgebraParser.recognises(text, Profile.of(dialect).lexis, schema))
        .contains(true);
  }

  private static Option<Role> role(ParserRuleContext rule) {
    if (rule instanceof SqlParser.PredicatedContext predicated) {
      return Option.when(predicated.predicate() != null, Role.PREDICATE);
    }
    boolean isValue =
        rule instanceof SqlParser.ExpressionContext
            || rule instanceof SqlParser.PrimaryContext
            || (rule instanceof SqlParser.ValueContext && !(rule instanceof SqlParser.AtomContext));
    return ROLES.get(rule.getClass()).orElse(Option.when(isValue, Role.VALUE));
  }

  /** Notes the stretches of one text, the outer before the inner. */
  private static final class Stretches implements Program.Visitor<Stretches> {
    private final String text;
    private final List<Outline.Stretch> found = new ArrayList<>();

    /** The index of each code point, since ANTLR counts those. */
    private final int[] indexes;

    Stretches(String text) {
      this.text = text;
      this.indexes =
          IntStream.rangeClosed(0, text.length())
              .filter(
                  i ->
                      i == 0
                          || i == text.length()
                          || !Character.isSurrogatePair(text.charAt(i - 1), text.charAt(i)))
              .toArray();
    }

    Outline outline(Seq<Token> tokens) {
      for (Token token : tokens) {
        String word = token.getText();
        add(Role.TOKEN, token, token, word.endsWith("'") ? word : word.toUpperCase(Locale.ROOT));
      }
      return Outline.of(text, Vector.ofAll(found));
    }

    ParserRuleContext sql(ParserRuleContext root) {
      for (ParserRuleContext rule : Parsing.below(ParserRuleContext.class, root)) {
        role(rule).forEach(role -> add(role, rule.getStart(), rule.getStop(), ""));
        if (rule instanceof SqlParser.SelectContext select && select.having != null) {
          add(Role.HAVING, select.HAVING().getSymbol(), select.having.getStop(), "");
        }
      }
      return root;
    }

    Seq<Token> program(Program program) {
      for (Program.Assignment assignment : program.assignments()) {
        add(Role.ASSIGNMENT, assignment.extent().first(), assignment.extent().last(), "");
        assignment.value().accept(this);
      }
      program.result().forEach(result -> result.accept(this));
      return program.tokens();
    }

    @Override
    public Stretches named(Program.Named named) {
      return add(Role.TABLE, named.name().getStart(), named.name().getStop(), "");
    }

    @Override
    public Stretches inline(Program.Inline inline) {
      return add(Role.TABLE, inline.place(), inline.place(), "");
    }

    @Override
    public Stretches prefix(Program.Prefix prefix) {
      operation(prefix.operator(), prefix.sign(), prefix.extent());
      for (Program.Part part : prefix.subscript()) {
        if (prefix.operator() == AlgebraOperator.Unary.SELECT) {
          add(Role.WHERE, part.body().getStart(), part.body().getStop(), "");
        }
        sql(part.body());
      }
      return prefix.operand().accept(this);
    }

    @Override
    public Stretches infix(Program.Infix infix) {
      operation(infix.operator(), infix.sign(), infix.extent());
      for (ParserRuleContext condition : infix.condition()) {
        add(Role.ON, condition.getStart(), condition.getStop(), "").sql(condition);
      }
      return infix.right().accept(infix.left().accept(this));
    }

    private void operation(AlgebraOperator operator, Program.Extent sign, Program.Extent whole) {
      add(Role.OPERATION, whole.first(), whole.last(), "");
      add(Role.OPERATOR, sign.first(), sign.last(), operator.spellings().head());
    }

    private Stretches add(Role role, Token first, Token last, String word) {
      found.add(
          new Outline.Stretch(
              role, indexes[first.getStartIndex()], indexes[last.getStopIndex() + 1], word));
      return this;
    }
  }
}
