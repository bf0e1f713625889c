package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Tuple;
import io.vavr.collection.Seq;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides what SQL leaves open. It is asked only where there are two or more alternatives. */
public interface Choices {
  /** Always the first alternative. */
  Choices FIRST = (choice, alternatives) -> 0;

  /** What is left open. */
  enum Kind {
    /** Which of the rows that tie a LIMIT or OFFSET keeps. */
    LIMIT,
    /** The order of the rows that tie under the outermost ORDER BY. */
    RESULT_ORDER,
    /** The order of the rows that tie in a window. */
    WINDOW_ORDER,
    /** The order in which an aggregate such as STRING_AGG reads rows that tie. */
    AGGREGATE_ORDER,
    /** Which row of a group supplies a column that is neither grouped nor aggregated. */
    GROUP_ROW
  }

  /**
   * One decision. Equal choices are the same decision met again, as in a subquery that is evaluated
   * for each outer row.
   *
   * @param site the {@code Query.Sort}, {@code WindowCall} or {@code Aggregate} that leaves it open
   * @param among the rows that it is about
   * @param step its number, where ordering those rows takes several decisions
   */
  record Choice(Kind kind, Object site, Seq<Tuple> among, int step) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Choice choice
          && site == choice.site
          && step == choice.step
          && among.equals(choice.among);
    }

    @Override
    public int hashCode() {
      return Objects.hash(System.identityHashCode(site), among, step);
    }
  }

  /** One of the numbers from 0 to {@code alternatives - 1}. */
  int choose(Choice choice, int alternatives);
}
