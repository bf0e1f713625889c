package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.value.SqlType;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.function.IntFunction;

/** One window function over rows that may be present. */
final class WindowEncoder {
  private final ScalarEncoder outer;
  private final SearchEncoding encoding;
  private final Z3Terms f;
  private final WindowCall call;
  private final Seq<Seq<SymbolicValue>> arguments;
  private final Ranking ranking;
  private final Lazy<Seq<ArithExpr<?>>> positions;
  private final Lazy<Seq<ArithExpr<?>>> groups;

  WindowEncoder(
      ScalarEncoder outer, SearchEncoding encoding, WindowCall call, Seq<SymbolicRow> rows) {
    this.outer = outer;
    this.encoding = encoding;
    this.f = encoding.formulas;
    this.call = call;
    this.arguments = rows.map(row -> call.function().arguments().map(outer.under(row)::cell));
    this.ranking = new Ranking(outer, encoding, rows, call.partition(), call.order());
    this.positions = Lazy.of(() -> Vector.tabulate(rows.size(), ranking::position));
    this.groups = Lazy.of(ranking::groups);
  }

  /** Its value in each row. */
  Seq<SymbolicValue> values() {
    if (call.seesTies()) {
      encoding.fixChoice();
    }
    return Vector.tabulate(arguments.size(), this::value);
  }

  private SymbolicValue value(int i) {
    if (call.function() instanceof Aggregate aggregate) {
      AggregateEncoder aggregates = new AggregateEncoder(outer, encoding, f);
      return aggregates.of(aggregate, aggregates.inputs(aggregate, beside(i, j -> sees(i, j))));
    }
    Seq<SymbolicValue> own = arguments.get(i);
    return switch (((Positional) call.function()).kind()) {
      case ROW_NUMBER -> fromOne(f.no, position(i));
      case RANK -> fromOne(f.no, ranking.rank(i));
      case DENSE_RANK -> fromOne(f.no, groups.get().get(i));
      case NTILE -> fromOne(own.head().isNull(), bucket(i, own.head().code()));
      case LEAD -> {
        Seq<SymbolicRow> target =
            beside(i, j -> f.equal(position(j), f.plus(position(i), own.get(1).code())));
        yield unlessNull(
            own.get(1),
            encoding.choose(f.any(target.map(SymbolicRow::present)), first(target), own.get(2)));
      }
      case NTH_VALUE -> unlessNull(own.get(1), nth(i, own.get(1).code()));
      case LAST_VALUE -> nth(i, ranking.count(i, j -> sees(i, j)));
    };
  }

  /** The value in the n-th row of the frame of row i. */
  private SymbolicValue nth(int i, ArithExpr<?> n) {
    ArithExpr<?> skipped = ranking.count(i, j -> f.not(isFromStart(i, j)));
    return first(
        beside(i, j -> f.and(sees(i, j), f.equal(f.plus(position(j), f.one), f.plus(skipped, n)))));
  }

  /** The buckets are as equal as they can be, the larger ones first. */
  private ArithExpr<?> bucket(int i, ArithExpr<?> buckets) {
    ArithExpr<?> size = ranking.count(i, j -> f.yes);
    ArithExpr<?> small = f.over(size, buckets);
    ArithExpr<?> large = f.minus(size, f.times(small, buckets));
    ArithExpr<?> inLarge = f.times(large, f.plus(small, f.one));
    return f.choose(
        f.compare(position(i), Comparison.LESS, inLarge),
        f.over(position(i), f.plus(small, f.one)),
        f.plus(large, f.over(f.minus(position(i), inLarge), small)));
  }

  /** Whether the frame of row i has row j, given that they share a partition. */
  private BoolExpr sees(int i, int j) {
    return f.and(isFromStart(i, j), lies(i, j, Comparison.AT_MOST, call.frame().end()));
  }

  private BoolExpr isFromStart(int i, int j) {
    return lies(i, j, Comparison.AT_LEAST, call.frame().start());
  }

  /** How the distance from row i to row j compares with a bound, if there is one. */
  private BoolExpr lies(int i, int j, Comparison side, Option<BigDecimal> limit) {
    if (limit.isEmpty()) {
      return f.yes;
    }
    ArithExpr<?> bound = f.real(limit.get());
    if (call.frame().unit() == Frame.Unit.ROWS) {
      return f.compare(f.minus(position(j), position(i)), side, bound);
    }
    ArithExpr<?> groupsApart = f.minus(groups.get().get(j), groups.get().get(i));
    if (call.frame().unit() == Frame.Unit.GROUPS || limit.get().signum() == 0) {
      return f.compare(groupsApart, side, bound);
    }
    // A NULL key is within any distance of another NULL, and beyond any of a number.
    SymbolicValue from = ranking.key(i);
    SymbolicValue to = ranking.key(j);
    boolean ascending = call.order().head().direction() == SortKey.Direction.ASC;
    return f.choose(
        f.or(from.isNull(), to.isNull()),
        f.compare(groupsApart, side, f.zero),
        f.compare(
            ascending ? f.minus(to.code(), from.code()) : f.minus(from.code(), to.code()),
            side,
            bound));
  }

  /** The arguments in those rows of the partition of row i that pass a test. */
  private Seq<SymbolicRow> beside(int i, IntFunction<BoolExpr> test) {
    return arguments.zipWithIndex(
        (cells, j) -> new SymbolicRow(f.and(ranking.isBeside(j, i), test.apply(j)), cells));
  }

  private ArithExpr<?> position(int i) {
    return positions.get().get(i);
  }

  private SymbolicValue first(Seq<SymbolicRow> rows) {
    return outer.first(rows, call.function().type());
  }

  private SymbolicValue fromOne(BoolExpr isNull, ArithExpr<?> fromZero) {
    return new SymbolicValue(SqlType.INTEGER, isNull, f.plus(fromZero, f.one));
  }

  private SymbolicValue unlessNull(SymbolicValue guard, SymbolicValue value) {
    return new SymbolicValue(value.type(), f.or(guard.isNull(), value.isNull()), value.code());
  }
}
