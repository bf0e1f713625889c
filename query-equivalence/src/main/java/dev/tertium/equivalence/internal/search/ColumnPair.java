package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.SplittableRandom;

/**
 * Two columns of one table whose values meet, such as an employee and a boss, or two parts of a
 * concatenated key. Chance alone seldom makes the rows that matter for them.
 */
record ColumnPair(int from, ValuePool starts, int to, ValuePool ends) {
  /** A random column that is read, with a random other one that it meets. */
  static Option<ColumnPair> any(RowGenerator rows, int table, SplittableRandom random) {
    Seq<Integer> read = Vector.ofAll(rows.read(table));
    if (read.isEmpty()) {
      return Option.none();
    }
    int from = read.get(random.nextInt(read.size()));
    ValuePool starts = rows.pool(table, from);
    Seq<Integer> partners = read.filter(to -> to != from && rows.pool(table, to).meets(starts));
    return Option.when(!partners.isEmpty(), () -> partners.get(random.nextInt(partners.size())))
        .map(to -> new ColumnPair(from, starts, to, rows.pool(table, to)));
  }

  /** (a, b) becomes (b, a). */
  Tuple reversed(Tuple row) {
    return with(row, Value.at(row, to), Value.at(row, from));
  }

  /** (a, b) goes on as (b, c), (c, d) and so on. */
  Seq<Tuple> path(Tuple row, int length, SplittableRandom random) {
    return Stream.iterate(
            row, last -> with(last, Value.at(last, to), ends.fresh(Value.at(last, to), random)))
        .slice(1, length + 1)
        .toVector();
  }

  /**
   * Rows whose two texts, joined by a separator s, are alike: the ways to cut a·s·b at an s or, if
   * there is only the one, to cut a·s·b·s·b.
   */
  Seq<Tuple> regrouped(Tuple row, SplittableRandom random) {
    if (!(Value.at(row, from) instanceof Value.Text a
        && Value.at(row, to) instanceof Value.Text b)) {
      return Vector.of(reversed(row));
    }
    String separator = starts.piece(random);
    Seq<Tuple> cuts = cuts(row, a.value() + separator + b.value(), separator);
    return cuts.size() > 1
        ? Vector.of(cuts.get(random.nextInt(cuts.size())))
        : cuts(row, String.join(separator, a.value(), b.value(), b.value()), separator);
  }

  private Seq<Tuple> cuts(Tuple row, String text, String separator) {
    return Vector.rangeClosed(0, text.codePointCount(0, text.length()))
        .map(points -> text.offsetByCodePoints(0, points))
        .filter(at -> text.startsWith(separator, at))
        .map(
            at ->
                with(
                    row,
                    Value.of(text.substring(0, at)),
                    Value.of(text.substring(at + separator.length()))));
  }

  private Tuple with(Tuple row, Value start, Value end) {
    return Draft.with(Draft.with(row, from, starts.fit(start)), to, ends.fit(end));
  }
}
