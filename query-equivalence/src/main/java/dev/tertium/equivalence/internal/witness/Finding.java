package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.calculus.reference.Choices;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * A database that the reference semantics has confirmed, with a possible result of each query.
 *
 * @param choice the open choice on which the difference rests; none if it is there under every
 *     choice
 */
public record Finding(Draft draft, Seq<Tuple> left, Seq<Tuple> right, Option<Choices.Kind> choice) {
  public boolean isOutright() {
    return choice.isEmpty();
  }
}
