package dev.tertium.calcite.internal.translate;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.util.Sarg;

/**
 * Row expressions as terms and conditions.
 *
 * @param windows where window calls go, if the operator may have any
 */
record Expressions(RexContext context, Option<RelWindows> windows) {
  private static final Map<SqlKind, Comparison> COMPARISONS =
      HashMap.of(
          SqlKind.EQUALS, Comparison.EQUAL,
          SqlKind.NOT_EQUALS, Comparison.NOT_EQUAL,
          SqlKind.LESS_THAN, Comparison.LESS,
          SqlKind.LESS_THAN_OR_EQUAL, Comparison.AT_MOST,
          SqlKind.GREATER_THAN, Comparison.GREATER,
          SqlKind.GREATER_THAN_OR_EQUAL, Comparison.AT_LEAST);

  Expressions(RexContext context) {
    this(context, Option.none());
  }

  /** A boolean term as a condition. */
  static Condition holds(Term term) {
    if (term instanceof Term.Constant constant && constant.value().isNotNull()) {
      return constant.value().equals(Value.TRUE) ? Condition.TRUE : Condition.FALSE;
    }
    return term instanceof Term.TruthOf truth
        ? truth.condition()
        : new Condition.Holds(
            StandardPredicate.BOOLEAN,
            Vector.of(RelTypes.POSTGRES.casts.convert(Typed.of(term), SqlType.BOOLEAN).term()));
  }

  Condition condition(RexNode node) {
    return holds(term(node));
  }

  Seq<Term> terms(Iterable<? extends RexNode> nodes) {
    return Vector.ofAll(nodes).map(this::term);
  }

  Term term(RexNode node) {
    if (node instanceof RexInputRef reference) {
      return RexContext.column(context.row(), reference.getIndex(), node);
    } else if (node instanceof RexFieldAccess access
        && access.getReferenceExpr() instanceof RexCorrelVariable variable) {
      return RexContext.column(context.variable(variable), access.getField().getIndex(), node);
    } else if (node instanceof RexLiteral literal) {
      Object content = literal.getValueAs(Comparable.class);
      return content == null ? RelTypes.nullOf(node.getType()) : constant(content, node);
    } else if (node instanceof RexDynamicParam) {
      return Functions.opaque(node.toString(), "", Vector.empty(), node.getType());
    } else if (node instanceof RexOver over && windows.isDefined()) {
      return windows.get().of(over, new Expressions(context));
    } else if (node instanceof RexSubQuery subquery) {
      return subquery(subquery);
    } else if (node instanceof RexCall call && !(node instanceof RexOver)) {
      return call(call);
    }
    throw Rejection.unsupported("the expression " + node);
  }

  /** A symbol, such as the unit of EXTRACT, is its name. */
  private static Term constant(Object content, RexNode node) {
    return content instanceof Enum<?> symbol
        ? Typed.of(symbol.name()).term()
        : Rejection.unlessUnsupported(
            () -> new Term.Constant(RelTypes.value(content, node.getType())),
            reason -> Functions.opaque(node.toString(), "", Vector.empty(), node.getType()));
  }

  private Term call(RexCall call) {
    if (call.getKind() == SqlKind.SEARCH) {
      return new Term.TruthOf(
          search(call.getOperands().get(0), (RexLiteral) call.getOperands().get(1)));
    }
    Seq<Term> operands = terms(call.getOperands());
    return switch (call.getKind()) {
      case CASE ->
          new Term.Case(
              operands
                  .init()
                  .grouped(2)
                  .toVector()
                  .map(
                      it ->
                          new Term.Branch(
                              holds(it.head()), RelTypes.widened(it.last(), call.getType()))),
              RelTypes.widened(operands.last(), call.getType()));
      case COALESCE -> new Term.Coalesce(operands.map(it -> RelTypes.widened(it, call.getType())));
      default ->
          predicate(call, operands)
              .<Term>map(Term.TruthOf::new)
              .getOrElse(() -> Functions.of(call, operands));
    };
  }

  private static Option<Condition> predicate(RexCall call, Seq<Term> operands) {

    return Option.of(
        switch (call.getKind()) {
          case AND -> Condition.all(operands.map(Expressions::holds));
          case OR -> Condition.any(operands.map(Expressions::holds));
          case NOT -> new Condition.Not(holds(operands.head()));
          case IS_NULL -> new Condition.IsNull(Condition.Polarity.POSITIVE, operands.head());
          case IS_NOT_NULL -> new Condition.IsNull(Condition.Polarity.NEGATED, operands.head());
          case IS_TRUE -> new Condition.IsTrue(holds(operands.head()));
          case IS_NOT_TRUE -> new Condition.Not(new Condition.IsTrue(holds(operands.head())));
          case IS_FALSE -> isFalse(operands.head());
          case IS_NOT_FALSE -> new Condition.Not(isFalse(operands.head()));
          case IS_NOT_DISTINCT_FROM -> same(operands);
          case IS_DISTINCT_FROM -> new Condition.Not(same(operands));
          default ->
              COMPARISONS
                  .get(call.getKind())
                  .filter(any -> Functions.isModelled(call))
                  .map(it -> compare(it, operands.head(), operands.last()))
                  .getOrNull();
        });
  }

