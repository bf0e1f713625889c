package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Keyed;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;
import org.jspecify.annotations.Nullable;

/** The state of one aggregate over one group. Its result may be read between additions. */
interface Accumulator {
  /** Takes in a {@link Value}, or for {@link Ordered} a tuple of arguments and sort keys. */
  void add(Object input, Run run);

  Value result(Run run);

  /** COUNT. */
  final class Count implements Accumulator {
    private long count;

    @Override
    public void add(Object input, Run run) {
      count++;
    }

    @Override
    public Value result(Run run) {
      return Value.of(count);
    }
  }

  /** SUM. Integers may wrap around on the way, so that no order of the rows overflows by itself. */
  final class Sum implements Accumulator {
    private final Value ofNone;
    private boolean hasIntegers;
    private long integers;
    private long wraps;
    private @Nullable Value others;

    Sum(Value ofNone) {
      this.ofNone = ofNone;
    }

    @Override
    public void add(Object input, Run run) {
      if (input instanceof Value.Int whole) {
        long sum = integers + whole.value();
        if (((integers ^ sum) & (whole.value() ^ sum)) < 0) {
          wraps += Long.signum(whole.value());
        }
        integers = sum;
        hasIntegers = true;
      } else {
        others = Numbers.add(others == null ? Value.of(0) : others, (Value) input);
      }
    }

    @Override
    public Value result(Run run) {
      if (!hasIntegers) {
        return others == null ? ofNone : others;
      }
      if (others != null) {
        BigInteger whole = BigInteger.valueOf(wraps).shiftLeft(Long.SIZE);
        return Numbers.add(
            others, Value.of(new BigDecimal(whole.add(BigInteger.valueOf(integers)))));
      }
      if (wraps != 0) {
        throw new EvaluationException("an integer is out of range");
      }
      return Value.of(integers);
    }
  }

  /** ANY_VALUE without an order. */
  final class First implements Accumulator {
    private Value first;
    private boolean found;

    First(Value ofNone) {
      this.first = ofNone;
    }

    @Override
    public void add(Object input, Run run) {
      if (!found) {
        first = (Value) input;
        found = true;
      } else if (!first.equals(input)) {
        run.choose(Choices.Kind.GROUP_ROW);
      }
    }

    @Override
    public Value result(Run run) {
      return first;
    }
  }

  /** Any function of one argument, by its definition. */
  final class Fold implements Accumulator {
    private final AggregateFunction function;
    private Value sofar;

    Fold(AggregateFunction function, Value ofNone) {
      this.function = function;
      this.sofar = ofNone;
    }

    @Override
    public void add(Object input, Run run) {
      Tuple arguments = Tuple.of((Value) input);
      sofar =
          sofar.isNull() ? function.ofCopies(arguments, 1) : function.extend(sofar, arguments, 1);
    }

    @Override
    public Value result(Run run) {
      return sofar;
    }
  }

  /** Passes each input on once. */
  final class Distinct implements Accumulator {
    private final UnifiedSet<Object> seen = new UnifiedSet<>();
    private final Accumulator inner;
    private final int site;

    Distinct(Accumulator inner, int site) {
      this.inner = inner;
      this.site = site;
    }

    @Override
    public void add(Object input, Run run) {
      if (seen.add(input)) {
        inner.add(input, run);
      } else {
        run.hit(site, BranchCoverage.Outcome.DUPLICATE_REMOVED);
      }
    }

    @Override
    public Value result(Run run) {
      return inner.result(run);
    }
  }

  /** Any aggregate: keeps what it reads, and folds it in order. */
  final class Ordered implements Accumulator {
    private final List<Keyed> inputs = new ArrayList<>();
    private final Aggregate aggregate;
    private final Value ofNone;

    Ordered(Aggregate aggregate, Value ofNone) {
      this.aggregate = aggregate;
      this.ofNone = ofNone;
    }

    @Override
    public void add(Object input, Run run) {
      Tuple row = (Tuple) input;
      int arity = aggregate.arguments().size();
      inputs.add(new Keyed(row.slice(arity, row.arity()), row.slice(0, arity), inputs.size()));
    }

    @Override
    public Value result(Run run) {
      if (inputs.isEmpty()) {
        return ofNone;
      }
      Keyed.sort(inputs, SortKey.order(aggregate.order()), run);
      AggregateFunction function = aggregate.function();
      if (function == AggregateFunction.ANY_VALUE) {
        if (Keyed.differ(inputs, 0, Keyed.endOfTie(inputs, 0))) {
          run.choose(Choices.Kind.GROUP_ROW);
        }
        return function.ofCopies(inputs.get(0).row(), 1);
      }
      return function == AggregateFunction.STRING_AGG ? joined(run) : folded(function);
    }

    /** The fold would copy the text once for each row. */
    private Value joined(Run run) {
      if (Keyed.haveOpenTie(inputs)) {
        run.choose(Choices.Kind.AGGREGATE_ORDER);
      }
      StringBuilder text = new StringBuilder().append(inputs.get(0).row().get(0));
      for (Keyed input : inputs.subList(1, inputs.size())) {
        run.countRow();
        text.append(input.row().get(1)).append(input.row().get(0));
      }
      return Value.of(text.toString());
    }

    /** The order makes no difference here but to overflows, so it is the reference's. */
    private Value folded(AggregateFunction function) {
      List<Tuple> rows = inputs.stream().map(Keyed::row).sorted().toList();
      Value sofar = function.ofCopies(rows.get(0), 1);
      for (Tuple row : rows.subList(1, rows.size())) {
        sofar = function.extend(sofar, row, 1);
      }
      return sofar;
    }
  }
}
