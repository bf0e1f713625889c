package dev.tertium.equivalence.internal.witness;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.calculus.reference.Choices;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** The possible results of one query on one database, found one path of choices at a time. */
final class PossibleResults {
  /** With more ways than this to choose, the results are never all known. */
  private static final int MOST_PATHS = 800;

  private final Function<Choices, Seq<Tuple>> evaluation;
  private final Function<Seq<Tuple>, List<Tuple>> comparable;
  private final ChoiceEnumerator choices = new ChoiceEnumerator();
  private final java.util.Map<List<Tuple>, Seq<Tuple>> byComparable =
      new java.util.LinkedHashMap<>();
  private Option<Choices.Kind> choice = Option.none();
  private boolean complete;
  private int paths;

  /** The outcomes of an evaluation, of which the first is computed at once. */
  PossibleResults(
      Function<Choices, Seq<Tuple>> evaluation, Function<Seq<Tuple>, List<Tuple>> comparable) {
    this.evaluation = evaluation;
    this.comparable = comparable;
    advance();
  }

  /** Follows one more path, and tells whether there was one to follow. */
  boolean advance() {
    if (complete || paths == MOST_PATHS) {
      return false;
    }
    paths++;
    Seq<Tuple> rows = evaluation.apply(choices);
    if (byComparable.putIfAbsent(comparable.apply(rows), rows) == null) {
      choice = choice.orElse(choices::departure);
    }
    complete = !choices.advance();
    return true;
  }

  /** Follows all paths that are left. */
  PossibleResults all() {
    while (advance()) {
      // Each round records its own result.
    }
    return this;
  }

  boolean isComplete() {
    return complete;
  }

  /** The results so far, in the order in which they were found. */
  Seq<Seq<Tuple>> results() {
    return Vector.ofAll(byComparable.values());
  }

  /** The kind of choice that first led to another result, if any has. */
  Option<Choices.Kind> choice() {
    return choice;
  }

  boolean overlaps(PossibleResults other) {
    return !Collections.disjoint(byComparable.keySet(), other.byComparable.keySet());
  }

  /** A result that the other query has not been seen to give. */
  Option<Seq<Tuple>> outside(PossibleResults other) {
    return Vector.ofAll(byComparable.entrySet())
        .find(entry -> !other.byComparable.containsKey(entry.getKey()))
        .map(java.util.Map.Entry::getValue);
  }
}
