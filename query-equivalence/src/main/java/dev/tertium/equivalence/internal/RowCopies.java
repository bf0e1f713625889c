package dev.tertium.equivalence.internal;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.function.Predicate;

/**
 * A small database with some of its rows many times over. Where copies must or should differ, they
 * are numbered.
 *
 * @param copied which rows are copied
 * @param numbered the columns in which the copies differ
 * @param step by how much each copy differs from the last
 */
record RowCopies(Draft small, Seq<Place> copied, Seq<Place> numbered, long step) {
  /** A row or a column of a table. */
  record Place(int table, int index) {}

  /** The ways to grow a database, the plainest first: by one of its rows, or by all of them. */
  static Seq<RowCopies> of(Draft small) {
    Seq<Integer> tables = Vector.range(0, small.layout().size());
    Seq<Place> rows =
        tables.flatMap(
            table -> Vector.tabulate(small.rows(table).size(), i -> new Place(table, i)));
    long far =
        1
            + 2
                * tables
                    .flatMap(small::rows)
                    .flatMap(row -> Vector.tabulate(row.arity(), i -> Value.at(row, i)))
                    .map(
                        it ->
                            it instanceof Value.Int number
                                ? Math.abs(number.value() % Short.MAX_VALUE)
                                : 0)
                    .max()
                    .getOrElse(0L);
    return rows.<Seq<Place>>map(Vector::of)
        .append(rows)
        .distinct()
        .toStream()
        .flatMap(
            copied -> {
              Seq<Integer> grown = copied.map(Place::table).distinct();
              Seq<Place> all =
                  grown.flatMap(
                      table ->
                          Vector.tabulate(
                              small.layout().shape(table).arity(), i -> new Place(table, i)));
              Seq<Place> keys = all.filter(column -> isInKey(small.layout(), column, grown));
              return all.map(column -> keys.append(column).distinct())
                  .prepend(keys)
                  .append(all)
                  .distinct()
                  .flatMap(
                      numbered ->
                          Vector.of(1L, -1L, far, -far)
                              .take(numbered.isEmpty() ? 1 : 4)
                              .map(step -> new RowCopies(small, copied, numbered, step)));
            })
        .sortBy(it -> it.numbered.size());
  }

  /** The database with so many copies after its own rows, unless a value would not fit. */
  Option<Draft> times(long copies) {
    Draft large = small.copy();
    for (long n = 1; n <= copies; n++) {
      for (Place place : copied) {
        Tuple row = small.rows(place.table).get(place.index);
        for (Place column : numbered.filter(it -> it.table == place.table)) {
          Value value = moved(Value.at(row, column.index), n * step);
          if (!small.layout().shape(place.table).column(column.index).domain().contains(value)) {
            return Option.none();
          }
          row = Draft.with(row, column.index, value);
        }
        large.rows(place.table).add(row);
      }
    }
    return Option.of(large);
  }

  /** A key of which no part may stay, or a reference to rows that are copied too. */
  private static boolean isInKey(DraftLayout layout, Place column, Seq<Integer> grown) {
    TableDefinition table = layout.shape(column.table).definition();
    Seq<Constraint.ForeignKey> references = table.constraints(Constraint.ForeignKey.class);
    Predicate<Integer> refers = i -> references.exists(it -> it.columns().contains(i));
    return references.exists(
            it ->
                it.columns().contains(column.index)
                    && grown.contains(layout.number(it.parent()))
                    && !it.parent().equals(table.name()))
        || table
            .constraints(Constraint.Key.class)
            .exists(key -> key.columns().findLast(refers.negate()).contains(column.index));
  }

  private static Value moved(Value value, long distance) {
    if (value instanceof Value.Numeric) {
      return Try.of(() -> Numbers.add(value, Value.of(distance))).getOrElse(value);
    }
    if (value instanceof Value.Text) {
      return Value.of(value + Long.toString(Math.abs(distance), Character.MAX_RADIX));
    }
    return value.isNotNull() && value.type().isTemporal()
        ? Try.of(
                () ->
                    value.type() == SqlType.DATE
                        ? DateFunction.ADD_DAYS.compute(value, Value.of(distance))
                        : Value.of(Dates.timestamp(value).plusSeconds(distance)))
            .getOrElse(value)
        : value;
  }
}
