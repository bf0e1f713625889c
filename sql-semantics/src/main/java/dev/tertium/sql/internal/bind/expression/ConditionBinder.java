package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.ArrayValueContext;
import dev.tertium.sql.internal.parse.SqlParser.BetweenContext;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.ComparatorContext;
import dev.tertium.sql.internal.parse.SqlParser.ComparingContext;
import dev.tertium.sql.internal.parse.SqlParser.ConditionalContext;
import dev.tertium.sql.internal.parse.SqlParser.ConjunctionContext;
import dev.tertium.sql.internal.parse.SqlParser.DisjunctionContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.InListContext;
import dev.tertium.sql.internal.parse.SqlParser.InQueryContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinConditionContext;
import dev.tertium.sql.internal.parse.SqlParser.LikeContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.NegationContext;
import dev.tertium.sql.internal.parse.SqlParser.NullTestContext;
import dev.tertium.sql.internal.parse.SqlParser.PostfixCastContext;
import dev.tertium.sql.internal.parse.SqlParser.PredicateContext;
import dev.tertium.sql.internal.parse.SqlParser.QuantifiedContext;
import dev.tertium.sql.internal.parse.SqlParser.QuantifierContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.RegularContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SetOperatorContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryContext;
import dev.tertium.sql.internal.parse.SqlParser.TestingContext;
import dev.tertium.sql.internal.parse.SqlParser.ValueContext;
import dev.tertium.sql.internal.parse.SqlParser.WhereContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Binds comparisons and SQL's other predicates. */
record ConditionBinder(Binder binder, ExpressionBinder expressions) {
  Condition comparing(ComparingContext node) {
    new Precedence(binder).check(node);
    if (!binder.follows(Convention.CHAINED_COMPARISONS)
        && node.expression(0) instanceof TestingContext test
        && test.DISTINCT() != null) {
      // In the standard, IS holds less tightly than a comparison.
      Condition inner =
          binder.comparisons.compareRows(
              comparison(node.comparator()),
              Vector.of(expressions.value(test.value())),
              operand(node.expression(1)));
      Condition same =
          binder.comparisons.same(operand(test.expression()), Vector.of(Typed.of(inner)));
      return test.NOT() == null ? new Condition.Not(same) : same;
    }

    for (ExpressionContext array : underAny(node.expression(1))) {
      return overArray(node.expression(0), node.comparator(), false, array);
    }
    Seq<Typed> left = operand(node.expression(0));
    Seq<Typed> right = operand(node.expression(1));
    if (left.size() > 1) {
      requireSeenNulls(node, "a comparison of rows");
    }
    return node.comparator().getStart().getText().equals("<=>")
        ? binder.comparisons.same(left, right)
        : binder.comparisons.compareRows(comparison(node.comparator()), left, right);
  }

  /**
   * {@code = ANY} is IN and {@code <> ALL} is NOT IN; {@code c} for all is NOT {@code c} for none.
   */
  Condition quantified(QuantifiedContext node) {
    new Precedence(binder).check(node);
    if (node.query() == null) {
      return overArray(
          node.expression(0), node.comparator(), node.ALL() != null, node.expression(1));
    }
    Comparison comparison = comparison(node.comparator());
    Seq<Typed> left = expressions.row(node.expression(0));
    BoundQuery query = members(left, comparison, node.query());
    if (comparison == Comparison.EQUAL && node.ALL() == null) {
      return in(Condition.Polarity.POSITIVE, left, query);
    }
    requireSeenNulls(node, "a comparison with ANY or ALL");
    if (binder.follows(Convention.WEAK_TYPING)
        && left.head().type() != SqlType.TEXT
        && query.shapes().head().type() == SqlType.TEXT
        && comparison != Comparison.NOT_EQUAL) {
      throw Rejection.unsupported(
          "ANY or ALL of texts beside another type, where the engine may take their least or greatest");
    }
    OpenFrom rows = query.open(binder.freshId(), "q");
    Condition test =
        binder.comparisons.compareRows(
            comparison, left.map(Typed::rounded), rows.fields().map(Field::value));
    Condition sought =
        rows.close().condition(node.ALL() == null ? test : new Condition.Not(test), 0);
    return negatedIf(node.ALL(), new Condition.Any(rows.tables().head(), sought));
  }

  /** ANY and SOME are not reserved, so before anything but a query they parse as a call. */
  private static Option<ExpressionContext> underAny(ParserRuleContext operand) {
    return ExpressionBinder.core(operand) instanceof CallContext call
            && (call.functionName().getStart().getType() == SqlParser.ANY
                || call.functionName().getStart().getType() == SqlParser.SOME)
            && call.expression().size() == 1
        ? Option.of(call.expression(0))
        : Option.none();
  }

