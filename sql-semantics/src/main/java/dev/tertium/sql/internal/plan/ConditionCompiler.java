package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Criterion;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Compiles a condition, by cases. Boolean logic is Kleene's with FALSE for {@code bmaybe}. */
record ConditionCompiler(PlanScope scope) implements Condition.Visitor<Criterion> {
  private static final int SHORTEST_HASHED_LIST = 3;

  static Truth truth(boolean holds) {
    return holds ? Truth.TRUE : Truth.FALSE;
  }

  private static Truth negation(Truth truth) {
    return truth == Truth.UNKNOWN ? truth : truth(truth == Truth.FALSE);
  }

  /** The operands of the outermost ANDs, in order. */
  static List<Condition> conjuncts(Condition condition) {
    return operands(condition, Condition.And.class, Condition.And::left, Condition.And::right);
  }

  private static <C> List<Condition> operands(
      Condition whole, Class<C> kind, Function<C, Condition> left, Function<C, Condition> right) {
    List<Condition> operands = new ArrayList<>();
    Deque<Condition> pending = new ArrayDeque<>();
    pending.push(whole);
    while (!pending.isEmpty()) {
      Condition next = pending.pop();
      if (kind.isInstance(next)) {
        pending.push(right.apply(kind.cast(next)));
        pending.push(left.apply(kind.cast(next)));
      } else {
        operands.add(next);
      }
    }
    return operands;
  }

  @Override
  public Criterion literal(Condition.Literal literal) {
    Truth value = truth(literal == Condition.Literal.TRUE);
    return run -> value;
  }

  @Override
  public Criterion isNull(Condition.IsNull test) {
    Expression term = scope.term(test.term());
    boolean positive = test.polarity() == Condition.Polarity.POSITIVE;
    return atom(test, run -> truth((term.evaluate(run) instanceof Value.Null) == positive));
  }

  @Override
  public Criterion holds(Condition.Holds holds) {
    return holds(holds, scope.terms(holds.arguments()));
  }

  /** The predicate on arguments that are compiled already. */
  Criterion holds(Condition.Holds holds, Expression... arguments) {
    Truth maybe = scope.layout().maybe();
    BasePredicate predicate = holds.predicate();
    if (predicate instanceof Comparison comparison) {
      return atom(holds, comparison(comparison, arguments[0], arguments[1], maybe));
    }
    if (predicate == StandardPredicate.LIKE
        && arguments[1] instanceof Expression.Known known
        && known.value().isNotNull()) {
      LikePattern pattern = LikePattern.of(known.value().toString());
      return atom(
          holds,
          run -> {
            Value text = arguments[0].evaluate(run);
            return text.isNull() ? maybe : truth(pattern.matches(text.toString()));
          });
    }
    return atom(
        holds,
        run -> {
          Value[] values = new Value[arguments.length];
          boolean hasNull = false;
          for (int i = 0; i < values.length; i++) {
            values[i] = arguments[i].evaluate(run);
            hasNull |= values[i].isNull();
          }
          return hasNull ? maybe : truth(predicate.test(Array.of(values)));
        });
  }

  private static Criterion comparison(
      Comparison comparison, Expression left, Expression right, Truth maybe) {
    Truth less = truth(comparison.accepts(-1));
    Truth equal = truth(comparison.accepts(0));
    Truth greater = truth(comparison.accepts(1));
    return run -> {
      Value a = left.evaluate(run);
      Value b = right.evaluate(run);
      if (a instanceof Value.Null || b instanceof Value.Null) {
        return maybe;
      }
      int order =
          a instanceof Value.Int x && b instanceof Value.Int y
              ? Long.compare(x.value(), y.value())
              : a.compareTo(b);
      return order < 0 ? less : order > 0 ? greater : equal;
    };
  }

  @Override
  public Criterion in(Condition.In in) {
    Expression[] terms = scope.terms(in.terms());
    Memo<Members> members =
        Memo.of(
            scope.layout(),
            () -> {
              Operator query = scope.query(in.query());
              return run -> new Members(query.rows(run));
            },
            Members::size);
    Truth maybe = scope.layout().maybe();
    boolean positive = in.polarity() == Condition.Polarity.POSITIVE;
    return atom(
        in,
        run -> {
          Tuple tuple = Expression.row(terms, run);
          Truth found = members.get(run).contain(tuple, maybe, run);
          return positive ? found : negation(found);
        });
  }

