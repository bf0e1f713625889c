package dev.tertium.sql.internal.store;

import dev.tertium.relation.Tuple;
import io.vavr.Lazy;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table. Rows are added to a persistent vector, and copied into one list only when
 * a query reads them. An index is built when a constraint first needs it, and kept up from then on.
 */
final class Contents {
  static final Contents EMPTY = of(Lists.immutable.empty());

  private final ImmutableList<Tuple> base;
  private final Vector<Tuple> added;
  private final Map<TableRules.Projection, Set<Tuple>> indexes;
  private final Lazy<ImmutableList<Tuple>> listed;

  private Contents(
      ImmutableList<Tuple> base,
      Vector<Tuple> added,
      Map<TableRules.Projection, Set<Tuple>> indexes) {
    this.base = base;
    this.added = added;
    this.indexes = indexes;
    this.listed = Lazy.of(() -> added.isEmpty() ? base : base.newWithAll(added));
  }

  static Contents of(ImmutableList<Tuple> rows) {
    return new Contents(rows, Vector.empty(), HashMap.empty());
  }

  ImmutableList<Tuple> rows() {
    return listed.get();
  }

  int size() {
    return base.size() + added.size();
  }

  Contents plus(Tuple row) {
    return new Contents(
        base,
        added.append(row),
        indexes.map((columns, index) -> new Tuple2<>(columns, with(index, columns.of(row)))));
  }

  Contents indexedBy(TableRules.Projection columns) {
    if (indexes.containsKey(columns)) {
      return this;
    }
    Set<Tuple> index =
        rows().<Set<Tuple>>injectInto(HashSet.empty(), (all, row) -> with(all, columns.of(row)));
    return new Contents(base, added, indexes.put(columns, index));
  }

  /** Whether a row has these values in some columns, by which the rows must be indexed. */
  boolean has(TableRules.Projection columns, Tuple values) {
    return indexes.get(columns).get().contains(values);
  }

  private static Set<Tuple> with(Set<Tuple> index, @Nullable Tuple values) {
    return values == null ? index : index.add(values);
  }
}