  private static Condition isFalse(Term term) {
    return new Condition.IsTrue(new Condition.Not(holds(term)));
  }

  private static Condition same(Seq<Term> operands) {
    Seq<Term> both = alike(operands.head(), operands.last());
    return new Condition.Same(both.head(), both.last());
  }

  private static Condition compare(Comparison comparison, Term left, Term right) {
    return new Condition.Holds(comparison, alike(left, right));
  }

  /** Two terms in one type. Calcite has cast all but numbers and NULLs already. */
  private static Seq<Term> alike(Term left, Term right) {
    Seq<Term> both = Vector.of(left, right);
    if (left.type() == right.type()) {
      return both;
    }
    Seq<Typed> typed =
        both.map(
            it ->
                it instanceof Term.Constant constant && constant.value().isNull()
                    ? Typed.NULL
                    : Typed.of(it));
    if (!typed.contains(Typed.NULL) && !both.forAll(it -> it.type().isNumeric())) {
      throw Rejection.unsupported("comparing " + left.type() + " with " + right.type());
    }
    return RelTypes.POSTGRES.coercions.merged(typed).map(Typed::term);
  }

  /** A value lies in one of some ranges. What a NULL gives is stated beside them. */
  private Condition search(RexNode sought, RexLiteral argument) {
    Sarg<?> sarg = Objects.requireNonNull(argument.getValueAs(Sarg.class));
    Term value = term(sought);
    Condition isNull = new Condition.IsNull(Condition.Polarity.POSITIVE, value);
    Seq<Condition> ranges =
        Vector.ofAll(
                sarg.isComplementedPoints()
                    ? sarg.rangeSet.complement().asRanges()
                    : sarg.rangeSet.asRanges())
            .map(range -> within(value, range, argument.getType()));
    Condition inside =
        sarg.isComplementedPoints()
            ? new Condition.Not(Condition.any(ranges))
            : Condition.any(ranges);
    boolean isConstant = sarg.rangeSet.isEmpty() || sarg.rangeSet.complement().isEmpty();
    return switch (sarg.nullAs) {
      case TRUE -> new Condition.Or(isNull, inside);
      case FALSE ->
          new Condition.And(new Condition.IsNull(Condition.Polarity.NEGATED, value), inside);
      case UNKNOWN ->
          isConstant
              ? compare(
                  sarg.rangeSet.isEmpty() ? Comparison.NOT_EQUAL : Comparison.EQUAL, value, value)
              : inside;
    };
  }

  private static Condition within(Term value, Range<?> range, RelDataType type) {
    BiFunction<Comparison, Object, Condition> end =
        (comparison, content) ->
            compare(comparison, value, new Term.Constant(RelTypes.value(content, type)));
    if (range.hasLowerBound()
        && range.hasUpperBound()
        && range.lowerEndpoint().equals(range.upperEndpoint())) {
      return end.apply(Comparison.EQUAL, range.lowerEndpoint());
    }
    List<Condition> ends = new ArrayList<>();
    if (range.hasLowerBound()) {
      boolean open = range.lowerBoundType() == BoundType.OPEN;
      ends.add(end.apply(open ? Comparison.GREATER : Comparison.AT_LEAST, range.lowerEndpoint()));
    }
    if (range.hasUpperBound()) {
      boolean open = range.upperBoundType() == BoundType.OPEN;
      ends.add(end.apply(open ? Comparison.LESS : Comparison.AT_MOST, range.upperEndpoint()));
    }
    return Condition.all(Vector.ofAll(ends));
  }

  private Term subquery(RexSubQuery subquery) {
    Binding rows = RelOperators.of(RelTree.of(subquery.rel), context);
    Seq<Term> sought = terms(subquery.getOperands());
    if (subquery.getKind() == SqlKind.SCALAR_QUERY && rows.arity() == 1) {
      return new Term.Scalar(Bindings.query(rows));
    }
    Function<Comparison, Condition> test =
        comparison ->
            Condition.all(
                Substitution.lift(1)
                    .terms(sought, 0)
                    .zipWith(rows.attributes(0), (a, b) -> compare(comparison, a, b)));
    Option<Comparison> quantified =
        subquery.getOperator() instanceof SqlQuantifyOperator operator && rows.arity() == 1
            ? COMPARISONS.get(operator.comparisonKind)
            : Option.none();
    Supplier<Rejection> unknown =
        () -> Rejection.unsupported("the subquery " + subquery.getOperator());
    return new Term.TruthOf(
        switch (subquery.getKind()) {
          case EXISTS -> new Condition.Exists(Bindings.query(rows));
          case IN ->
              sought.map(Term::type).equals(rows.types())
                  ? new Condition.In(Condition.Polarity.POSITIVE, sought, Bindings.query(rows))
                  : new Condition.Any(rows, test.apply(Comparison.EQUAL));
          case SOME -> new Condition.Any(rows, test.apply(quantified.getOrElseThrow(unknown)));
          case ALL ->
              new Condition.Not(
                  new Condition.Any(
                      rows, test.apply(quantified.getOrElseThrow(unknown).complement())));
          default -> throw unknown.get();
        });
  }
}
