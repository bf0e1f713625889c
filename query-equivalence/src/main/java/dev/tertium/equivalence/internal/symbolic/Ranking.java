package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.IntFunction;

/** Where each row stands in its partition: a position is a count of the rows before it. */
final class Ranking {
  private final SearchEncoding encoding;
  private final Z3Terms f;
  private final Seq<SymbolicRow> rows;
  private final Seq<SortKey> keys;
  private final Seq<Seq<SymbolicValue>> partitions;
  private final Seq<Seq<SymbolicValue>> values;

  Ranking(
      ScalarEncoder outer,
      SearchEncoding encoding,
      Seq<SymbolicRow> rows,
      Seq<Term> partition,
      Seq<SortKey> keys) {
    this.encoding = encoding;
    this.f = encoding.formulas;
    this.rows = rows;
    this.keys = keys;
    this.partitions = rows.map(row -> partition.map(outer.under(row)::cell));
    this.values = rows.map(row -> keys.map(key -> outer.under(row).cell(key.term())));
  }

  /** The number of rows before row i. Ties go to the earlier row. */
  ArithExpr<?> position(int i) {
    return count(i, j -> j == i ? f.no : precedes(j, i, j < i ? f.yes : f.no));
  }

  /** The number of rows before row i that do not tie with it. */
  ArithExpr<?> rank(int i) {
    return count(i, j -> precedes(j, i, f.no));
  }

  /** For each row, the number of groups of ties before it. */
  Seq<ArithExpr<?>> groups() {
    Seq<SymbolicRow> leaders =
        encoding.distinct(
            rows.zipWithIndex(
                (row, i) ->
                    new SymbolicRow(row.present(), partitions.get(i).appendAll(values.get(i)))));
    return Vector.tabulate(
        rows.size(), i -> count(i, j -> f.and(leaders.get(j).present(), precedes(j, i, f.no))));
  }

  /** The number of rows in the partition of row i that pass a test. */
  ArithExpr<?> count(int i, IntFunction<BoolExpr> test) {
    return f.count(Vector.tabulate(rows.size(), j -> f.and(isBeside(j, i), test.apply(j))));
  }

  /** Whether row j is present in the partition of row i. */
  BoolExpr isBeside(int j, int i) {
    return f.and(rows.get(j).present(), encoding.same(partitions.get(j), partitions.get(i)));
  }

  /** The first sort key of row i. */
  SymbolicValue key(int i) {
    return values.get(i).head();
  }

  private BoolExpr precedes(int first, int second, BoolExpr onTie) {
    BoolExpr result = onTie;
    for (int i = keys.size() - 1; i >= 0; i--) {
      SymbolicValue a = values.get(first).get(i);
      SymbolicValue b = values.get(second).get(i);
      BoolExpr byValue =
          encoding.compare(
              a,
              keys.get(i).direction() == SortKey.Direction.ASC
                  ? Comparison.LESS
                  : Comparison.GREATER,
              b);
      BoolExpr byNull = keys.get(i).nulls() == SortKey.NullOrder.FIRST ? a.isNull() : b.isNull();
      result =
          f.choose(
              encoding.same(a, b), result, f.choose(f.or(a.isNull(), b.isNull()), byNull, byValue));
    }
    return result;
  }
}
