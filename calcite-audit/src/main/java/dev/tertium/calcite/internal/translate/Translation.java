package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rex.RexCorrelVariable;

/**
 * The translation of plans that are to be compared. They share their tables, and the correlation
 * variables that the first one leaves free. Each such variable ranges over a table of its own.
 */
public final class Translation {
  private final Tables tables = new Tables();
  private final java.util.Map<CorrelationId, Binding> free = new java.util.LinkedHashMap<>();
  private boolean isFirst = true;

  /**
   * The query of a plan.
   *
   * @throws Rejection if the plan is ill-formed, or has a part that is not modelled
   */
  public Query query(Plan plan) {
    Binding rows = Operators.of(plan, new Context(this, 0, Vector.empty(), HashMap.empty()));
    isFirst = false;
    for (Binding variable : free.values()) {
      rows = Bindings.of(new Table.Lateral(variable, rows));
    }
    return Bindings.ordered(rows).map(Query.class::cast).getOrElse(Bindings.query(rows));
  }

  /** The CREATE statements of the tables that were read. */
  public String schema() {
    return tables.script();
  }

  /** Whether the plans stand alone, and not inside a correlated subquery. */
  public boolean isClosed() {
    return free.isEmpty();
  }

  Binding table(RelOptTable table) {
    return tables.of(table);
  }

  /** The row of a variable that nothing binds, below so many tables. */
  Seq<Term> free(RexCorrelVariable variable, int depth) {
    if (!isFirst && !free.containsKey(variable.id)) {
      throw Rejection.invalid("it reads " + variable + ", which no operator binds");
    }
    Binding table =
        free.computeIfAbsent(
            variable.id,
            id -> tables.of(List.of("", "cor" + id.getId()), variable.getType(), Vector.empty()));
    return table.attributes(depth + new ArrayList<>(free.keySet()).indexOf(variable.id));
  }
}
