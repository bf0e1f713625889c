package dev.tertium.sql.trace;

import dev.tertium.relation.Relation;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.calculus.reference.Environment;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.internal.calculus.reference.Observer;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Writes down the calls of one evaluation, as far as its budget goes. */
final class Recorder<B> implements Observer<B, BigInteger> {
  private static final int ROWS_PER_OPERATOR = 500;
  private static final int EVENTS = 200_000;
  private static final long LARGEST_PRODUCT = 1_000_000;

  /** Within so many subqueries, an operator has the reasons of one row only. */
  private static final int DEEP = 3;

  private final Interpretation<B, BigInteger> meaning;
  private final Budget budget;
  private final Deque<Frame> running = new ArrayDeque<>();
  private final List<Event> roots = new ArrayList<>();
  private final SubqueryCache<B> cache = new SubqueryCache<>();
  private int recorded;

  /** An event that is under way. */
  private static final class Frame {
    final Event event;
    final boolean kept;
    final int nesting;
    int conditions;
    int terms;
    long product = 1;

    Frame(Event event, boolean kept, int nesting) {
      this.nesting = nesting;
      this.event = event;
      this.kept = kept;
    }
  }

  private Recorder(Sem<B> sem, Database database, Budget budget) {
    this.budget = budget;
    meaning = Interpretation.ofBags(sem, database).observedBy(this);
  }

  static <B> Event record(Sem<B> sem, Database database, Query query, Budget budget) {
    Recorder<B> recorder = new Recorder<>(sem, database, budget);
    recorder.meaning.query(query);
    return recorder.roots.get(0);
  }

  @Override
  public Relation<BigInteger> query(
      Query query, Environment<BigInteger> environment, Supplier<Relation<BigInteger>> step) {
    Supplier<Relation<BigInteger>> watched =
        () -> watch(query, environment, step, relation -> relation);
    return running.isEmpty() || running.getFirst().kept
        ? watched.get()
        : cache.query(query, environment, watched);
  }

  @Override
  public Relation<BigInteger> table(
      Binding table, Environment<BigInteger> environment, Supplier<Relation<BigInteger>> step) {
    Supplier<Relation<BigInteger>> named =
        () -> {
          running.getFirst().event.binding = Option.of(table);
          return step.get();
        };
    Relation<BigInteger> rows = watch(table.table(), environment, named, relation -> relation);
    Frame reader = running.getFirst();
    if (!(reader.event.node instanceof Table.Lateral)) {
      reader.product *= Math.max(1, rows.supp().size());
    }
    if (reader.product > LARGEST_PRODUCT) {
      throw new EvaluationException("a product of more than a million rows is too large to trace");
    }
    return rows;
  }

  @Override
  public Relation<BigInteger> stage(Stage stage, Relation<BigInteger> relation) {
    running.getFirst().event.stages.put(stage, relation);
    return relation;
  }

  @Override
  public B condition(Condition condition, Environment<BigInteger> environment, Supplier<B> step) {
    Supplier<B> whole =
        () -> {
          B value = step.get();
          Frame frame = running.getFirst();
          if (frame.kept && frame.event.children.size() == 1) {
            catchUp(condition, environment);
          }
          return value;
        };
    return watch(condition, environment, whole, this::truth);
  }

  @Override
  public Value term(Term term, Environment<BigInteger> environment, Supplier<Value> step) {
    boolean plain = term instanceof Term.Attribute || term instanceof Term.Constant;
    return plain && running.getFirst().event.isRelational()
        ? step.get()
        : watch(term, environment, step, value -> value);
  }

  /** AND and OR skip a right side that cannot matter, but a student wants to see it. */
  private void catchUp(Condition condition, Environment<BigInteger> environment) {
    try {
      if (condition instanceof Condition.And and) {
        meaning.condition(and.right(), environment);
      } else if (condition instanceof Condition.Or or) {
        meaning.condition(or.right(), environment);
      }
    } catch (EvaluationException expected) {
      // The left side guarded against this error, so the right one has no value to show.
    }
  }

  private <R> R watch(
      Node node, Environment<BigInteger> environment, Supplier<R> step, Function<R, ?> result) {
    if (budget.isExpired()) {
      throw new EvaluationException("the evaluation takes too long to trace");
    }
    Option<Frame> above = Option.of(running.peekFirst());
    Event event = new Event(node, environment.rows(), above.map(frame -> frame.event));
    boolean kept = above.forAll(frame -> frame.kept && (!event.readsRow() || admits(frame, node)));
    int nesting = above.fold(() -> 0, frame -> frame.nesting) + (event.readsRow() ? 1 : 0);
    running.push(new Frame(event, kept, nesting));
    try {
      R value = step.get();
      event.finish(result.apply(value));
      if (kept) {
        recorded++;
        above.map(frame -> frame.event.children).getOrElse(roots).add(event);
      }
      return value;
    } finally {
      running.pop();
    }
  }

  private boolean admits(Frame operator, Node node) {
    int number = node instanceof Condition ? ++operator.conditions : ++operator.terms;
    return recorded < EVENTS && number <= (operator.nesting >= DEEP ? 1 : ROWS_PER_OPERATOR);
  }

  private Truth truth(B value) {
    if (meaning.sem().isTrue(value)) {
      return Truth.TRUE;
    }
    return meaning.sem().isFalse(value) ? Truth.FALSE : Truth.UNKNOWN;
  }
}
