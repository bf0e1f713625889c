package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.macro.Macro;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Compiled;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.internal.walk.Subnodes;
import dev.tertium.sql.logic.Logic;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.eclipse.collections.api.list.ListIterable;

/** A compiled query. */
public final class Plan {
  /** Below this many rows, to look at each is cheaper than to build a hash table. */
  static final int HASH_FROM = 8;

  private final Compiled compiled;
  private final List<Object> sites;

  Plan(Query query, RowLayout layout, int hashFrom) {
    Operator root = new QueryCompiler(PlanScope.empty(layout)).root(query);
    this.compiled =
        new Compiled(root, layout.slots(), layout.cells(), hashFrom, layout.isObserved());
    this.sites = layout.sites();
  }

  public static Plan of(Query query, Logic logic) {
    Query plain = Subnodes.calls(query, Macro.class::isInstance) ? Macros.expand(query) : query;
    return new Plan(plain, new RowLayout(logic, RowLayout.Mode.PLAIN), HASH_FROM);
  }

  /**
   * A plan that reports to a {@link BranchCoverage}. It hashes nothing, so that each test is seen.
   */
  public static Plan observed(Query query, Logic logic) {
    return new Plan(query, new RowLayout(logic, RowLayout.Mode.OBSERVED), Integer.MAX_VALUE);
  }

  /** The piece of core syntax at each site of an observed plan. */
  public List<Object> sites() {
    return Collections.unmodifiableList(sites);
  }

  /** A run on the tables that a function gives by name. */
  public Run start(Function<String, ? extends ListIterable<Tuple>> tables, Budget budget) {
    return start(tables, budget, BranchCoverage.NONE);
  }

  public Run start(
      Function<String, ? extends ListIterable<Tuple>> tables,
      Budget budget,
      BranchCoverage coverage) {
    return new Run(compiled, tables, budget, coverage);
  }
}
