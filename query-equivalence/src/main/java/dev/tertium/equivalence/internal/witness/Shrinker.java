package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.draft.PlainValues;
import dev.tertium.equivalence.internal.draft.TableShape;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Makes a database smaller and plainer for as long as it keeps a property. */
final class Shrinker {
  /** The values of a database with more rows than this are left as they are. */
  private static final int MOST_ROWS_TO_SIMPLIFY = 30;

  private final Predicate<Draft> keeps;
  private final DraftLayout layout;

  private Draft best;

  private record Cell(int table, int row, int column) {}

  Shrinker(Draft start, Predicate<Draft> keeps) {
    this.keeps = keeps;
    this.layout = start.layout();
    this.best = start;
  }

  /** A draft from which no row can go, and in which no single value can be plainer. */
  Draft shrink() {
    removeRows();
    // Each change lowers the number of rows, or else the rank of a value, so this ends.
    while (best.size() <= MOST_ROWS_TO_SIMPLIFY && simplifyValues() && removeRows()) {
      // Plainer values have freed a row, which may in turn free more values.
    }
    return best;
  }

  /** A draft from which no row can go. */
  Draft shrinkRows() {
    removeRows();
    return best;
  }

  private boolean removeRows() {
    int initial = best.size();
    int before;
    do {
      before = best.size();
      for (int table = 0; table < layout.size(); table++) {
        for (int run = Integer.highestOneBit(best.rows(table).size()); run > 0; run /= 2) {
          for (int end = best.rows(table).size();
              end >= run;
              end = Math.min(end - run, best.rows(table).size())) {
            Draft smaller = best.copy();
            smaller.rows(table).subList(end - run, end).clear();
            Draft cascaded = smaller.pruned();
            if (!adopt(cascaded) && cascaded.size() < smaller.size()) {
              adopt(smaller.reparented());
            }
          }
        }
      }
    } while (best.size() < before);
    return best.size() < initial;
  }

  /** Goes round the cells until each has been tried since the last change. */
  private boolean simplifyValues() {
    List<Cell> cells = new ArrayList<>();
    for (int table = 0; table < layout.size(); table++) {
      for (int row = 0; row < best.rows(table).size(); row++) {
        for (int column = 0; column < layout.shape(table).arity(); column++) {
          cells.add(new Cell(table, row, column));
        }
      }
    }
    Draft initial = best;
    for (int next = 0, unchanged = 0; unchanged < cells.size(); next = (next + 1) % cells.size()) {
      Draft before = best;
      Cell cell = cells.get(next);
      simplify(cell.table, cell.row, cell.column);
      unchanged = best == before ? unchanged + 1 : 0;
    }
    return best != initial;
  }

  /**
   * Tries each plainer value: in every cell that has this one, so that joins hold, or just here.
   */
  private void simplify(int table, int row, int column) {
    Domain domain = layout.shape(table).column(column).domain();
    Value value = Value.at(best.rows(table).get(row), column);
    TableShape shape = layout.shape(table);
    Seq<Value> small = shape.plainValues(column);
    if (!small.isEmpty() && small.head().equals(value)) {
      return;
    }
    boolean isRepeated = best.count((any, i, other) -> other.equals(value)) > 1;
    for (Value plainer : plainer(domain, small, value)) {
      if (respells(domain.collation(), plainer)
          || (shape.isMalformed(column, plainer) && !shape.isMalformed(column, value))) {
        continue;
      }
      Draft here = best.copy();
      here.rows(table).set(row, Draft.with(here.rows(table).get(row), column, plainer));
      if (adoptWhole(here)
          || (isRepeated
              && adoptWhole(
                  value.isNull() ? filled(table, column, plainer) : renamed(value, plainer)))) {
        return;
      }
    }
  }

  /** A NULL counts as less plain than a small value, so that each NULL that is shown matters. */
  private Seq<Value> plainer(Domain domain, Seq<Value> small, Value value) {
    if (small.contains(value) || !(value instanceof Value.Numeric number)) {
      return value.isNull() ? small.take(3) : small.takeUntil(value::equals);
    }
    BigDecimal exact = number.exact();
    Seq<BigDecimal> rounder =
        Vector.of(
            BigDecimal.ONE.negate(),
            exact.round(new MathContext(1, RoundingMode.DOWN)),
            exact.setScale(0, RoundingMode.DOWN),
            exact.setScale(1, RoundingMode.DOWN));
    return small.appendAll(
        rounder
            .flatMap(other -> PlainValues.fit(domain, Value.of(other)))
            .filter(other -> Numbers.exact(other).abs().compareTo(exact.abs()) < 0));
  }

  /** Whether a text is another spelling of one that is there already, which would only confuse. */
  private boolean respells(Collation collation, Value text) {
    return collation != Collation.BINARY
        && text instanceof Value.Text
        && best.count(
                (any, i, other) ->
                    !other.equals(text) && collation.key(other).equals(collation.key(text)))
            > 0;
  }

  private Draft filled(int table, int column, Value value) {
    Draft filled = best.copy();
    filled
        .rows(table)
        .replaceAll(row -> Value.at(row, column).isNull() ? Draft.with(row, column, value) : row);
    return filled;
  }

  private Draft renamed(Value from, Value to) {
    Draft renamed = best.copy();
    for (int table = 0; table < layout.size(); table++) {
      TableShape shape = layout.shape(table);
      List<Tuple> rows = renamed.rows(table);
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < shape.arity(); column++) {
          if (Value.at(rows.get(row), column).equals(from)
              && (shape.isMalformed(column, from) || !shape.isMalformed(column, to))) {
            for (Value fitted :
                PlainValues.fit(shape.column(column).domain(), to).filter(to::equals)) {
              rows.set(row, Draft.with(rows.get(row), column, fitted));
            }
          }
        }
      }
    }
    return renamed;
  }

  private boolean adoptWhole(Draft candidate) {
    return candidate.pruned().size() == candidate.size() && adopt(candidate);
  }

  private boolean adopt(Draft candidate) {
    boolean kept = keeps.test(candidate);
    best = kept ? candidate : best;
    return kept;
  }
}
