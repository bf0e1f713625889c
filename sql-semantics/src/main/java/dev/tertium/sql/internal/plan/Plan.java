package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.eclipse.collections.api.list.ListIterable;

/** A compiled query. */
public final class Plan {
  /** Below this many rows, to look at each is cheaper than to build a hash table. */
  static final int HASH_FROM = 8;

  final Operator root;
  final int slots;
  final int cells;
  final int hashFrom;
  final boolean observed;
  private final List<Object> sites;

  Plan(Query query, RowLayout layout, int hashFrom) {
    this.root = new QueryCompiler(PlanScope.empty(layout)).root(query);
    this.slots = layout.slots();
    this.cells = layout.cells();
    this.hashFrom = hashFrom;
    this.observed = layout.isObserved();
    this.sites = layout.sites();
  }

  public static Plan of(Query query, Logic logic) {
    return new Plan(query, new RowLayout(logic, RowLayout.Mode.PLAIN), HASH_FROM);
  }

  /** A plan that reports to a {@link Coverage}. It hashes nothing, so that each test is seen. */
  public static Plan observed(Query query, Logic logic) {
    return new Plan(query, new RowLayout(logic, RowLayout.Mode.OBSERVED), Integer.MAX_VALUE);
  }

  /** The piece of core syntax at each site of an observed plan. */
  public List<Object> sites() {
    return Collections.unmodifiableList(sites);
  }

  /** A run on the tables that a function gives by name. */
  public Run start(Function<String, ? extends ListIterable<Tuple>> tables, Budget budget) {
    return start(tables, budget, Coverage.NONE);
  }

  public Run start(
      Function<String, ? extends ListIterable<Tuple>> tables, Budget budget, Coverage coverage) {
    return new Run(this, tables, budget, coverage);
  }
}
