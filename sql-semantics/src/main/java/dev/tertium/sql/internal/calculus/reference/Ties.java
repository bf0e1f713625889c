package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.SortKey;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.UnaryOperator;

/** Sorts rows as far as their keys go, and asks the {@link Choices} for the rest. */
final class Ties {
  private final Choices choices;
  private final Choices.Kind kind;
  private final Object site;
  private final Seq<Tuple> among;
  private int step;

  Ties(Choices choices, Choices.Kind kind, Object site, Seq<Tuple> among) {
    this.choices = choices;
    this.kind = kind;
    this.site = site;
    this.among = among;
  }

  /** The groups of rows with equal keys, in the order of the keys. */
  static Seq<Seq<Tuple>> groups(Seq<Tuple> rows, UnaryOperator<Tuple> keyOf, Seq<SortKey> keys) {
    return rows.groupBy(keyOf)
        .toVector()
        .sortBy(SortKey.order(keys), group -> group._1)
        .map(group -> Vector.ofAll(group._2));
  }

  /** The rows of one group, in a chosen order. */
  Seq<Tuple> arrange(Seq<Tuple> tied) {
    return arrange(tied, tied.size());
  }

  /** The rows of one group, with a chosen row in each of the first places. */
  Seq<Tuple> arrange(Seq<Tuple> tied, long places) {
    Seq<Tuple> placed = Vector.empty();
    Seq<Tuple> rest = tied;
    while (placed.size() < places && !rest.isEmpty()) {
      Seq<Tuple> alternatives = rest.distinct();
      if (alternatives.size() == 1) {
        break;
      }
      Tuple next =
          alternatives.get(
              choices.choose(new Choices.Choice(kind, site, among, step++), alternatives.size()));
      placed = placed.append(next);
      rest = rest.remove(next);
    }
    return placed.appendAll(rest);
  }
}
