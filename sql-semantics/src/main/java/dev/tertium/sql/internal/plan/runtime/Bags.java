package dev.tertium.sql.internal.plan.runtime;

import dev.tertium.relation.Tuple;
import java.util.function.Predicate;
import org.eclipse.collections.impl.bag.mutable.HashBag;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;

/** DISTINCT and the set operations, by hashing. Rows keep the order in which they come. */
public final class Bags {
  private Bags() {}

  public static Operator distinct(Operator input, int site) {
    return (run, sink) -> input.each(run, unseen(new UnifiedSet<>(), run, site, sink));
  }

  /** The sink that passes on only the rows that are new to a set. */
  public static Predicate<Tuple> unseen(
      UnifiedSet<Tuple> seen, Run run, int site, Predicate<Tuple> sink) {
    return row -> {
      if (seen.add(row)) {
        return sink.test(row);
      }
      run.hit(site, BranchCoverage.Outcome.DUPLICATE_REMOVED);
      return true;
    };
  }

  public static Operator plus(Operator left, Operator right) {
    return (run, sink) -> left.each(run, sink) && right.each(run, sink);
  }

  /** Each right row lets one equal left row through. */
  public static Operator inter(Operator left, Operator right) {
    return (run, sink) -> {
      HashBag<Tuple> others = bag(right, run);
      return left.each(run, row -> !others.remove(row) || sink.test(row));
    };
  }

  /** Each right row holds one equal left row back. */
  public static Operator minus(Operator left, Operator right) {
    return (run, sink) -> {
      HashBag<Tuple> others = bag(right, run);
      return left.each(run, row -> others.remove(row) || sink.test(row));
    };
  }

  private static HashBag<Tuple> bag(Operator input, Run run) {
    HashBag<Tuple> bag = new HashBag<>();
    input.each(run, bag::add);
    return bag;
  }
}
