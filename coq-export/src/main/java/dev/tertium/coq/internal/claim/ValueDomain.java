package dev.tertium.coq.internal.claim;

import dev.tertium.coq.internal.gallina.Gallina;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.value.SqlType;

/** A {@code domain} of the library. It knows three types, and lets the others be any value. */
record ValueDomain(SqlType type, Column.Nullability nullability) {
  static ValueDomain of(SqlType type, boolean nullable) {
    return new ValueDomain(
        type, nullable ? Column.Nullability.NULLABLE : Column.Nullability.NOT_NULL);
  }

  /** Whether some value is not in it. */
  boolean restricts() {
    return isTyped() || !admitsNull();
  }

  boolean admitsNull() {
    return nullability == Column.Nullability.NULLABLE;
  }

  Gallina toGallina() {
    return Gallina.applied(nullability.name(), Gallina.atom(isTyped() ? type.name() : "ANY_TYPE"));
  }

  private boolean isTyped() {
    return type == SqlType.BOOLEAN || type == SqlType.INTEGER || type == SqlType.TEXT;
  }
}
