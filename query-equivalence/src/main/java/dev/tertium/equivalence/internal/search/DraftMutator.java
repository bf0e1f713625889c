package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Makes valid drafts: from nothing, or by a few changes to one that did something new. */
final class DraftMutator {
  private static final int[] TABLE_SIZES = {1, 2, 2, 3, 3, 4, 5, 7};
  private static final int[] USUAL_COUNTS = {2, 3, 4, 6, 9};
  private static final int CHEAP_COUNT = 20;

  /** The changes, each as often as it is to be tried. */
  private static final Change[] CHANGES = {
    Change.SET_CELL,
    Change.SET_CELL,
    Change.SET_CELL,
    Change.SET_CELL,
    Change.SET_CELL,
    Change.ADD_ROW,
    Change.ADD_ROW,
    Change.COPY_ROW,
    Change.COPY_ROW,
    Change.COPY_ROW,
    Change.REMOVE_ROW,
    Change.REMOVE_ROW,
    Change.RENAME_VALUE,
    Change.MULTIPLY_ROW,
    Change.LINK_ROW
  };

  private enum Change {
    SET_CELL,
    ADD_ROW,
    /** A duplicate, a tie, or a second member of a group. */
    COPY_ROW,

    REMOVE_ROW,
    /** Everywhere at once, so that rows that join go on joining. */
    RENAME_VALUE,
    /** Enough near copies to reach a count that the queries mention. */
    MULTIPLY_ROW,
    /** Rows made of one whose columns meet each other: see {@link ColumnPair}. */
    LINK_ROW
  }

  private final DraftLayout layout;
  private final RowGenerator rows;
  private final Seq<Integer> counts;

  DraftMutator(DraftLayout layout, SearchHints hints) {
    this.layout = layout;
    this.rows = new RowGenerator(layout, hints);
    this.counts = hints.counts();
  }

  Draft generate(SearchStrategy strategy) {
    Draft rough = new Draft(layout);
    rows.recall(rough);
    SplittableRandom random = strategy.random();
    int most = TABLE_SIZES[random.nextInt(TABLE_SIZES.length)];
    for (int table : layout.named()) {
      for (int n = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(most); n > 0; n--) {
        rough.rows(table).add(rows.draw(table, strategy));
      }
    }
    return rows.repaired(rough, strategy);
  }

  Draft mutate(Draft parent, SearchStrategy strategy) {
    Draft rough = parent.copy();
    rows.recall(rough);
    SplittableRandom random = strategy.random();
    do {
      int table = layout.named().get(random.nextInt(layout.named().size()));
      change(
          rough,
          table,
          rough.rows(table).isEmpty() ? Change.ADD_ROW : CHANGES[random.nextInt(CHANGES.length)],
          strategy);
    } while (random.nextInt(5) < 3);
    return rows.repaired(rough, strategy);
  }

  /** A draft with small changes to the values of one or two rows. */
  Draft perturb(Draft parent, SearchStrategy strategy) {
    Draft rough = parent.copy();
    rows.recall(rough);
    SplittableRandom random = strategy.random();
    do {
      int table = layout.named().get(random.nextInt(layout.named().size()));
      List<Tuple> contents = rough.rows(table);
      int[] read = rows.read(table);
      if (!contents.isEmpty() && read.length > 0) {
        int row = random.nextInt(contents.size());
        int column = read[random.nextInt(read.length)];
        contents.set(
            row,
            Draft.with(
                contents.get(row),
                column,
                rows.pool(table, column).perturbed(Value.at(contents.get(row), column), strategy)));
      }
    } while (random.nextBoolean());
    return rows.repaired(rough, strategy);
  }

  /**
   * A draft with a near copy of a row under another key, and copies of the rows that join on that
   * key.
   */
  Draft extend(Draft parent, SearchStrategy strategy) {
    int table = layout.named().get(strategy.random().nextInt(layout.named().size()));
    List<Tuple> contents = parent.rows(table);
    if (contents.isEmpty() || rows.joined(table).length == 0) {
      return mutate(parent, strategy);
    }
    Draft rough = parent.copy();
    rows.recall(rough);
    copyJoined(rough, table, contents.get(strategy.random().nextInt(contents.size())), strategy);
    return rows.repaired(rough, strategy);
  }

  /** A draft with some of its rows left out. */
  Draft thin(Draft parent, SearchStrategy strategy) {
    Draft rough = parent.copy();
    double share = strategy.random().nextDouble();
    for (int table = 0; table < layout.size(); table++) {
      List<Tuple> contents = rough.rows(table);
      for (int row = contents.size() - 1; row > 0; row--) {
        if (strategy.random().nextDouble() < share) {
          contents.remove(row);
        }
      }
    }
    return rough;
  }

