package dev.tertium.equivalence.internal.assumption;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Assumption.Kind;
import dev.tertium.equivalence.internal.problem.Problem;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * An assumption that a proof could lean on.
 *
 * @param without makes of a problem one that does without it; none if there is no such problem
 */
record PossibleAssumption(Assumption assumption, Option<UnaryOperator<Problem>> without) {
  private static final int MOST_SUBJECTS = 3;

  /** One that every proof leans on. */
  static PossibleAssumption certain(Kind kind, String statement) {
    return new PossibleAssumption(new Assumption(kind, statement), Option.none());
  }

  static PossibleAssumption of(Kind kind, String statement, UnaryOperator<Problem> without) {
    return new PossibleAssumption(new Assumption(kind, statement), Option.of(without));
  }

  /** One that a problem does without once it is among the withheld. */
  static PossibleAssumption of(Kind kind, String statement) {
    return of(kind, statement, problem -> problem.withholding(problem.withheld().add(kind)));
  }

  /** What only one of two sides has. */
  static <T> Seq<T> difference(Seq<Seq<T>> sides) {
    return sides
        .head()
        .removeAll(sides.last())
        .appendAll(sides.last().removeAll(sides.head()))
        .distinct();
  }

  /** The first few of some columns or expressions, with a word between them. */
  static String listed(Seq<String> subjects, String word) {
    Seq<String> all = subjects.distinct();
    return all.take(MOST_SUBJECTS)
        .appendAll(Option.when(all.size() > MOST_SUBJECTS, "the like"))
        .mkString(" " + word + " ");
  }
}
