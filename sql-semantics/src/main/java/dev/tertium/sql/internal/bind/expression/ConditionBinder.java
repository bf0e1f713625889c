package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ArrayContext;
import dev.tertium.sql.internal.parse.SqlParser.BetweenContext;
import dev.tertium.sql.internal.parse.SqlParser.ComparatorContext;
import dev.tertium.sql.internal.parse.SqlParser.ComparingContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.InListContext;
import dev.tertium.sql.internal.parse.SqlParser.InQueryContext;
import dev.tertium.sql.internal.parse.SqlParser.LikeContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.NullTestContext;
import dev.tertium.sql.internal.parse.SqlParser.PredicateContext;
import dev.tertium.sql.internal.parse.SqlParser.PredicatedContext;
import dev.tertium.sql.internal.parse.SqlParser.QuantifiedContext;
import dev.tertium.sql.internal.parse.SqlParser.RegularContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryContext;
import dev.tertium.sql.internal.parse.SqlParser.TestingContext;
import dev.tertium.sql.internal.parse.SqlParser.ValueContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Binds comparisons and SQL's other predicates. */
record ConditionBinder(Binder binder, ExpressionBinder expressions) {
  Condition comparing(ComparingContext node) {
    if (binder.follows(Convention.CHAINED_COMPARISONS) && isChained(node)) {
      throw Rejection.unsupported("a chain of comparisons, which SQLite brackets in its own way")
          .hinting("write parentheses");
    }
    Seq<Typed> left = operand(node.expression(0));
    Seq<Typed> right = operand(node.expression(1));
    return node.comparator().getStart().getText().equals("<=>")
        ? binder.comparisons.same(left, right)
        : binder.comparisons.compareRows(comparison(node.comparator()), left, right);
  }

  /**
   * {@code = ANY} is IN and {@code <> ALL} is NOT IN; {@code c} for all is NOT {@code c} for none.
   */
  Condition quantified(QuantifiedContext node) {
    Comparison comparison = comparison(node.comparator());
    Seq<Typed> left = expressions.row(node.expression());
    if (node.array() != null) {
      Seq<Condition> tests =
          elements(node.array())
              .map(element -> binder.comparisons.compareRows(comparison, left, Vector.of(element)));
      return node.ALL() == null ? Condition.any(tests) : Condition.all(tests);
    }
    BoundQuery query = binder.subqueries(expressions.scope).query(node.query(), QueryUse.MEMBERS);
    if (comparison == Comparison.EQUAL && node.ALL() == null) {
      return in(Condition.Polarity.POSITIVE, left, query);
    }
    OpenFrom rows = query.open(binder.freshId(), "q");
    Condition test =
        binder.comparisons.compareRows(comparison, left, rows.fields().map(Field::value));
    Condition sought =
        rows.close().condition(node.ALL() == null ? test : new Condition.Not(test), 0);
    return negatedIf(node.ALL(), new Condition.Any(rows.tables().head(), sought));
  }

  Condition testing(TestingContext node) {
    Condition.Polarity polarity = polarity(node.NOT());
    if (node.NULL() != null) {
      return isNull(polarity, node.expression());
    }
    if (node.UNKNOWN() != null) {
      return new Condition.IsNull(
          polarity,
          binder.coercions.to(expressions.value(node.expression()), SqlType.BOOLEAN).term());
    }
    LiteralContext truth =
        node.value() != null
                && ExpressionBinder.core(node.value()) instanceof LiteralContext literal
            ? literal
            : null;
    if (node.DISTINCT() == null
        && truth != null
        && (truth.TRUE() != null || truth.FALSE() != null)) {
      return negatedIf(node.NOT(), isTrue(truth.FALSE(), node.expression()));
    }
    if (node.value() != null) {
      Condition same = binder.comparisons.same(operand(node.expression()), operand(node.value()));
      return (node.DISTINCT() == null) == (node.NOT() == null) ? same : new Condition.Not(same);
    }
    return negatedIf(node.NOT(), isTrue(node.FALSE(), node.expression()));
  }

  /** ISNULL and NOTNULL, which MySQL would take for an alias. */
  Condition nullTest(NullTestContext node) {
    if (binder.follows(Convention.NO_POSTFIX_NULL_TESTS)) {
      throw Rejection.unsupported(node.getStop().getText() + " after a value")
          .hinting("write IS NULL, or AS before an alias");
    }
    return isNull(polarity(node.NOTNULL()), node.expression());
  }

  Condition predicate(ValueContext subject, PredicateContext predicate) {
    if (predicate instanceof BetweenContext between) {
      return negatedIf(between.NOT(), between(expressions.value(subject), between));
    }
    if (predicate instanceof RegularContext regular) {
      return negatedIf(regular.NOT(), matching("~", subject, List.of(regular.value())));
    }
    if (predicate instanceof LikeContext like) {
      return negatedIf(
          like.getStart().getText().startsWith("!") ? like.operator : like.NOT(),
          matching(
              like.ILIKE() != null || like.getStart().getText().endsWith("*") ? "~~*" : "~~",
              subject,
              like.value()));
    }
    Seq<Typed> row = expressions.row(subject);
    if (predicate instanceof InListContext list) {
      if (list.expression().size() == 1 && binder.follows(Convention.IN_ONE_IS_EQUALITY)) {
        // MySQL reads this as an equality, which rounds its operands.
        return negatedIf(
            list.NOT(),
            binder.comparisons.compareRows(
                Comparison.EQUAL, row, expressions.row(list.expression(0))));
      }
      return negatedIf(
          list.NOT(),
          Condition.any(Vector.ofAll(list.expression()).map(item -> equalsItem(row, item))));
    }
    InQueryContext in = (InQueryContext) predicate;
    Subqueries queries = binder.subqueries(expressions.scope);
    return in(
        polarity(in.NOT()),
        row,
        in.query() != null
            ? queries.query(in.query(), QueryUse.MEMBERS)
            : queries.table(in.qualifiedName()));
  }

