package dev.tertium.equivalence.internal.draft;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the tables of a layout. A draft is <em>valid</em> if it obeys the schema; only a
 * valid draft is shown to the queries.
 */
public final class Draft {
  private static final int MOST_MOVES = 4;

  private final DraftLayout layout;
  private final List<MutableList<Tuple>> rows = new ArrayList<>();

  /** The draft without rows. */
  public Draft(DraftLayout layout) {
    this.layout = layout;
    for (int table = 0; table < layout.size(); table++) {
      rows.add(new FastList<>());
    }
  }

  /** The rows that a database has in the tables of a layout. */
  public static Draft of(DraftLayout layout, Database database) {
    Draft draft = new Draft(layout);
    layout
        .tables()
        .forEach(table -> draft.rows(table.name()).addAllIterable(database.rows(table.name())));
    return draft;
  }

  /** A row with another value in one column. */
  public static Tuple with(Tuple row, int column, Value value) {
    return Tuple.tabulate(row.arity(), i -> i == column ? value : row.get(i));
  }

  public DraftLayout layout() {
    return layout;
  }

  /** The rows of a table, to be read or changed. */
  public MutableList<Tuple> rows(int table) {
    return rows.get(table);
  }

  public MutableList<Tuple> rows(String table) {
    return rows.get(layout.number(table));
  }

  public int size() {
    int size = 0;
    for (List<Tuple> table : rows) {
      size += table.size();
    }
    return size;
  }

  /** A test on the value in a column of a table. */
  public interface CellTest {
    boolean test(TableShape table, int column, Value value);
  }

  /** The number of cells that pass a test. */
  public int count(CellTest test) {
    int count = 0;
    for (int table = 0; table < layout.size(); table++) {
      for (Tuple row : rows(table)) {
        for (int column = 0; column < row.arity(); column++) {
          count += test.test(layout.shape(table), column, Value.at(row, column)) ? 1 : 0;
        }
      }
    }
    return count;
  }

  /** Whether some value is {@linkplain TableShape#isMalformed malformed}. */
  public boolean hasMalformed() {
    return count(TableShape::isMalformed) > 0;
  }

  /** Whether it makes the better counterexample: one that could occur, and then the smaller. */
  public boolean isBetterThan(Draft other) {
    boolean malformed = hasMalformed();
    return malformed == other.hasMalformed() ? size() < other.size() : !malformed;
  }

  public Draft copy() {
    Draft copy = new Draft(layout);
    for (int table = 0; table < layout.size(); table++) {
      copy.rows(table).addAll(rows(table));
    }
    return copy;
  }

  /** The same rows, in ascending order. */
  public Draft sorted() {
    Draft sorted = copy();
    sorted.rows.forEach(MutableList::sortThis);
    return sorted;
  }

  /** The same rows, last first. */
  public Draft reversed() {
    Draft reversed = copy();
    reversed.rows.forEach(MutableList::reverseThis);
    return reversed;
  }

  /** The valid draft that is left when each row that cannot be inserted is passed over. */
  public Draft pruned() {
    return rebuilt(0);
  }

  /** The same, but a row that lacks a parent is first given another one, or none. */
  public Draft reparented() {
    return rebuilt(MOST_MOVES);
  }

  private Draft rebuilt(int moves) {
    Draft valid = new Draft(layout);
    for (int table = 0; table < layout.size(); table++) {
      for (Tuple row : rows(table)) {
        valid.insert(table, row, moves);
      }
    }
    if (!layout.isCyclic()) {
      return valid;
    }
    Draft closed = new Draft(layout);
    boolean whole = true;
    for (int table = 0; table < layout.size(); table++) {
      for (Tuple row : valid.rows(table)) {
        TableShape.Reference dangling = valid.dangling(table, row);
        whole &= dangling == null;
        if (dangling == null || moves > 0) {
          closed.rows(table).add(dangling == null ? row : valid.moved(table, row, dangling));
        }
      }
    }
    return whole ? valid : closed.rebuilt(Math.max(0, moves - 1));
  }

  private void insert(int table, Tuple row, int moves) {
    TableShape.Rule obstacle = obstacle(table, row);
    if (obstacle == null) {
      rows(table).add(row);
    } else if (obstacle instanceof TableShape.Reference reference && moves > 0) {
      insert(table, moved(table, row, reference), moves - 1);
    }
  }

  /** A row with the first parent that its own constraints allow, or with none, or else as it is. */
  private Tuple moved(int table, Tuple row, TableShape.Reference reference) {
    TableShape shape = layout.shape(table);
    Tuple none = Tuple.tabulate(layout.shape(reference.parent()).arity(), column -> Value.NULL);
    for (Tuple parent : FastList.newList(rows(reference.parent())).with(none)) {
      Tuple moved = row;
      for (int i = 0; i < reference.columns().size(); i++) {
        int column = reference.columns().get(i);
        moved =
            with(
                moved,
                column,
                PlainValues.fit(
                        shape.column(column).domain(),
                        Value.at(parent, reference.parentColumns().get(i)))
                    .getOrElse(Value.at(row, column)));
      }
      if (shape.admits(moved)) {
        return moved;
      }
    }
    return row;
  }

  /** A reference to the row's own table or a later one that no row answers, or null if none. */
  private TableShape.@Nullable Reference dangling(int table, Tuple row) {
    for (TableShape.Rule rule : layout.shape(table).rules()) {
      if (rule instanceof TableShape.Reference reference
          && reference.parent() >= table
          && !allows(rule, table, row)) {
        return reference;
      }
    }
    return null;
  }

  public Database toDatabase() {
    Database database = Database.empty(layout.schema());
    for (int table = 0; table < layout.size(); table++) {
      if (!rows(table).isEmpty()) {
        database = database.with(layout.shape(table).definition().name(), rows(table));
      }
    }
    return database;
  }

  /**
   * A constraint that forbids inserting a row now, or null if none does. A reference to the same
   * table or a later one has to wait until all rows are there.
   */
  public TableShape.@Nullable Rule obstacle(int table, Tuple row) {
    for (TableShape.Rule rule : layout.shape(table).rules()) {
      boolean later = rule instanceof TableShape.Reference reference && reference.parent() >= table;
      if (!later && !allows(rule, table, row)) {
        return rule;
      }
    }
    return null;
  }

  private boolean allows(TableShape.Rule rule, int table, Tuple row) {
    if (rule instanceof TableShape.Local local) {
      return local.test().test(row);
    }
    ImmutableIntList columns = rule.columns();
    for (int i = 0; i < columns.size(); i++) {
      if (Value.at(row, columns.get(i)).isNull()) {
        return true;
      }
    }
    if (rule instanceof TableShape.Reference reference) {
      return holds(reference.parent(), reference.parentColumns(), row, columns);
    }
    return !holds(table, columns, row, columns);
  }

  /** Whether a row of a table has, in its key, the values that another has in its own. */
  private boolean holds(int table, ImmutableIntList key, Tuple row, ImmutableIntList own) {
    for (Tuple other : rows(table)) {
      boolean agrees = true;
      for (int i = 0; i < key.size() && agrees; i++) {
        agrees =
            layout
                .shape(table)
                .areEqual(key.get(i), Value.at(other, key.get(i)), Value.at(row, own.get(i)));
      }
      if (agrees) {
        return true;
      }
    }
    return false;
  }
}
