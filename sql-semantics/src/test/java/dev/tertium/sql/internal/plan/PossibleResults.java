package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The results that the reference semantics allows, found by trying each sequence of choices.
 *
 * @param complete whether every sequence was tried
 * @param mayFail whether some sequence raised an error
 */
record PossibleResults(Set<List<Tuple>> results, boolean complete, boolean mayFail) {
  private static final int MOST_SEQUENCES = 150;

  static PossibleResults of(Sample sample, Logic logic) {
    Set<List<Tuple>> results = new HashSet<>();
    Odometer odometer = new Odometer(sample.query() instanceof Query.Sort);
    boolean mayFail = false;
    for (int tried = 0; tried < MOST_SEQUENCES; tried++) {
      try {
        Interpretation<?, BigInteger> meaning =
            Interpretation.ofBags(logic.sem(), sample.database()).choosing(odometer);
        results.add(comparable(sample.query(), meaning.sequence(sample.query())));
      } catch (EvaluationException e) {
        mayFail = true;
      }
      if (!odometer.advance()) {
        return new PossibleResults(results, true, mayFail);
      }
    }
    return new PossibleResults(results, false, mayFail);
  }

  /** The sequence under an outermost ORDER BY, and otherwise the bag. */
  static List<Tuple> comparable(Query query, Iterable<Tuple> rows) {
    Vector<Tuple> all = Vector.ofAll(rows);
    return (query instanceof Query.Sort ? all : all.sorted()).toJavaList();
  }

  /** A decision that is met again is taken as before, as the reference asks. */
  private static final class Odometer implements Choices {
    private final boolean ordered;
    private final List<int[]> digits = new ArrayList<>();
    private final java.util.Map<Choice, Integer> taken = new java.util.HashMap<>();

    Odometer(boolean ordered) {
      this.ordered = ordered;
    }

    @Override
    public int choose(Choice choice, int alternatives) {
      if (choice.kind() == Kind.RESULT_ORDER && !ordered) {
        return 0;
      }
      if (!taken.containsKey(choice)) {
        if (taken.size() == digits.size()) {
          digits.add(new int[] {0, alternatives});
        }
        taken.put(choice, digits.get(taken.size())[0]);
      }
      return taken.get(choice);
    }

    boolean advance() {
      taken.clear();
      while (!digits.isEmpty()) {
        int[] last = digits.get(digits.size() - 1);
        if (++last[0] < last[1]) {
          return true;
        }
        digits.remove(digits.size() - 1);
      }
      return false;
    }
  }
}