  @Override
  public Criterion exists(Condition.Exists exists) {
    Memo<Truth> inhabited =
        Memo.of(
            scope.layout(),
            () -> {
              Operator query = scope.query(exists.query());
              return run -> truth(!query.each(run, row -> false));
            },
            truth -> 0);
    return atom(exists, inhabited::get);
  }

  @Override
  public Criterion and(Condition.And and) {
    List<Criterion> parts = new ArrayList<>();
    for (Condition conjunct : conjuncts(and)) {
      parts.add(scope.condition(conjunct));
    }
    return junction(parts, Truth.FALSE);
  }

  @Override
  public Criterion or(Condition.Or or) {
    List<Condition> disjuncts =
        operands(or, Condition.Or.class, Condition.Or::left, Condition.Or::right);
    List<Criterion> parts = new ArrayList<>();
    int start = 0;
    while (start < disjuncts.size()) {
      int end = scope.layout().isObserved() ? start : endOfList(disjuncts, start);
      boolean hashed = end - start >= SHORTEST_HASHED_LIST;
      parts.add(
          hashed ? lookup(disjuncts.subList(start, end)) : scope.condition(disjuncts.get(start)));
      start = hashed ? end : start + 1;
    }
    return junction(parts, Truth.TRUE);
  }

  /** AND or OR: the first operand with the decisive value ends it. */
  private static Criterion junction(List<Criterion> parts, Truth decisive) {
    Criterion[] operands = parts.toArray(new Criterion[0]);
    Truth neutral = negation(decisive);
    return run -> {
      Truth result = neutral;
      for (Criterion operand : operands) {
        Truth value = operand.test(run);
        if (value == decisive) {
          return decisive;
        }
        result = value == Truth.UNKNOWN ? value : result;
      }
      return result;
    };
  }

  /** The end of the run t = k₁, …, t = kₙ that starts at some disjunct. */
  private static int endOfList(List<Condition> disjuncts, int start) {
    int end = start;
    while (end < disjuncts.size()
        && disjuncts.get(end) instanceof Condition.Holds holds
        && holds.predicate() == Comparison.EQUAL
        && side(holds, 1) instanceof Term.Constant
        && side(holds, 0).equals(side(disjuncts.get(start), 0))) {
      end++;
    }
    return end;
  }

  private static Term side(Condition equation, int index) {
    return ((Condition.Holds) equation).arguments().get(index);
  }

  /** t = k₁ OR … OR t = kₙ as one look into a set. */
  private Criterion lookup(List<Condition> equations) {
    java.util.Set<Value> constants = new java.util.HashSet<>();
    equations.forEach(equation -> constants.add(((Term.Constant) side(equation, 1)).value()));
    Expression term = scope.term(side(equations.get(0), 0));
    Truth maybe = scope.layout().maybe();
    Truth absent = constants.contains(Value.NULL) ? maybe : Truth.FALSE;
    return run -> {
      Value value = term.evaluate(run);
      return value instanceof Value.Null ? maybe : constants.contains(value) ? Truth.TRUE : absent;
    };
  }

  @Override
  public Criterion not(Condition.Not not) {
    Criterion operand = scope.condition(not.operand());
    return run -> negation(operand.test(run));
  }

  @Override
  public Criterion any(Condition.Any any) {
    return atom(
        any, Memo.<Truth>of(scope.layout(), () -> new SomeRow(any, scope), truth -> 0)::get);
  }

  @Override
  public Criterion isTrue(Condition.IsTrue test) {
    Criterion operand = scope.condition(test.operand());
    return run -> truth(operand.test(run) == Truth.TRUE);
  }

  @Override
  public Criterion same(Condition.Same same) {
    return same(same, scope.term(same.left()), scope.term(same.right()));
  }

  /** The test on sides that are compiled already. */
  Criterion same(Condition.Same same, Expression left, Expression right) {
    return atom(same, run -> truth(left.evaluate(run).equals(right.evaluate(run))));
  }

  private Criterion atom(Condition condition, Criterion criterion) {
    if (!scope.layout().isObserved()) {
      return criterion;
    }
    int site = scope.layout().newSite(condition);
    return run -> {
      Truth value = criterion.test(run);
      run.hit(
          site,
          switch (value) {
            case FALSE -> BranchCoverage.Outcome.FALSE;
            case UNKNOWN -> BranchCoverage.Outcome.UNKNOWN;
            case TRUE -> BranchCoverage.Outcome.TRUE;
          });
      return value;
    };
  }
}
