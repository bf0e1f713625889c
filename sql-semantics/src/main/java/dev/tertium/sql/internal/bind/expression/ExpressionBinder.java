package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlBaseVisitor;
import dev.tertium.sql.internal.parse.SqlParser.ArrayValueContext;
import dev.tertium.sql.internal.parse.SqlParser.AtZoneContext;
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
import dev.tertium.sql.internal.parse.SqlParser.OfferedContext;
import dev.tertium.sql.internal.parse.SqlParser.ParameterContext;
import dev.tertium.sql.internal.parse.SqlParser.ParenthesisedContext;
import dev.tertium.sql.internal.parse.SqlParser.PositionContext;
import dev.tertium.sql.internal.parse.SqlParser.PostfixCastContext;
import dev.tertium.sql.internal.parse.SqlParser.PredicatedContext;
import dev.tertium.sql.internal.parse.SqlParser.QuantifiedContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.RecodedContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryContext;
import dev.tertium.sql.internal.parse.SqlParser.SubscriptContext;
import dev.tertium.sql.internal.parse.SqlParser.SubstringContext;
import dev.tertium.sql.internal.parse.SqlParser.TestingContext;
import dev.tertium.sql.internal.parse.SqlParser.TrimContext;
import dev.tertium.sql.internal.parse.SqlParser.TypedLiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.UnaryContext;
import dev.tertium.sql.internal.parse.SqlParser.WhereContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Binds expressions in one scope. Atoms, conditions and calls have binders of their own. */
public final class ExpressionBinder extends SqlBaseVisitor<Typed> {
  /** The forms that have, or may pass on, the affinity and the collation of a column. */
  private static final Set<Class<?>> TRANSPARENT =
      Set.of(
          PredicatedContext.class,
          ParenthesisedContext.class,
          ColumnContext.class,
          SubqueryContext.class,
          CastContext.class,
          CollatedContext.class,
          UnaryContext.class);

  final Binder binder;
  final NameScope scope;

  ExpressionBinder(Binder binder, NameScope scope) {
    this.binder = binder;
    this.scope = scope;
  }

  public Typed value(ParserRuleContext wrapped) {
    ParserRuleContext expression = unwrapped(wrapped);
    try {
      Typed value = binder.growth.bind(expression, this);
      if (binder.refusesOpaque) {
        Binder.requireModelled(value.term());
      }
      return TRANSPARENT.contains(expression.getClass())
          ? value
          : binder.comparisons.computed(value.withShape(value.shape().computed()));
    } catch (Rejection rejection) {
      throw rejection.at(expression);
    }
  }

  Seq<Typed> values(List<? extends ParserRuleContext> expressions) {
    return Vector.ofAll(expressions).map(this::value);
  }

  public Condition condition(ParserRuleContext expression) {
    Typed value = value(expression);
    return value.term() instanceof Term.TruthOf truth
        ? truth.condition()
        : Rejection.locating(expression, () -> binder.coercions.condition(value));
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
    ParserRuleContext inner = unwrapped(expression);
    return inner instanceof ParenthesisedContext group
            && group.ROW() == null
            && group.expression(1) == null
        ? core(group.expression(0))
        : inner;
  }

  /** The grammar makes an expression of a value, and a value of a primary. */
  private static ParserRuleContext unwrapped(ParserRuleContext expression) {
    ParserRuleContext inner = expression;
    while (inner instanceof AtomContext
        || (inner instanceof PredicatedContext && inner.children.size() == 1)) {
      inner = (ParserRuleContext) inner.children.get(0);
    }
    return inner;
  }

  public SortKey sortKey(SortItemContext item, Typed value) {

    boolean descending = item.DESC() != null || item.greater != null;
    boolean nullsFirst =
        item.NULLS() != null
            ? item.FIRST() != null
            : descending != binder.follows(Convention.NULL_IS_LEAST);
    return new SortKey(
        binder.comparisons.sortKey(value),
        descending ? SortKey.Direction.DESC : SortKey.Direction.ASC,
        nullsFirst ? SortKey.NullOrder.FIRST : SortKey.NullOrder.LAST);
  }

  @Override
  public Typed visitPredicated(PredicatedContext node) {
    return Typed.of(conditions().predicate(node.value(), node.predicate()));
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
    return Typed.of(Condition.all(operands(node)));
  }

