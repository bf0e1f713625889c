package dev.tertium.sql.internal.plan;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.plan.runtime.Criterion;
import dev.tertium.sql.internal.plan.runtime.Expression;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One operand of the ANDs of a WHERE or an ON.
 *
 * @param slots the slots that it reads
 * @param equations the two ways to read it as an equation, if it is one
 */
record Conjunct(Criterion test, BitSet slots, List<Equation> equations) {
  /** Whether NULL is equal to NULL. */
  enum Nulls {
    DIFFER,
    MATCH
  }

  /** key = probe, with the slots that each side reads. */
  record Equation(
      Expression key, BitSet keySlots, Expression probe, BitSet probeSlots, Nulls nulls) {}

  static List<Conjunct> of(Condition condition, PlanScope scope) {
    List<Conjunct> conjuncts = new ArrayList<>();
    for (Condition operand : ConditionCompiler.conjuncts(condition)) {
      if (operand != Condition.Literal.TRUE) {
        conjuncts.add(compile(operand, scope));
      }
    }
    return conjuncts;
  }

  static Criterion[] tests(List<Conjunct> conjuncts) {
    Criterion[] tests = new Criterion[conjuncts.size()];
    for (int i = 0; i < tests.length; i++) {
      tests[i] = conjuncts.get(i).test;
    }
    return tests;
  }

  private static Conjunct compile(Condition condition, PlanScope scope) {
    ConditionCompiler compiler = new ConditionCompiler(scope);
    if (condition instanceof Condition.Holds holds && holds.predicate() == Comparison.EQUAL) {
      return equation(
          holds.arguments(), Nulls.DIFFER, scope, (a, b) -> compiler.holds(holds, a, b));
    }
    if (condition instanceof Condition.Same same) {
      Seq<Term> sides = Vector.of(same.left(), same.right());
      return equation(sides, Nulls.MATCH, scope, (a, b) -> compiler.same(same, a, b));
    }
    RowLayout.Traced<Criterion> test = scope.layout().trace(() -> scope.condition(condition));
    return new Conjunct(test.code(), test.slots(), List.of());
  }

  private static Conjunct equation(
      Seq<Term> sides,
      Nulls nulls,
      PlanScope scope,
      BiFunction<Expression, Expression, Criterion> test) {
    RowLayout.Traced<Expression> left = scope.layout().trace(() -> scope.term(sides.get(0)));
    RowLayout.Traced<Expression> right = scope.layout().trace(() -> scope.term(sides.get(1)));
    BitSet leftSlots = left.slots();
    BitSet rightSlots = right.slots();
    BitSet both = left.slots();
    both.or(rightSlots);
    return new Conjunct(
        test.apply(left.code(), right.code()),
        both,
        List.of(
            new Equation(left.code(), leftSlots, right.code(), rightSlots, nulls),
            new Equation(right.code(), rightSlots, left.code(), leftSlots, nulls)));
  }

  /** Whether it reads this slot and no other. */
  boolean isLocalTo(int slot) {
    return isOnly(slots, slot);
  }

  /**
   * The equation by which the rows of a slot can be looked up from other slots, if there is one.
   */
  @Nullable Equation lookupOf(int slot) {
    for (Equation equation : equations) {
      if (isOnly(equation.keySlots, slot)
          && !equation.probeSlots.isEmpty()
          && !equation.probeSlots.get(slot)) {
        return equation;
      }
    }
    return null;
  }

  private static boolean isOnly(BitSet slots, int slot) {
    return slots.get(slot) && slots.cardinality() == 1;
  }
}