  private Condition overArray(
      ExpressionContext sought,
      ComparatorContext comparator,
      boolean all,
      ExpressionContext array) {
    Comparison comparison = comparison(comparator);
    for (Seq<Typed> elements : elements(array)) {
      Seq<Typed> left = expressions.row(sought);

      Seq<Condition> tests =
          elements.map(
              it ->
                  binder.comparisons.compareRows(
                      comparison, left, Vector.of(binder.comparisons.beside(left.head(), it))));
      return all ? Condition.all(tests) : Condition.any(tests);
    }
    String operator = comparison.symbol() + (all ? " ALL" : " ANY");
    return binder.coercions.condition(
        new Operation(
                binder,
                operator.toLowerCase(Locale.ROOT).replace(" ", ""),
                "($1 " + operator + " ($2))",
                Vector.of(sought, array).map(expressions::value))
            .test());
  }

  Condition testing(TestingContext node) {
    Condition.Polarity polarity = polarity(node.NOT());
    if (node.NULL() != null) {
      return isNull(polarity, node.expression());
    }
    if (node.UNKNOWN() != null) {
      if (binder.follows(Convention.SAME_AS_TRUE_IS_TRUE)
          && expressions.scope.find(binder.names, Option.none(), "unknown").isDefined()) {
        throw Rejection.unsupported("IS UNKNOWN beside a column of that name");
      }
      return new Condition.IsNull(
          polarity,
          binder.coercions.to(expressions.value(node.expression()), SqlType.BOOLEAN).term());
    }
    LiteralContext truth =
        node.value() != null
                && ExpressionBinder.core(node.value()) instanceof LiteralContext literal
            ? literal
            : null;
    if (node.value() != null) {
      boolean testsTruth =
          truth != null
              && (truth.TRUE() != null || truth.FALSE() != null)
              && (node.DISTINCT() == null || binder.follows(Convention.SAME_AS_TRUE_IS_TRUE));
      Condition same =
          truth != null && testsTruth
              ? isTrue(truth.FALSE(), node.expression())
              : binder.comparisons.same(operand(node.expression()), operand(node.value()));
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
      return match(regular.NOT(), subject, regular, regular.value());
    }
    if (predicate instanceof LikeContext like) {
      return match(
          like.getStart().getText().startsWith("!") ? like.operator : like.NOT(),
          subject,
          like,
          like.value());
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
      return negatedIf(list.NOT(), among(row, Vector.ofAll(list.expression())));
    }
    InQueryContext in = (InQueryContext) predicate;
    return in(
        polarity(in.NOT()),
        row,
        in.query() != null
            ? members(row, Comparison.EQUAL, in.query())
            : binder.subqueries(expressions.scope).table(in.qualifiedName()));
  }

  private Condition match(
      @Nullable Object not,
      ValueContext subject,
      PredicateContext match,
      List<ValueContext> patterns) {
    if (not != null && underAny(patterns.get(0)).isDefined()) {
      throw Rejection.unsupported("a negated match with ANY");
    }
    return negatedIf(
        not, binder.coercions.condition(expressions.operators().match(subject, match, patterns)));
  }

  private Condition isNull(Condition.Polarity polarity, ExpressionContext row) {
    return Condition.all(
        expressions.row(row).map(part -> new Condition.IsNull(polarity, part.term())));
  }

  private Condition isTrue(@Nullable Object falseKeyword, ExpressionContext operand) {
    return new Condition.IsTrue(negatedIf(falseKeyword, expressions.condition(operand)));
  }

  private void requireSeenNulls(ParserRuleContext node, String comparison) {
    if (binder.follows(Convention.COMPARISONS_HIDE_NULLS) && !isOnlyTested(node)) {
      throw Rejection.unsupported(comparison + " as a value");
    }
  }

  /** Whether an expression is the condition of a clause, or an operand of AND or OR. */
  private static boolean isOnlyTested(ParserRuleContext node) {
    ParserRuleContext parent = node.getParent();
    return (parent instanceof NegationContext || ExpressionBinder.core(parent) != parent)
        ? isOnlyTested(parent)
        : parent instanceof WhereContext
            || parent instanceof JoinConditionContext
            || parent instanceof SelectContext
            || parent instanceof ConjunctionContext
            || parent instanceof DisjunctionContext
            || (parent instanceof ConditionalContext choice
                && choice.subject == null
                && choice.when.contains(node));
  }

