package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Operators;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlBaseVisitor;
import dev.tertium.sql.internal.parse.SqlParser.AtomContext;
import dev.tertium.sql.internal.parse.SqlParser.BinaryContext;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.CastContext;
import dev.tertium.sql.internal.parse.SqlParser.CollatedContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ComparingContext;
import dev.tertium.sql.internal.parse.SqlParser.ConditionalContext;
import dev.tertium.sql.internal.parse.SqlParser.ConjunctionContext;
import dev.tertium.sql.internal.parse.SqlParser.DisjunctionContext;
import dev.tertium.sql.internal.parse.SqlParser.ExclusionContext;
import dev.tertium.sql.internal.parse.SqlParser.ExistsContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.ExtractContext;
import dev.tertium.sql.internal.parse.SqlParser.IntervalContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.NegationContext;
import dev.tertium.sql.internal.parse.SqlParser.NullTestContext;
import dev.tertium.sql.internal.parse.SqlParser.ParameterContext;
import dev.tertium.sql.internal.parse.SqlParser.ParenthesisedContext;
import dev.tertium.sql.internal.parse.SqlParser.PositionContext;
import dev.tertium.sql.internal.parse.SqlParser.PostfixCastContext;
import dev.tertium.sql.internal.parse.SqlParser.PredicatedContext;
import dev.tertium.sql.internal.parse.SqlParser.QuantifiedContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryContext;
import dev.tertium.sql.internal.parse.SqlParser.SubstringContext;
import dev.tertium.sql.internal.parse.SqlParser.TestingContext;
import dev.tertium.sql.internal.parse.SqlParser.TrimContext;
import dev.tertium.sql.internal.parse.SqlParser.TypeNameContext;
import dev.tertium.sql.internal.parse.SqlParser.TypedLiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.UnaryContext;
import dev.tertium.sql.internal.parse.SqlParser.WhereContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Binds expressions in one scope. Atoms, conditions and calls have binders of their own. */
public final class ExpressionBinder extends SqlBaseVisitor<Typed> {

  final Binder binder;
  final NameScope scope;

  ExpressionBinder(Binder binder, NameScope scope) {
    this.binder = binder;
    this.scope = scope;
  }

  public Typed value(ParserRuleContext expression) {
    try {
      return binder.growth.bind(expression, this);
    } catch (Rejection rejection) {
      throw rejection.at(expression);
    }
  }

  Seq<Typed> values(List<? extends ParserRuleContext> expressions) {
    return Vector.ofAll(expressions).map(this::value);
  }

  public Condition condition(ParserRuleContext expression) {
    Typed value = value(expression);
    return Rejection.locating(expression, () -> binder.coercions.condition(value));
  }

  public Condition where(@Nullable WhereContext where) {
    return where == null ? Condition.TRUE : condition(where.expression());
  }

  /** The parts of a row value such as {@code (a, b)}; any other expression is a row of one. */
  public Seq<Typed> row(ParserRuleContext expression) {
    return core(expression) instanceof ParenthesisedContext row
        ? values(row.expression())
        : Vector.of(value(expression));
  }

  public static Seq<ParserRuleContext> parts(ParserRuleContext expression) {
    return core(expression) instanceof ParenthesisedContext row
        ? Vector.ofAll(row.expression())
        : Vector.of(expression);
  }

  /** An expression without the parentheses and the grammar's wrappers around it. */
  public static ParserRuleContext core(ParserRuleContext expression) {
    if (expression instanceof PredicatedContext wrapper && wrapper.predicate() == null) {
      return core(wrapper.value());
    }
    if (expression instanceof ParenthesisedContext group && group.expression(1) == null) {
      return core(group.expression(0));
    }
    return expression instanceof AtomContext atom ? core(atom.primary()) : expression;
  }

