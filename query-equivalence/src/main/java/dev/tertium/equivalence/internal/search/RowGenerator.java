package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.draft.TableShape;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;

/** Draws rows, and repairs each so that it can be inserted: databases are valid by construction. */
final class RowGenerator {
  private static final int REPAIRS = 7;

  private final DraftLayout layout;
  private final ValuePool[][] pools;
  private final int[][] read;

  /** The columns that are read or are part of a key. Any value will do in the others. */
  private final int[][] varying;

  private final int[][] joined;
  private final Tuple[] plainRows;
  private final java.util.Map<Lineage.Source, List<Value>> heldByCluster =
      new java.util.HashMap<>();

  RowGenerator(DraftLayout layout, SearchHints hints) {
    this.layout = layout;
    this.pools = new ValuePool[layout.size()][];
    this.read = new int[layout.size()][];
    this.varying = new int[layout.size()][];
    this.joined = new int[layout.size()][];
    this.plainRows = new Tuple[layout.size()];
    java.util.Map<Value, Value> spellings = new java.util.HashMap<>();
    UnaryOperator<Value> spelling =
        text -> spellings.computeIfAbsent(Collation.CASELESS.key(text), key -> text);
    for (int table = 0; table < layout.size(); table++) {
      TableShape shape = layout.shape(table);
      Seq<Lineage.Source> places = Lineage.Source.columnsOf(shape.definition());
      Value[] plain = new Value[shape.arity()];
      ValuePool[] own = new ValuePool[shape.arity()];
      for (int column = 0; column < own.length; column++) {
        Lineage.Source place = places.get(column);
        Option<Value> any =
            hints.isRead(place) || layout.isInKey(table, column)
                ? Option.none()
                : shape.plainest(column);
        plain[column] = any.getOrElse(Value.NULL);
        if (any.isEmpty()) {
          Lineage cluster = hints.cluster(place);
          List<Value> held =
              heldByCluster.computeIfAbsent(cluster.sources().head(), first -> new ArrayList<>());
          own[column] =
              new ValuePool(
                  shape,
                  column,
                  cluster,
                  held,
                  spelling,
                  hints.edgeCases(cluster),
                  hints.constructed(place));
        }
      }
      pools[table] = own;
      plainRows[table] = Tuple.of(plain);
      varying[table] =
          IntStream.range(0, own.length).filter(column -> own[column] != null).toArray();
      int[] seen =
          Arrays.stream(varying[table])
              .filter(column -> hints.isRead(places.get(column)))
              .toArray();
      read[table] = seen.length > 0 ? seen : varying[table];
      Option<String> name = Option.of(shape.definition().name());
      joined[table] =
          Arrays.stream(seen)
              .filter(
                  column ->
                      hints
                          .cluster(places.get(column))
                          .sources()
                          .exists(it -> !it.table().equals(name)))
              .toArray();
    }
  }

  /** The columns that have a pool. */
  int[] varying(int table) {
    return varying[table];
  }

  ValuePool pool(int table, int column) {
    return pools[table][column];
  }

  /** The columns that are worth changing. */
  int[] read(int table) {
    return read[table];
  }

  /** The columns that are read, and that meet one of another table. */
  int[] joined(int table) {
    return joined[table];
  }

  /** Makes the values of a draft those that later draws reuse. */
  void recall(Draft draft) {
    heldByCluster.values().forEach(List::clear);
    for (int table = 0; table < layout.size(); table++) {
      for (Tuple row : draft.rows(table)) {
        for (int column : varying[table]) {
          pools[table][column].hold(Value.at(row, column));
        }
      }
    }
  }

  Tuple draw(int table, SearchStrategy strategy) {
    return Tuple.tabulate(
        pools[table].length,
        column ->
            pools[table][column] == null
                ? plainRows[table].get(column)
                : pools[table][column].draw(strategy));
  }

  /** A valid draft that is as like a given one as a few repairs to each row can make it. */
  Draft repaired(Draft rough, SearchStrategy strategy) {
    Draft valid = new Draft(layout);
    for (int table = 0; table < layout.size(); table++) {
      for (Tuple row : rough.rows(table)) {
        insert(valid, table, row, strategy);
      }
    }
    return layout.isCyclic() ? valid.reparented() : valid;
  }

  private void insert(Draft valid, int table, Tuple first, SearchStrategy strategy) {
    Tuple row = first;
    for (int repair = 0; repair <= REPAIRS; repair++) {
      TableShape.Rule obstacle = valid.obstacle(table, row);
      if (obstacle == null) {
        valid.rows(table).add(row);
        return;
      }
      if (obstacle instanceof TableShape.Reference reference) {
        row = withParent(valid, table, row, reference, strategy);
      } else if (obstacle.columns().notEmpty()) {
        int column = obstacle.columns().get(strategy.random().nextInt(obstacle.columns().size()));
        ValuePool pool = pools[table][column];
        boolean fresh =
            obstacle instanceof TableShape.Unique
                && (repair > 0 || strategy.random().nextBoolean());
        row =
            Draft.with(
                row,
                column,
                fresh ? pool.fresh(Value.at(row, column), strategy.random()) : pool.draw(strategy));
      }
    }
  }

  /** Adds the parent that a row asks for, or points the row at another. */
  private Tuple withParent(
      Draft valid, int table, Tuple row, TableShape.Reference reference, SearchStrategy strategy) {
    int parent = reference.parent();
    List<Tuple> parents = valid.rows(parent);
    if (parents.isEmpty() || strategy.random().nextDouble() > strategy.reuse() - 0.2) {
      insert(
          valid,
          parent,
          copied(
              row, reference.columns(), parent, draw(parent, strategy), reference.parentColumns()),
          strategy);
      return row;
    }
    return copied(
        parents.get(strategy.random().nextInt(parents.size())),
        reference.parentColumns(),
        table,
        row,
        reference.columns());
  }

  private Tuple copied(
      Tuple source, ImmutableIntList from, int table, Tuple target, ImmutableIntList to) {
    Tuple result = target;
    for (int i = 0; i < from.size(); i++) {
      result =
          Draft.with(result, to.get(i), pools[table][to.get(i)].fit(Value.at(source, from.get(i))));
    }
    return result;
  }
}