  /** The elements of an array that is written out, under any casts. */
  private Option<Seq<Typed>> elements(ParserRuleContext array) {
    ParserRuleContext core = ExpressionBinder.core(array);
    if (core instanceof PostfixCastContext cast) {
      TypeName type = new TypeNames(binder).of(cast.typeName()).element();
      return elements(cast.value())
          .flatMap(
              all -> Rejection.ifSupported(() -> all.map(it -> binder.casts.written(it, type))));
    }
    return core instanceof ArrayValueContext list && !list.expression().isEmpty()
        ? Option.of(binder.coercions.merged(expressions.operators().elements(list)))
        : Option.none();
  }

  private Condition among(Seq<Typed> row, Seq<ExpressionContext> list) {
    Seq<Seq<Typed>> items =
        list.map(
            item -> {
              Seq<Typed> parts = expressions.row(item);
              if (parts.size() != row.size()) {
                Rejection.locating(item, () -> binder.comparisons.same(row, parts));
              }
              return parts;
            });
    if (row.size() > 1
        && binder.follows(Convention.WEAK_TYPING)
        && items.exists(item -> item.zip(row).exists(it -> isReadOtherwise(it._1, it._2)))) {
      throw Rejection.unsupported(
          "a list of rows whose types or collations differ from those of the row sought");
    }
    Seq<Seq<Typed>> columns =
        Vector.tabulate(
            row.size(), i -> binder.comparisons.listed(items.map(item -> item.get(i)), row.get(i)));
    IntFunction<Condition> isItem =
        item ->
            Condition.all(
                Vector.tabulate(
                    row.size(),
                    i ->
                        binder.comparisons.compareUnrounded(
                            Comparison.EQUAL, row.get(i), columns.get(i).get(item))));
    return Condition.any(
        Vector.tabulate(
            list.size(), item -> Rejection.locating(list.get(item), () -> isItem.apply(item))));
  }

  /** In a list of rows, one such item may decide how all in its column are compared. */
  private static boolean isReadOtherwise(Typed item, Typed sought) {
    Seq<SqlType> types = Vector.of(item, sought).reject(Typed::isNullLiteral).map(Typed::type);
    return TextOrder.overrides(item.shape(), sought.shape())
        || (types.contains(SqlType.TEXT)
            && types.exists(it -> it != SqlType.TEXT && !it.isTemporal()));
  }

  /**
   * The subquery of IN, ANY or ALL. MySQL may or may not merge its texts, or take their least or
   * greatest, before it compares them.
   */
  private BoundQuery members(Seq<Typed> sought, Comparison comparison, QueryContext written) {
    BoundQuery query = binder.subqueries(expressions.scope).query(written, QueryUse.MEMBERS);
    boolean orders = comparison != Comparison.EQUAL && comparison != Comparison.NOT_EQUAL;
    if (binder.follows(Convention.DROPS_GROUP_BY_UNDER_IN)
        && sought.zip(query.shapes()).exists(it -> TextOrder.overrides(it._1.shape(), it._2))
        && (orders
            || !Parsing.below(QuantifierContext.class, written).isEmpty()
            || !Parsing.below(SetOperatorContext.class, written).isEmpty())) {
      throw Rejection.unsupported(
              "a subquery whose texts are merged or ordered under one collation, and compared under another")
          .at(written);
    }
    return query;
  }

  private Condition in(Condition.Polarity polarity, Seq<Typed> row, BoundQuery query) {
    Comparisons.requireSameLength(row.size(), query.shapes().size());

    int id = binder.freshId();
    Seq<Comparisons.Operands> pairs =
        row.zipWith(
            query.columns(id),
            (a, b) ->
                binder.comparisons.operands(
                    a.rounded(), binder.comparisons.beside(a, b.rounded())));
    return new Condition.In(
        polarity,
        pairs.map(Comparisons.Operands::left),
        query.withColumns(id, pairs.map(pair -> Typed.of(pair.right()))).query());
  }

  private Condition between(Typed value, BetweenContext node) {
    Seq<Typed> written = expressions.values(node.value()).prepend(value);
    Option<Seq<Typed>> alike = Rejection.ifSupported(() -> binder.comparisons.alike(written));
    if (alike.isEmpty()) {
      return binder.coercions.condition(
          new Operation(binder, "between", "($1 BETWEEN $2 AND $3)", written)
              .opaque("BETWEEN on these types", Option.of(Shape.of(SqlType.BOOLEAN))));
    }
    Seq<Typed> all = alike.get();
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
        .map(expressions::scalar);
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
