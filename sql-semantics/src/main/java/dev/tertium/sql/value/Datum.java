package dev.tertium.sql.value;

import dev.tertium.relation.Atom;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;

/**
 * The methods that all values share. They stand apart from {@link Value} because an interface with
 * default methods is initialised before its subtypes, and so cannot safely hold constants of them.
 */
public sealed interface Datum extends Atom permits Value {
  /** Whether this is a NULL, of any type. */
  default boolean isNull() {
    return this instanceof Value.Null;
  }

  /** Whether this is a constant. */
  default boolean isNotNull() {
    return !isNull();
  }

  /** A boolean as a truth value; everything else is unknown. */
  default Truth toTruth() {
    return this instanceof Value.Bool bool ? Sem3.INSTANCE.ofBool(bool.value()) : Truth.UNKNOWN;
  }

  @Override
  default int compareTo(Atom other) {
    return ValueOrder.compare((Value) this, (Value) other);
  }
}
