package dev.tertium.sql.internal.typing;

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
public record Shape(Domain domain, int carried, Option<TypeGuess> guess) {
  public Shape(Domain domain, int carried) {
    this(domain, carried, Option.none());
  }

  private static final StandIn UNSIGNED =
      new StandIn("unsigned", StandIn.Likeness.ORDER, Vector.empty());

  /** A float of single precision, whose size is the bits of its mantissa. */
  public static final Shape SINGLE = of(Domain.of(SqlType.FLOAT).withSize(Option.of(24)));

  private static final String PADDED = "character";

  public static Shape of(Domain domain) {
    return new Shape(domain, domain.scale().getOrElse(0));
  }

  public static Shape of(SqlType type) {
    return of(type == SqlType.INTEGER ? Domain.integer(Integer.SIZE) : Domain.of(type));
  }

  public static Shape decimal(Option<Integer> scale, int carried) {
    return new Shape(Domain.of(SqlType.DECIMAL).withScale(scale), carried);
  }

  public static Shape bigInteger() {
    return of(Domain.integer(Long.SIZE));
  }

  public static Shape unsigned(Domain domain) {
    return of(domain.withStandIn(Option.of(UNSIGNED)));
  }

  /** PostgreSQL's CHAR(n). Its values are carried without the blanks that pad them. */
  public static Shape padded(Domain domain) {
    String name = PADDED + domain.size().map(n -> "(" + n + ")").getOrElse("");
    return of(
        domain.withStandIn(Option.of(new StandIn(name, StandIn.Likeness.ORDER, Vector.empty()))));
  }

  public boolean isPadded() {
    return type() == SqlType.TEXT && domain.equals(padded(domain).domain);
  }

  public boolean isSingle() {
    return type() == SqlType.FLOAT && domain.size().equals(SINGLE.domain.size());
  }

  public boolean isUnsigned() {
    return domain.standIn().contains(UNSIGNED);
  }

  /** The same, as the type that it is and as no other. */
  public Shape plain() {
    return new Shape(domain.withStandIn(Option.none()), carried);
  }

  /** Refuses a use that needs more of a declared type than its stand-in has. */
  public void require(StandIn.Likeness needed, String use) {
    for (StandIn standIn : domain.standIn()) {
      if (standIn.likeness().compareTo(needed) < 0) {
        throw Rejection.unsupported(use + " values of the type " + standIn.name());
      }
    }
  }

  public SqlType type() {
    return domain.type();
  }

  /** The places that the values show, if all show the same number. */
  public Option<Integer> scale() {
    return type() == SqlType.INTEGER ? Option.of(0) : domain.scale();
  }

  public int bits() {
    return domain.size().getOrElse(Long.SIZE);
  }

  boolean carriesMoreThanItShows() {
    return domain.scale().exists(scale -> carried > scale);
  }
}
