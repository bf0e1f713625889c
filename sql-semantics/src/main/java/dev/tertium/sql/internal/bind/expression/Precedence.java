package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AtomContext;
import dev.tertium.sql.internal.parse.SqlParser.BinaryContext;
import dev.tertium.sql.internal.parse.SqlParser.ComparingContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.IntervalContext;
import dev.tertium.sql.internal.parse.SqlParser.LikeContext;
import dev.tertium.sql.internal.parse.SqlParser.PredicatedContext;
import dev.tertium.sql.internal.parse.SqlParser.QuantifiedContext;
import dev.tertium.sql.internal.parse.SqlParser.TestingContext;
import dev.tertium.sql.internal.parse.SqlParser.ValueContext;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The one grammar brackets operators in one way. Where an engine would bracket an expression in
 * another, it is refused.
 */
record Precedence(Binder binder) {
  private static final Set<String> SHIFTS = Set.of("<<", ">>");
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%", "^");
  private static final Set<String> ORDERS = Set.of("<", "<=", ">", ">=");

  void check(BinaryContext node) {
    String operator = node.operator.getText();
    String before = node.value(0) instanceof BinaryContext left ? left.operator.getText() : "";
    boolean tighter =
        (operator.equals("&") && before.equals("|"))
            || (SHIFTS.contains(operator) && (before.equals("&") || before.equals("|")));
    if (tighter && binder.follows(Convention.TIGHT_BITWISE_AND)) {
      throw refusal(operator + " after " + before);
    }
    if (binder.follows(Convention.LOOSE_PREFIX_OPERATORS)
        && ARITHMETIC.contains(operator)
        && endsWithPrefix(node.value(0))) {
      throw refusal("arithmetic after ~ or @");
    }
  }

  void check(ComparingContext node) {
    Predicate<ExpressionContext> isTest =
        it -> !(it instanceof PredicatedContext plain) || plain.predicate() != null;
    boolean orders = ORDERS.contains(node.comparator().getStart().getText());
    boolean chained =
        binder.follows(Convention.CHAINED_COMPARISONS)
            && (isTest.test(node.expression(1)) || (orders && isTest.test(node.expression(0))));
    if (chained || node.expression(1) instanceof QuantifiedContext) {
      throw refusal("a chain of comparisons");
    }
  }

  void check(QuantifiedContext node) {
    if (node.expression(0) instanceof TestingContext test && test.DISTINCT() != null) {
      throw refusal("ANY or ALL after IS DISTINCT FROM");
    }
  }

  /** As a sign, LIKE holds as tightly as {@code ||}. */
  void check(LikeContext node) {
    if (node.operator != null
        && node.value(0) instanceof BinaryContext pattern
        && !ARITHMETIC.contains(pattern.operator.getText())) {
      throw refusal(pattern.operator.getText() + " after " + node.operator.getText());
    }
  }

  /** In MySQL, what follows an interval and a plus is one whole expression. */
  boolean beginsWithInterval(BinaryContext node) {
    if (!(binder.follows(Convention.LOOSE_INTERVAL_SUM)
        && node.value(0) instanceof AtomContext atom
        && atom.primary() instanceof IntervalContext)) {
      return false;
    }
    if (!(node.getParent() instanceof PredicatedContext whole && whole.predicate() == null)
        || (whole.getParent() instanceof ExpressionContext larger
            && larger.getStop() != node.getStop())) {
      throw refusal("an operator after a sum that begins with INTERVAL");
    }
    return node.operator.getText().equals("+");
  }

  private boolean endsWithPrefix(ValueContext value) {
    if (value instanceof BinaryContext binary) {
      return endsWithPrefix(binary.value(1));
    }
    return value.getStart().getText().equals("~")
        || (value.getStart().getText().equals("@")
            && binder.schema.table(value.getText()).isEmpty());
  }

  private static Rejection refusal(String what) {
    return Rejection.unsupported(what + ", which the engine brackets in its own way")
        .hinting("write parentheses");
  }
}
