package dev.tertium.equivalence.internal;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.analysis.RowLimit;
import io.vavr.collection.Seq;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * A problem with small numbers in place of the large ones in its LIMITs and OFFSETs, and in its
 * comparisons with counts. The numbers keep their order, so a few rows often tell apart what the
 * real ones need thousands for. This only suggests databases: it need not keep any meaning.
 */
final class ScaledCounts {
  /** Numbers up to this are met by drawing rows. */
  private static final long SMALL = 3;

  private final Problem problem;
  private final SortedMap<Long, Long> scaled;

  ScaledCounts(Problem problem) {
    this.problem = problem;
    Seq<Long> numbers =
        problem
            .queries()
            .flatMap(query -> Lineages.of(problem.schema()).collect(query, ScaledCounts::numbersIn))
            .append(1L)
            .distinct()
            .sorted();
    this.scaled =
        numbers.foldLeft(
            TreeMap.<Long, Long>empty(),
            (sofar, next) -> sofar.put(next, next <= SMALL ? next : sofar.last()._2 + 1));
  }

  /** By how much each number has been lowered, the least first; empty if none has. */
  Seq<Long> shortfalls() {
    return scaled.toVector().map(it -> it._1 - it._2).distinct().remove(0L);
  }

  Problem problem() {
    return problem.rewritten(
        query ->
            (node, rewritten, context) -> {
              if (rewritten instanceof Query.Sort sort && sort.cuts()) {
                long offset = small(sort.offset());
                return new Query.Sort(
                    sort.input(),
                    sort.keys(),
                    offset,
                    end(sort).map(last -> small(last) - offset),
                    sort.arity());
              }
              return rewritten instanceof Condition.Holds test
                      && !numbersIn(node, context).isEmpty()
                  ? new Condition.Holds(
                      test.predicate(),
                      test.arguments()
                          .map(
                              it ->
                                  RowLimit.number(it)
                                      .fold(() -> it, n -> RowLimit.count(small(n)))))
                  : rewritten;
            });
  }

  private long small(long number) {
    return scaled.getOrElse(number, number);
  }

  /** The positions and the numbers of rows that a node names. */
  private static Seq<Long> numbersIn(Node node, Lineages context) {
    if (node instanceof Query.Sort sort) {
      return Vector.of(sort.offset()).appendAll(end(sort));
    }
    return node instanceof Condition.Holds test
            && test.arguments().exists(it -> context.of(it).has(Lineage.Trait.COUNTED))
        ? test.arguments().flatMap(RowLimit::number)
        : Vector.empty();
  }

  private static Option<Long> end(Query.Sort sort) {
    return sort.limit()
        .filter(rows -> rows <= Long.MAX_VALUE - sort.offset())
        .map(rows -> sort.offset() + rows);
  }
}
