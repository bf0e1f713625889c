package dev.tertium.sql.internal.bind;

import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.control.Option;

/**
 * What the binder knows of a term beyond its type.
 *
 * @param carried the decimal places that a value may have. After MySQL's division there are more
 *     than the domain's scale, to which it is rounded when it is compared, stored or shown.
 */
record Shape(Domain domain, int carried) {
  static Shape of(Domain domain) {
    return new Shape(domain, domain.scale().getOrElse(0));
  }

  static Shape of(SqlType type) {
    return of(type == SqlType.INTEGER ? Domain.integer(Integer.SIZE) : Domain.of(type));
  }

  static Shape decimal(Option<Integer> scale, int carried) {
    return new Shape(Domain.of(SqlType.DECIMAL).withScale(scale), carried);
  }

  static Shape bigInteger() {
    return of(Domain.integer(Long.SIZE));
  }

  SqlType type() {
    return domain.type();
  }

  /** The places that the values show, if all show the same number. */
  Option<Integer> scale() {
    return type() == SqlType.INTEGER ? Option.of(0) : domain.scale();
  }

  int bits() {
    return domain.size().getOrElse(Long.SIZE);
  }

  boolean carriesMoreThanItShows() {
    return domain.scale().exists(scale -> carried > scale);
  }
}
