package dev.tertium.sql.internal.plan;

import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.RunSlot;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.logic.Truth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** What one compilation has handed out so far: slots, cells and sites. */
final class RowLayout {
  /** Whether the plan reports coverage. */
  enum Mode {
    PLAIN,
    OBSERVED
  }

  /** Some code, and the fields that it reads from slots that it does not fill itself. */
  record Traced<T>(T code, List<Expression.Field> reads) {
    BitSet slots() {
      BitSet slots = new BitSet();
      reads.forEach(field -> slots.set(field.slot()));
      return slots;
    }
  }

  private final Logic logic;
  private final Mode mode;
  private final List<Object> sites = new ArrayList<>();
  private final List<Expression.Field> reads = new ArrayList<>();
  private int slots;
  private int cells;

  RowLayout(Logic logic, Mode mode) {
    this.logic = logic;
    this.mode = mode;
  }

  /** What a predicate says of a NULL. */
  Truth maybe() {
    return logic == Logic.THREE_VALUED ? Truth.UNKNOWN : Truth.FALSE;
  }

  boolean isObserved() {
    return mode == Mode.OBSERVED;
  }

  /** No two tables share a slot, since a row is pushed on while the rows it came from are live. */
  int newSlot() {
    return slots++;
  }

  <T> RunSlot<T> newCell() {
    return new RunSlot<>(cells++);
  }

  int newSite(Object syntax) {
    if (isObserved()) {
      sites.add(syntax);
    }
    return sites.size() - 1;
  }

  Expression.Field read(int slot, int column) {
    Expression.Field field = new Expression.Field(slot, column);
    reads.add(field);
    return field;
  }

  /** Compiles something, and notes what it reads from the slots that there were before. */
  <T> Traced<T> trace(Supplier<T> compilation) {
    int firstRead = reads.size();
    int firstOwnSlot = slots;
    T code = compilation.get();
    List<Expression.Field> free = new ArrayList<>();
    for (int i = firstRead; i < reads.size(); i++) {
      if (reads.get(i).slot() < firstOwnSlot) {
        free.add(reads.get(i));
      }
    }
    return new Traced<>(code, free);
  }

  int slots() {
    return slots;
  }

  int cells() {
    return cells;
  }

  List<Object> sites() {
    return sites;
  }
}
