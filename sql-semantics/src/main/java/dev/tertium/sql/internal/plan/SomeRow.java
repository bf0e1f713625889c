package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.plan.runtime.Criterion;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.internal.plan.runtime.RunSlot;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.Value;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/**
 * ANY and ALL: the disjunction of a test over the rows of a table.
 *
 * <p>Where the test compares a value from outside with a key of the row, four rows stand for all:
 * those with the least key, the greatest, a NULL, and that very value. Values are totally ordered,
 * so every other row compares with the value as one of these does.
 */
final class SomeRow implements Function<Run, Truth> {
  private record Sides(Expression subject, Expression key) {}

  private final Operator table;
  private final int slot;
  private final Criterion test;
  private final @Nullable Sides sides;
  private final RunSlot<Witnesses> cell;

  SomeRow(Condition.Any any, PlanScope outer) {
    RowLayout layout = outer.layout();
    table = outer.keptTable(any.rows());
    slot = layout.newSlot();
    cell = layout.newCell();
    PlanScope scope = outer.push(slot);
    Condition atom = any.test() instanceof Condition.Not not ? not.operand() : any.test();
    if (atom instanceof Condition.Holds holds && holds.predicate() instanceof Comparison) {
      RowLayout.Traced<Expression> left = layout.trace(() -> scope.term(holds.arguments().get(0)));
      RowLayout.Traced<Expression> right = layout.trace(() -> scope.term(holds.arguments().get(1)));
      Criterion comparison = new ConditionCompiler(scope).holds(holds, left.code(), right.code());
      test =
          any.test() instanceof Condition.Not
              ? run -> Sem3.INSTANCE.bneg(comparison.test(run))
              : comparison;
      BitSet others = right.slots();
      others.clear(slot);
      sides =
          others.isEmpty() && !left.slots().get(slot) ? new Sides(left.code(), right.code()) : null;
    } else {
      test = scope.condition(any.test());
      sides = null;
    }
  }

  @Override
  public Truth apply(Run run) {
    ListIterable<Tuple> rows = candidates(table.rows(run), run);
    Truth result = Truth.FALSE;
    for (int i = 0; i < rows.size() && result != Truth.TRUE; i++) {
      run.countRow();
      run.slots[slot] = rows.get(i);
      result = Sem3.INSTANCE.bor(result, test.test(run));
    }
    return result;
  }

  @SuppressWarnings("ReferenceEquality") // The same list means that the table has not changed.
  private ListIterable<Tuple> candidates(ListIterable<Tuple> rows, Run run) {
    if (sides == null || rows.isEmpty() || !run.isWorthHashing(rows.size())) {
      return rows;
    }
    Witnesses witnesses = run.get(cell);
    if (witnesses == null || witnesses.rows != rows) {
      witnesses = witnesses(rows, sides.key, run);
      run.put(cell, witnesses);
    }
    FastList<Tuple> few = new FastList<>();
    for (Value key :
        List.of(witnesses.least, witnesses.greatest, Value.NULL, sides.subject.evaluate(run))) {
      Tuple row = witnesses.byKey.get(key);
      if (row != null) {
        few.add(row);
      }
    }
    return few;
  }

  private Witnesses witnesses(ListIterable<Tuple> rows, Expression key, Run run) {
    Map<Value, Tuple> byKey = new HashMap<>();
    for (Tuple row : rows) {
      run.countRow();
      run.slots[slot] = row;
      byKey.put(key.evaluate(run), row);
    }
    Value least =
        byKey.keySet().stream().filter(Value::isNotNull).min(Value::compareTo).orElse(Value.NULL);
    return new Witnesses(rows, byKey, least, Collections.max(byKey.keySet()));
  }

  private record Witnesses(
      ListIterable<Tuple> rows, Map<Value, Tuple> byKey, Value least, Value greatest) {}
}
