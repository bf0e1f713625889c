package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.analysis.Series;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The rows of a function such as {@code unnest}, or the elements of an array.
 *
 * @param count how many there are; NULL for none
 * @param names those of the columns; none for one column that is called as its table is
 * @param row the columns at a position, from 1
 */
public record IndexedRows(Typed count, Seq<String> names, Function<Typed, Seq<Typed>> row) {
  /** So many rows are tested one by one. */
  private static final int FEW = 100;

  public static IndexedRows of(Typed count, UnaryOperator<Typed> element) {
    return new IndexedRows(count, Vector.empty(), position -> Vector.of(element.apply(position)));
  }

  public IndexedRows named(String... columns) {
    return new IndexedRows(count, Vector.of(columns), row);
  }

  public IndexedRows map(UnaryOperator<Typed> f) {
    return new IndexedRows(count, names, row.andThen(columns -> columns.map(f)));
  }

  /** The first column of each row, if their number is known and small. */
  public Option<Seq<Typed>> listed() {
    return count
        .constant()
        .filter(Value::isNotNull)
        .map(Numbers::whole)
        .filter(size -> size <= FEW)
        .map(size -> Vector.rangeClosed(1L, size).map(i -> row.apply(Typed.of(i)).head()));
  }

  /** Whether a test is true of the first column of some row. */
  public Condition exists(Function<Typed, Condition> test) {
    return listed()
        .fold(
            () -> Series.exists(count.term(), i -> test.apply(row.apply(Typed.of(i)).head())),
            all -> Condition.any(all.map(test)));
  }
}