  private void change(Draft draft, int table, Change change, SearchStrategy strategy) {
    List<Tuple> contents = draft.rows(table);
    SplittableRandom random = strategy.random();
    int row = random.nextInt(Math.max(1, contents.size()));
    switch (change) {
      case SET_CELL -> contents.set(row, varied(table, contents.get(row), strategy));
      case ADD_ROW -> contents.add(rows.draw(table, strategy));
      case COPY_ROW ->
          contents.add(
              random.nextInt(4) == 0
                  ? contents.get(row)
                  : varied(table, contents.get(row), strategy));

      case REMOVE_ROW -> contents.remove(row);
      case RENAME_VALUE -> rename(draft, table, contents.get(row), strategy);
      case MULTIPLY_ROW -> multiply(contents, table, contents.get(row), strategy);
      case LINK_ROW -> link(contents, table, contents.get(row), strategy);
    }
  }

  private void link(List<Tuple> contents, int table, Tuple row, SearchStrategy strategy) {
    SplittableRandom random = strategy.random();
    Option<ColumnPair> pair = ColumnPair.any(rows, table, random);
    if (pair.isEmpty()) {
      contents.add(varied(table, row, strategy));
      return;
    }
    Seq<Tuple> more =
        switch (random.nextInt(3)) {
          case 0 -> Vector.of(pair.get().reversed(row));
          case 1 -> pair.get().path(row, count(random), random);
          default -> pair.get().regrouped(row, random);
        };
    more.forEach(contents::add);
  }

  /**
   * A number of rows, mostly one near a count that the queries mention. A large one costs more, so
   * it is drawn less often.
   */
  private int count(SplittableRandom random) {
    int stated =
        counts.isEmpty() || random.nextInt(4) == 0 ? 0 : counts.get(random.nextInt(counts.size()));
    return stated > 0 && random.nextDouble() * stated * stated < CHEAP_COUNT * CHEAP_COUNT
        ? stated + random.nextInt(3) - 1
        : USUAL_COUNTS[random.nextInt(USUAL_COUNTS.length)];
  }

  private Tuple varied(int table, Tuple row, SearchStrategy strategy) {
    int[] read = rows.read(table);
    if (read.length == 0) {
      return row;
    }
    int column = read[strategy.random().nextInt(read.length)];
    return Draft.with(row, column, rows.pool(table, column).draw(strategy));
  }

  private void rename(Draft draft, int table, Tuple row, SearchStrategy strategy) {
    Tuple other = varied(table, row, strategy);
    for (int changed : rows.read(table)) {
      ValuePool source = rows.pool(table, changed);
      Value from = Value.at(row, changed);
      Value to = Value.at(other, changed);
      for (int target = 0; target < layout.size() && !from.equals(to); target++) {
        for (int column : rows.varying(target)) {
          ValuePool pool = rows.pool(target, column);
          if (pool.meets(source)) {
            draft
                .rows(target)
                .replaceAll(
                    old ->
                        old.get(column).equals(from) ? Draft.with(old, column, pool.fit(to)) : old);
          }
        }
      }
    }
  }

  private void copyJoined(Draft draft, int table, Tuple row, SearchStrategy strategy) {
    int key = rows.joined(table)[strategy.random().nextInt(rows.joined(table).length)];
    ValuePool source = rows.pool(table, key);
    Value from = Value.at(row, key);
    Value to = source.fresh(from, strategy.random());
    draft.rows(table).add(Draft.with(varied(table, row, strategy), key, to));
    for (int target : layout.named().remove(table)) {
      for (int column : rows.joined(target)) {
        ValuePool pool = rows.pool(target, column);
        Tuple partner = draft.rows(target).detect(it -> it.get(column).equals(from));
        if (partner != null && pool.meets(source)) {
          draft
              .rows(target)
              .add(Draft.with(varied(target, partner, strategy), column, pool.fit(to)));
        }
      }
    }
  }

  private void multiply(List<Tuple> contents, int table, Tuple row, SearchStrategy strategy) {
    SplittableRandom random = strategy.random();
    int count = count(random);
    if (random.nextBoolean()
        || contents.size() > count
        || contents.size() > SearchHints.LARGEST_COUNT / 2) {
      contents.clear();
      contents.add(row);
    }
    int[] varying =
        Arrays.stream(rows.read(table)).filter(column -> random.nextInt(3) == 0).toArray();
    for (int copies = 1; copies < count; copies++) {
      Tuple copy = row;
      for (int column : varying) {
        copy =
            Draft.with(copy, column, rows.pool(table, column).fresh(Value.at(row, column), random));
      }
      contents.add(copy);
    }
  }
}