  public SortKey sortKey(SortItemContext item, Typed value) {
    value.shape().require(StandIn.Likeness.ORDER, "ordering");
    boolean descending = item.DESC() != null;
    boolean nullsFirst =
        item.NULLS() != null
            ? item.FIRST() != null
            : descending != binder.follows(Convention.NULL_IS_LEAST);
    return new SortKey(
        binder.comparisons.key(value),
        descending ? SortKey.Direction.DESC : SortKey.Direction.ASC,
        nullsFirst ? SortKey.NullOrder.FIRST : SortKey.NullOrder.LAST);
  }

  @Override
  public Typed visitPredicated(PredicatedContext node) {
    return node.predicate() == null
        ? value(node.value())
        : Typed.of(conditions().predicate(node.value(), node.predicate()));
  }

  @Override
  public Typed visitAtom(AtomContext node) {
    return value(node.primary());
  }

  @Override
  public Typed visitQuantified(QuantifiedContext node) {
    return Typed.of(conditions().quantified(node));
  }

  @Override
  public Typed visitComparing(ComparingContext node) {
    return Typed.of(conditions().comparing(node));
  }

  @Override
  public Typed visitTesting(TestingContext node) {
    return Typed.of(conditions().testing(node));
  }

  @Override
  public Typed visitNullTest(NullTestContext node) {
    return Typed.of(conditions().nullTest(node));
  }

  @Override
  public Typed visitNegation(NegationContext node) {
    return Typed.of(new Condition.Not(condition(node.expression())));
  }

  @Override
  public Typed visitConjunction(ConjunctionContext node) {
    return Typed.of(Condition.all(chain(node).map(this::condition)));
  }

  @Override
  public Typed visitDisjunction(DisjunctionContext node) {
    return Typed.of(Condition.any(chain(node).map(this::condition)));
  }

  @Override
  public Typed visitExclusion(ExclusionContext node) {
    Seq<Term> truths =
        Vector.ofAll(node.expression()).map(operand -> new Term.TruthOf(condition(operand)));
    return Typed.of(new Condition.Holds(Comparison.NOT_EQUAL, truths));
  }

  @Override
  public Typed visitExists(ExistsContext node) {
    return Typed.of(
        new Condition.Exists(
            binder.subqueries(scope).query(node.query(), QueryUse.EXISTS).query()));
  }

  @Override
  public Typed visitUnary(UnaryContext node) {
    return node.operator.getText().equals("!")
        ? Typed.of(new Condition.Not(condition(node.value())))
        : call(node.operator.getText(), value(node.value()));
  }

  @Override
  public Typed visitBinary(BinaryContext node) {
    if (binder.follows(Convention.TIGHT_BITWISE_AND)
        && node.operator.getText().equals("&")
        && node.value(0) instanceof BinaryContext before
        && before.operator.getText().equals("|")) {
      throw Rejection.unsupported("& after |, which MySQL brackets in its own way")
          .hinting("write parentheses");
    }
    String operator =
        node.DIV() != null
            ? Operators.WHOLE_QUOTIENT
            : node.MOD() != null ? "%" : node.operator.getText();
    return call(operator, value(node.value(0)), value(node.value(1)));
  }

  @Override
  public Typed visitLiteral(LiteralContext node) {
    return new AtomBinder(binder, scope).literal(node);
  }

  @Override
  public Typed visitTypedLiteral(TypedLiteralContext node) {
    return new AtomBinder(binder, scope).typedLiteral(node);
  }

  @Override
  public Typed visitInterval(IntervalContext node) {
    if (node.unit() == null) {
      return binder.casts.convert(
          new AtomBinder(binder, scope).text(node.STRING()), SqlType.INTERVAL);
    }
    return call("interval", Typed.of(node.unit().getText()), value(node.value()));
  }

  @Override
  public Typed visitConditional(ConditionalContext node) {
    Option<Typed> subject = Option.of(node.subject).map(this::value);
    Seq<Condition> conditions =
        Vector.ofAll(node.when)
            .map(
                when ->
                    subject.fold(
                        () -> condition(when),
                        it ->
                            binder.comparisons.compareUnrounded(
                                Comparison.EQUAL, it, value(when))));
    Typed otherwise = node.otherwise == null ? Typed.NULL : value(node.otherwise);
    return binder.coercions.conditional(conditions, values(node.then).append(otherwise));
  }

