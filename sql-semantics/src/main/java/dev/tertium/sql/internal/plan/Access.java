package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.plan.runtime.Criterion;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Index;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.internal.plan.runtime.RunSlot;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.eclipse.collections.api.list.ListIterable;
import org.jspecify.annotations.Nullable;

/**
 * One loop of a join: the rows of a table that some conjuncts admit, given the rows in the other
 * slots. A table that is not tiny is filtered and hashed once, and then only probed.
 */
final class Access {
  final int slot;
  final List<Conjunct> conjuncts;

  private final Criterion[] all;
  private final Criterion[] local;
  private final Criterion[] residual;
  private final Expression[] keys;
  private final Expression[] probes;
  private final Conjunct.Nulls[] nulls;
  private final RunSlot<Index> cell;

  Access(int slot, List<Conjunct> conjuncts, RowLayout layout) {
    List<Conjunct> own = new ArrayList<>();
    List<Conjunct> others = new ArrayList<>();
    List<Conjunct.Equation> equations = new ArrayList<>();
    for (Conjunct conjunct : conjuncts) {
      Conjunct.Equation equation = conjunct.lookupOf(slot);
      if (equation != null) {
        equations.add(equation);
      } else {
        (conjunct.isLocalTo(slot) ? own : others).add(conjunct);
      }
    }
    this.slot = slot;
    this.conjuncts = conjuncts;
    this.all = Conjunct.tests(conjuncts);
    this.local = Conjunct.tests(own);
    this.residual = Conjunct.tests(others);
    this.keys = new Expression[equations.size()];
    this.probes = new Expression[equations.size()];
    this.nulls = new Conjunct.Nulls[equations.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = equations.get(i).key();
      probes[i] = equations.get(i).probe();
      nulls[i] = equations.get(i).nulls();
    }
    this.cell = layout.newCell();
  }

  /** Whether an equation leads from the other slots to its rows. */
  boolean looksUp() {
    return keys.length > 0;
  }

  /** Puts a row in the slot, and tells whether the conjuncts admit it. */
  boolean admits(Run run, Tuple row) {
    run.slots[slot] = row;
    return run.admits(all);
  }

  /** Whether no row can be admitted, whatever is in the other slots. */
  boolean isHopeless(Run run, ListIterable<Tuple> rows) {
    Index index = index(run, rows);
    return index == null ? rows.isEmpty() : index.isEmpty();
  }

  /** Puts each admitted row in the slot and gives its position to a body, until that says false. */
  boolean each(Run run, ListIterable<Tuple> rows, IntPredicate body) {
    Index index = index(run, rows);
    if (index == null) {
      return scan(run, rows, body);
    }
    Object key;
    try {
      key = key(probes, run);
    } catch (EvaluationException e) {
      return scan(run, rows, body);
    }
    if (key == null) {
      return true;
    }
    for (int at = index.first(key); at != Index.END; at = index.next(at)) {
      run.countRow();
      run.slots[slot] = rows.get(at);
      if (run.admits(residual) && !body.test(at)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Hands the rows of another slot to a sink that probes these rows, reading ahead if that pays.
   */
  boolean probeFrom(
      Operator source, int sourceSlot, ListIterable<Tuple> rows, Run run, Predicate<Tuple> sink) {
    Index index = (run.isLarge(rows.size()) && looksUp()) ? index(run, rows) : null;
    if (index == null) {
      return source.each(run, sink);
    }
    ReadAhead ahead = new ReadAhead(index, rows, row -> probeOf(row, sourceSlot, run), sink);
    return source.each(run, ahead::add) && ahead.flush();
  }

  private @Nullable Object probeOf(Tuple row, int sourceSlot, Run run) {
    run.slots[sourceSlot] = row;
    try {
      return key(probes, run);
    } catch (EvaluationException e) {
      return null;
    }
  }

  private boolean scan(Run run, ListIterable<Tuple> rows, IntPredicate body) {
    for (int at = 0, size = rows.size(); at < size; at++) {
      run.countRow();
      if (admits(run, rows.get(at)) && !body.test(at)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Index index(Run run, ListIterable<Tuple> rows) {
    if (residual.length == all.length || !run.isWorthHashing(rows.size())) {
      return null;
    }
    Index index = run.get(cell);
    if (index == null || !index.isOf(rows)) {
      index = build(run, rows);
      run.put(cell, index);
    }
    return index.isAbandoned() ? null : index;
  }

  /** Goes backwards, so that rows with one key are found in the order of the table. */
  private Index build(Run run, ListIterable<Tuple> rows) {
    Index index = new Index(rows);
    try {
      for (int at = rows.size() - 1; at >= 0; at--) {
        run.countRow();
        run.slots[slot] = rows.get(at);
        Object key = run.admits(local) ? key(keys, run) : null;
        if (key != null) {
          index.prepend(key, at);
        }
      }
    } catch (EvaluationException e) {
      index.abandon();
    }
    return index;
  }

  /** The values of one side of the equations, or null if they can be equal to nothing. */
  private @Nullable Object key(Expression[] sides, Run run) {
    if (sides.length == 1) {
      Value value = sides[0].evaluate(run);
      return value instanceof Value.Null && nulls[0] == Conjunct.Nulls.DIFFER ? null : value;
    }
    Tuple values = Expression.row(sides, run);
    for (int i = 0; i < sides.length; i++) {
      if (values.get(i) instanceof Value.Null && nulls[i] == Conjunct.Nulls.DIFFER) {
        return null;
      }
    }
    return values;
  }
}
