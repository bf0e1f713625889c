package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.Layout;
import dev.tertium.equivalence.internal.draft.Shape;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;

/** Draws rows, and mends each so that it can be inserted: databases are sound by construction. */
final class Rows {
  private static final int REPAIRS = 7;

  private final Layout layout;
  private final Pool[][] pools;
  private final int[][] read;
  private final java.util.Map<Place, List<Value>> heldByCircle = new java.util.HashMap<>();

  Rows(Layout layout, Vocabulary vocabulary) {
    this.layout = layout;
    this.pools = new Pool[layout.size()][];
    this.read = new int[layout.size()][];
    java.util.Map<Value, Value> spellings = new java.util.HashMap<>();
    UnaryOperator<Value> spelling =
        text -> spellings.computeIfAbsent(Collation.CASELESS.key(text), key -> text);
    for (int table = 0; table < layout.size(); table++) {
      Shape shape = layout.shape(table);
      Seq<Place> places =
          Vector.tabulate(shape.arity(), column -> new Place(shape.definition().name(), column));
      pools[table] =
          places
              .map(
                  place -> {
                    Origin circle = vocabulary.circle(place);
                    List<Value> held =
                        heldByCircle.computeIfAbsent(
                            circle.places().head(), any -> new ArrayList<>());
                    return new Pool(shape, place.column(), circle, held, spelling);
                  })
              .toJavaArray(Pool[]::new);
      read[table] =
          places
              .filter(vocabulary::isRead)
              .orElse(places)
              .toJavaStream()
              .mapToInt(Place::column)
              .toArray();
    }
  }

  Pool pool(int table, int column) {
    return pools[table][column];
  }

  /** The columns that are worth changing. */
  int[] read(int table) {
    return read[table];
  }

  /** Makes the values of a draft those that later draws reuse. */
  void recall(Draft draft) {
    heldByCircle.values().forEach(List::clear);
    for (int table = 0; table < layout.size(); table++) {
      for (Tuple row : draft.rows(table)) {
        for (int column = 0; column < row.arity(); column++) {
          pools[table][column].hold(Value.at(row, column));
        }
      }
    }
  }

  Tuple draw(int table, Mood mood) {
    return Tuple.tabulate(pools[table].length, column -> pools[table][column].draw(mood));
  }

  /** A sound draft that is as like a given one as a few repairs to each row can make it. */
  Draft mended(Draft rough, Mood mood) {
    Draft sound = new Draft(layout);
    for (int table = 0; table < layout.size(); table++) {
      for (Tuple row : rough.rows(table)) {
        insert(sound, table, row, mood);
      }
    }
    return layout.isCyclic() ? sound.rehomed() : sound;
  }

  private void insert(Draft sound, int table, Tuple first, Mood mood) {
    Tuple row = first;
    for (int repair = 0; repair <= REPAIRS; repair++) {
      Shape.Rule obstacle = sound.obstacle(table, row);
      if (obstacle == null) {
        sound.rows(table).add(row);
        return;
      }
      if (obstacle instanceof Shape.Reference reference) {
        row = withParent(sound, table, row, reference, mood);
      } else if (obstacle.columns().notEmpty()) {
        int column = obstacle.columns().get(mood.random().nextInt(obstacle.columns().size()));
        Pool pool = pools[table][column];
        boolean fresh =
            obstacle instanceof Shape.Unique && (repair > 0 || mood.random().nextBoolean());
        row =
            Draft.with(
                row,
                column,
                fresh ? pool.fresh(Value.at(row, column), mood.random()) : pool.draw(mood));
      }
    }
  }

  /** Adds the parent that a row asks for, or points the row at another. */
  private Tuple withParent(
      Draft sound, int table, Tuple row, Shape.Reference reference, Mood mood) {
    int parent = reference.parent();
    List<Tuple> parents = sound.rows(parent);
    if (parents.isEmpty() || mood.random().nextDouble() > mood.reuse() - 0.2) {
      insert(
          sound,
          parent,
          copied(row, reference.columns(), parent, draw(parent, mood), reference.parentColumns()),
          mood);
      return row;
    }
    return copied(
        parents.get(mood.random().nextInt(parents.size())),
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
