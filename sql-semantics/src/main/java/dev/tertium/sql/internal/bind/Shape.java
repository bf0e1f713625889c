package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * What the binder knows of a term beyond its type.
 *
 * @param carried the decimal places that a value may have. After MySQL's division there are more
 *     than the domain's scale, to which it is rounded when it is compared, stored or shown.
 * @param guess where a use may suggest a better type, if the present one is a guess
 */
record Shape(Domain domain, int carried, Option<Guess> guess) {
  Shape(Domain domain, int carried) {
    this(domain, carried, Option.none());
  }

  private static final StandIn UNSIGNED =
      new StandIn("unsigned", StandIn.Likeness.ORDER, Vector.empty());

  /** The size of a float of single precision: the bits of its mantissa. */
  static final int SINGLE = 24;

  private static final String PADDED = "character";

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

  static Shape unsigned(Domain domain) {
    return of(domain.withStandIn(Option.of(UNSIGNED)));
  }

  /** PostgreSQL's CHAR(n). Its values are carried without the blanks that pad them. */
  static Shape padded(Domain domain) {
    String name = PADDED + domain.size().map(n -> "(" + n + ")").getOrElse("");
    return of(
        domain.withStandIn(Option.of(new StandIn(name, StandIn.Likeness.ORDER, Vector.empty()))));
  }

  boolean isPadded() {
    return type() == SqlType.TEXT && domain.equals(padded(domain).domain);
  }

  boolean isSingle() {
    return type() == SqlType.FLOAT && domain.size().contains(SINGLE);
  }

  /** Whether MySQL computes with two operands as with unsigned integers. */
  static boolean areUnsigned(Shape a, Shape b) {
    return (a.isUnsigned() && (b.isUnsigned() || b.type() == SqlType.INTEGER))
        || (b.isUnsigned() && a.type() == SqlType.INTEGER);
  }

  boolean isUnsigned() {
    return domain.standIn().contains(UNSIGNED);
  }

  /** The same, as the type that it is and as no other. */
  Shape plain() {
    return new Shape(domain.withStandIn(Option.none()), carried);
  }

  /** Refuses a use that needs more of a declared type than its stand-in has. */
  void require(StandIn.Likeness needed, String use) {
    for (StandIn standIn : domain.standIn()) {
      if (standIn.likeness().compareTo(needed) < 0) {
        throw Rejection.unsupported(use + " values of the type " + standIn.name());
      }
    }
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