  @Override
  public Typed visitDisjunction(DisjunctionContext node) {
    return Typed.of(Condition.any(operands(node)));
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
  public Typed visitLiteral(LiteralContext node) {
    return new AtomBinder(binder, scope).literal(node);
  }

  @Override
  public Typed visitTypedLiteral(TypedLiteralContext node) {
    return new AtomBinder(binder, scope).typedLiteral(node);
  }

  @Override
  public Typed visitConditional(ConditionalContext node) {
    Seq<Condition> conditions =
        node.subject == null
            ? Vector.ofAll(node.when).map(this::condition)
            : equalities(value(node.subject), values(node.when));
    Typed otherwise = node.otherwise == null ? Typed.NULL : value(node.otherwise);
    return binder.coercions.conditional(conditions, values(node.then).append(otherwise));
  }

  @Override
  public Typed visitParameter(ParameterContext node) {
    return new AtomBinder(binder, scope).parameter(node);
  }

  @Override
  public Typed visitOffered(OfferedContext node) {
    return scope
        .find(binder.names, Option.of(Field.OFFERED), binder.names.of(node.name()))
        .getOrElseThrow(
            () -> Rejection.unsupported("VALUES of a column, outside ON DUPLICATE KEY"));
  }

  @Override
  public Typed visitSubquery(SubqueryContext node) {
    BoundQuery subquery = asValue(node.query(), QueryUse.VALUE);
    if (subquery.shapes().size() != 1) {
      throw Rejection.invalid(
          "a subquery that is used as a value must have one column, not "
              + subquery.shapes().size());
    }
    return scalar(subquery);
  }

  @Override
  public Typed visitParenthesised(ParenthesisedContext node) {
    if (node.expression(1) != null || node.ROW() != null) {
      throw Rejection.unsupported("a row of values anywhere but in a comparison");
    }
    return value(node.expression(0));
  }

  @Override
  public Typed visitUnary(UnaryContext node) {
    return operators().unary(node);
  }

  @Override
  public Typed visitBinary(BinaryContext node) {
    return operators().binary(node);
  }

  @Override
  public Typed visitCast(CastContext node) {
    return operators().cast(node.expression(), node.typeName(), node.castWord());
  }

  @Override
  public Typed visitPostfixCast(PostfixCastContext node) {
    return operators().cast(node.value(), node.typeName(), List.of());
  }

  @Override
  public Typed visitRecoded(RecodedContext node) {
    return operators().recoded(node);
  }

  @Override
  public Typed visitCollated(CollatedContext node) {
    return operators().collated(node, value(node.value()));
  }

  @Override
  public Typed visitAtZone(AtZoneContext node) {
    return operators().atZone(node);
  }

  @Override
  public Typed visitSubscript(SubscriptContext node) {
    return operators().subscript(node);
  }

  @Override
  public Typed visitArrayValue(ArrayValueContext node) {
    return operators().array(node);
  }

  @Override
  public Typed visitInterval(IntervalContext node) {
    return operators().interval(node);
  }

  @Override
  public Typed visitExtract(ExtractContext node) {
    return operators().extract(node);
  }

  @Override
  public Typed visitPosition(PositionContext node) {
    return operators().position(node);
  }

  @Override
  public Typed visitSubstring(SubstringContext node) {
    return operators().substring(node);
  }

  @Override
  public Typed visitTrim(TrimContext node) {
    return operators().trim(node);
  }

  @Override
  public Typed visitCall(CallContext node) {
    return new CallBinder(this, node).bind();
  }

  @Override
  public Typed visitColumn(ColumnContext node) {
    return new AtomBinder(binder, scope).name(node);
  }

  /** The value of a subquery of one column, which in SQLite keeps its affinity but no collation. */
  Typed scalar(BoundQuery subquery) {
    Shape shape = subquery.shapes().head().without(Shape.Mark.STATED_COLLATION);
    if (binder.follows(Convention.WEAK_TYPING) && shape.name().startsWith("enum")) {
      throw Rejection.unsupported("an ENUM from a subquery, where it becomes a text");
    }
    return new Typed(
        new Term.Scalar(subquery.query()),
        binder.follows(Convention.DYNAMIC_TYPING) ? TextOrder.none(shape) : shape);
  }

  /** A subquery whose row is used as a value. */
  BoundQuery asValue(QueryContext node, QueryUse use) {
    BoundQuery subquery = binder.subqueries(scope).query(node, use);
    return binder.follows(Convention.SUBQUERY_GIVES_FIRST_ROW) ? subquery.firstRow() : subquery;
  }

  OperatorBinder operators() {
    return new OperatorBinder(binder, this);
  }

  private ConditionBinder conditions() {
    return new ConditionBinder(binder, this);
  }

  /** The operands of {@code a OR b OR c}, without recursion since there may be thousands. */
  private Seq<Condition> operands(ExpressionContext node) {
    Deque<ExpressionContext> operands = new ArrayDeque<>();
    ExpressionContext rest = node;
    while (rest.getClass() == node.getClass()) {
      operands.push((ExpressionContext) rest.getChild(2));
      rest = (ExpressionContext) rest.getChild(0);
    }
    operands.push(rest);
    return Vector.ofAll(operands).map(this::condition);
  }

  private Seq<Condition> equalities(Typed subject, Seq<Typed> cases) {
    binder.comparisons.requireOneReading(subject, cases);
    return cases.map(
        it ->
            binder.comparisons.compareUnrounded(
                Comparison.EQUAL, binder.comparisons.beside(it, subject), it));
  }
}