  /**
   * Whether an operand is itself a test without parentheses, other than on the left of an equality.
   */
  private static boolean isChained(ComparingContext node) {
    Predicate<ExpressionContext> isTest =
        it -> !(it instanceof PredicatedContext plain) || plain.predicate() != null;
    boolean orders = node.comparator().getText().matches("[<>]=?");
    return isTest.test(node.expression(1)) || (orders && isTest.test(node.expression(0)));
  }

  private Condition matching(String operator, ValueContext subject, List<ValueContext> rest) {
    return binder.coercions.condition(
        binder.profile.call(
            operator, expressions.values(rest).prepend(expressions.value(subject))));
  }

  private Condition isNull(Condition.Polarity polarity, ExpressionContext row) {
    return Condition.all(
        expressions.row(row).map(part -> new Condition.IsNull(polarity, part.term())));
  }

  private Condition isTrue(@Nullable Object falseKeyword, ExpressionContext operand) {
    return new Condition.IsTrue(negatedIf(falseKeyword, expressions.condition(operand)));
  }

  private Seq<Typed> elements(ArrayContext array) {
    if (array.array() == null) {
      return binder.coercions.merged(expressions.values(array.expression()));
    }
    Seq<Typed> inner = elements(array.array());
    return array.typeName() == null
        ? inner
        : inner.map(
            it -> binder.casts.written(it, new TypeNames(binder).of(array.typeName()).element()));
  }

  private Condition equalsItem(Seq<Typed> row, ExpressionContext item) {
    Seq<Typed> other = expressions.row(item);
    return Rejection.locating(
        item,
        () -> {
          Comparisons.requireSameLength(row.size(), other.size());
          return Condition.all(
              row.zipWith(
                  other,
                  (a, b) ->
                      binder.comparisons.compareUnrounded(
                          Comparison.EQUAL, a, binder.comparisons.listed(b, a))));
        });
  }

  private Condition in(Condition.Polarity polarity, Seq<Typed> row, BoundQuery query) {
    Comparisons.requireSameLength(row.size(), query.shapes().size());
    int id = binder.freshId();
    Seq<Comparisons.Operands> pairs =
        row.zipWith(
            query.columns(id), (a, b) -> binder.comparisons.operands(a.rounded(), b.rounded()));
    return new Condition.In(
        polarity,
        pairs.map(Comparisons.Operands::left),
        query.withColumns(id, pairs.map(pair -> Typed.of(pair.right()))).query());
  }

  private Condition between(Typed value, BetweenContext node) {
    Seq<Typed> all = binder.comparisons.alike(expressions.values(node.value()).prepend(value));
    BiFunction<Typed, Typed, Condition> within =
        (low, high) ->
            new Condition.And(
                binder.comparisons.compareUnrounded(Comparison.AT_LEAST, all.head(), low),
                binder.comparisons.compareUnrounded(Comparison.AT_MOST, all.head(), high));
    Condition inOrder = within.apply(all.get(1), all.get(2));
    return node.SYMMETRIC() == null
        ? inOrder
        : new Condition.Or(inOrder, within.apply(all.get(2), all.get(1)));
  }

  /** An operand of a comparison. A subquery of several columns is the row of its scalar columns. */
  private Seq<Typed> operand(ParserRuleContext node) {
    if (!(ExpressionBinder.core(node) instanceof SubqueryContext subquery)) {
      return expressions.row(node);
    }
    BoundQuery query = expressions.asValue(subquery.query(), QueryUse.ROWS);
    OpenFrom rows = query.open(binder.freshId(), "q");
    return rows.fields()
        .map(
            field ->
                rows.fields().size() == 1
                    ? query
                    : BoundQuery.select(rows, Quantifier.ALL, Vector.of(field)))
        .map(column -> new Typed(new Term.Scalar(column.query()), column.shapes().head()));
  }

  private static Comparison comparison(ComparatorContext node) {
    String symbol = node.getStart().getText();
    return switch (symbol) {
      case "=", "==" -> Comparison.EQUAL;
      case "<>", "!=" -> Comparison.NOT_EQUAL;
      case "<" -> Comparison.LESS;
      case "<=" -> Comparison.AT_MOST;
      case ">" -> Comparison.GREATER;
      case ">=" -> Comparison.AT_LEAST;
      default -> throw Rejection.invalid(symbol + " cannot be used with ANY or ALL").at(node);
    };
  }

  private static Condition.Polarity polarity(@Nullable Object not) {
    return not == null ? Condition.Polarity.POSITIVE : Condition.Polarity.NEGATED;
  }

  private static Condition negatedIf(@Nullable Object keyword, Condition condition) {
    return keyword == null ? condition : new Condition.Not(condition);
  }
}
