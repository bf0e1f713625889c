package dev.tertium.equivalence.internal.search;

import dev.tertium.sql.value.Value;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;

/**
 * What the value of a term is made from.
 *
 * @param places the stored columns that flow into it
 * @param literals the constants that do
 * @param traits what happens to them on the way
 */
record Origin(Set<StoredColumn> places, Set<Value> literals, Set<Trait> traits) {
  static final Origin NONE =
      new Origin(LinkedHashSet.empty(), LinkedHashSet.empty(), LinkedHashSet.empty());

  /** Something that widens the range of values worth trying. */
  enum Trait {
    /** It is a number of rows, or a position among them. */
    COUNTED,
    /** A function other than a collation's key is applied. */
    COMPUTED,
    /** It is matched by LIKE. */
    MATCHED
  }

  static Origin of(StoredColumn place) {
    return new Origin(LinkedHashSet.of(place), NONE.literals, NONE.traits);
  }

  static Origin of(Value literal) {
    return literal.isNull()
        ? NONE
        : new Origin(NONE.places, LinkedHashSet.of(literal), NONE.traits);
  }

  static Origin of(Seq<Origin> parts) {
    return parts.foldLeft(NONE, Origin::and);
  }

  Origin and(Origin other) {
    if (isNone() || other.isNone()) {
      return isNone() ? other : this;
    }
    return new Origin(
        places.addAll(other.places), literals.addAll(other.literals), traits.addAll(other.traits));
  }

  private boolean isNone() {
    return places.isEmpty() && literals.isEmpty() && traits.isEmpty();
  }

  Origin with(Trait trait) {
    return new Origin(places, literals, traits.add(trait));
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