  @Override
  public Typed visitCast(CastContext node) {
    return cast(node.expression(), node.typeName());
  }

  @Override
  public Typed visitParameter(ParameterContext node) {
    return binder.parameters.value(node);
  }

  @Override
  public Typed visitCollated(CollatedContext node) {
    Typed text = value(node.value());
    if (binder.profile.collation != Collation.BINARY
        || !binder.names.last(node.qualifiedName()).matches("(?i)c|posix|binary")
        || text.shape().domain().standIn().isDefined()) {
      throw Rejection.unsupported("COLLATE in an expression");
    }
    return text;
  }

  @Override
  public Typed visitPostfixCast(PostfixCastContext node) {
    return cast(node.value(), node.typeName());
  }

  @Override
  public Typed visitSubquery(SubqueryContext node) {
    BoundQuery subquery = asValue(node.query(), QueryUse.VALUE);
    if (subquery.shapes().size() != 1) {
      throw Rejection.invalid(
          "a subquery that is used as a value must have one column, not "
              + subquery.shapes().size());
    }
    return new Typed(new Term.Scalar(subquery.query()), subquery.shapes().head());
  }

  @Override
  public Typed visitParenthesised(ParenthesisedContext node) {
    if (node.expression(1) != null) {
      throw Rejection.unsupported("a row of values anywhere but in a comparison");
    }
    return value(node.expression(0));
  }

  @Override
  public Typed visitExtract(ExtractContext node) {
    return call(
        "extract",
        Typed.of(node.name().getText().toLowerCase(Locale.ROOT)),
        value(node.expression()));
  }

  @Override
  public Typed visitPosition(PositionContext node) {
    return call("strpos", value(node.value(1)), value(node.value(0)));
  }

  @Override
  public Typed visitSubstring(SubstringContext node) {
    Typed from = node.from == null ? Typed.of(1) : value(node.from);
    return binder.profile.call(
        "substring",
        Vector.of(value(node.value(0)), from).appendAll(Option.of(node.count).map(this::value)));
  }

  @Override
  public Typed visitTrim(TrimContext node) {
    String function = node.LEADING() != null ? "ltrim" : node.TRAILING() != null ? "rtrim" : "trim";
    return binder.profile.call(
        function, Vector.of(node.text, node.characters).flatMap(Option::of).map(this::value));
  }

  @Override
  public Typed visitCall(CallContext node) {
    return new CallBinder(this, node).bind();
  }

  @Override
  public Typed visitColumn(ColumnContext node) {
    return new AtomBinder(binder, scope).name(node);
  }

  /** A subquery whose row is used as a value. */
  BoundQuery asValue(QueryContext node, QueryUse use) {
    BoundQuery subquery = binder.subqueries(scope).query(node, use);
    return binder.follows(Convention.SUBQUERY_GIVES_FIRST_ROW) ? subquery.firstRow() : subquery;
  }

  private Typed call(String function, Typed... arguments) {
    return binder.profile.call(function, arguments);
  }

  private Typed cast(ParserRuleContext operand, TypeNameContext type) {
    return new TypeNames(binder).cast(value(operand), type);
  }

  private ConditionBinder conditions() {
    return new ConditionBinder(binder, this);
  }

  /** The operands of {@code a OR b OR c}, without recursion since there may be thousands. */
  private static Seq<ExpressionContext> chain(ExpressionContext node) {
    Seq<ExpressionContext> operands = io.vavr.collection.List.empty();
    ExpressionContext rest = node;
    while (rest.getClass() == node.getClass()) {
      operands = operands.prepend(rest.getRuleContext(ExpressionContext.class, 1));
      rest = rest.getRuleContext(ExpressionContext.class, 0);
    }
    return operands.prepend(rest).toVector();
  }
}
