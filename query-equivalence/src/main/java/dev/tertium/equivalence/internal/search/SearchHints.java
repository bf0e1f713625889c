package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;

/** What the queries and the constraints say about the values and the sizes worth trying. */
final class SearchHints {
  /** No table is grown to meet a larger count than this. */
  static final int LARGEST_COUNT = 120;

  private final Schema schema;
  private final java.util.Map<StoredColumn, Origin> clusters = new java.util.HashMap<>();
  private final java.util.Set<StoredColumn> read = new java.util.HashSet<>();
  private final java.util.Set<Integer> counts = new java.util.TreeSet<>();

  SearchHints(Problem problem, Seq<TableDefinition> tables) {
    schema = problem.schema();
    ValueFlow flow =
        new ValueFlow(
            io.vavr.collection.List.empty(),
            this::meet,
            origin -> origin.places().forEach(read::add));
    flow.compared(problem.left().accept(flow), problem.right().accept(flow));
    for (TableDefinition table : tables) {
      ValueFlow row = flow.inside(Vector.of(table.binding()));
      table.constraints(Constraint.Check.class).forEach(check -> check.condition().accept(row));
      for (Constraint.ForeignKey key : table.constraints(Constraint.ForeignKey.class)) {
        flow.compared(
            origins(table.name(), key.columns()), origins(key.parent(), key.parentColumns()));
      }
    }
  }

  /**
   * The columns that a column meets, directly or not, itself included, and the literals they meet.
   */
  Origin cluster(StoredColumn place) {
    return clusters.getOrDefault(place, Origin.of(place));
  }

  /** Whether a query or a CHECK looks at a column. */
  boolean isRead(StoredColumn place) {
    return read.contains(place);
  }

  /** The numbers with which the queries compare numbers of rows. */
  Seq<Integer> counts() {
    return Vector.ofAll(counts);
  }

  private void meet(Origin meeting) {
    if (meeting.has(Origin.Trait.COUNTED)) {
      for (Value literal : meeting.literals()) {
        if (literal instanceof Value.Numeric number) {
          double count = Math.abs(number.exact().doubleValue());
          if (count >= 2 && count <= LARGEST_COUNT) {
            counts.add((int) count);
          }
        }
      }
    }
    // Columns of unlike types share their literals, but cannot share a pool.
    for (Set<StoredColumn> alike : meeting.places().groupBy(this::family).values()) {
      Origin joined = new Origin(alike, meeting.literals(), meeting.traits());
      Origin cluster =
          alike
              .toVector()
              .map(this::cluster)
              .distinctBy(known -> known.places().head())
              .foldRight(joined, Origin::and);
      cluster.places().forEach(place -> clusters.put(place, cluster));
    }
  }

  private SqlType family(StoredColumn place) {
    SqlType type = schema.table(place.table()).get().columns().get(place.column()).type();
    return type.isNumeric() ? SqlType.INTEGER : type.isTemporal() ? SqlType.DATE : type;
  }

  private static Seq<Origin> origins(String table, Seq<Integer> columns) {
    return columns.map(column -> Origin.of(new StoredColumn(table, column)));
  }
}
