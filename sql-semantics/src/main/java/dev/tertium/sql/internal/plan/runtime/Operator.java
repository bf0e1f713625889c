package dev.tertium.sql.internal.plan.runtime;

import dev.tertium.relation.Tuple;
import java.util.function.Predicate;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.impl.list.mutable.FastList;

/** A compiled query or table. */
@FunctionalInterface
public interface Operator {
  /** Hands each row to a sink until the sink answers false; tells whether it never did. */
  boolean each(Run run, Predicate<Tuple> sink);

  /** All rows, in a list that the caller must not change. */
  default ListIterable<Tuple> rows(Run run) {
    FastList<Tuple> rows = new FastList<>(2);
    each(run, rows::add);
    return rows;
  }

  /** An operator that has all its rows before it hands on the first. */
  interface Listed extends Operator {
    @Override
    ListIterable<Tuple> rows(Run run);

    @Override
    default boolean each(Run run, Predicate<Tuple> sink) {
      ListIterable<Tuple> rows = rows(run);
      for (int i = 0, size = rows.size(); i < size; i++) {
        run.countRow();
        if (!sink.test(rows.get(i))) {
          return false;
        }
      }
      return true;
    }
  }
}
