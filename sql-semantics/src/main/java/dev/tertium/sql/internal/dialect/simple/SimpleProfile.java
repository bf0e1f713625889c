package dev.tertium.sql.internal.dialect.simple;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.dialect.Coercions;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.typing.Typed;

/** No coercions, NULL for a division by zero, and windows over whole partitions. */
public final class SimpleProfile {
  public static final Profile PROFILE =
      new Profile.Declaration()
          .following(
              Convention.CASELESS_NAMES,
              Convention.NULL_FOR_ZERO_DIVISOR,
              Convention.NULL_IS_LEAST,
              Convention.WHOLE_DEFAULT_FRAME,
              Convention.UNAMBIGUOUS_STAR,
              Convention.NO_BARE_HAVING,
              Convention.NO_ENGINE)
          .coercions(NoCoercions::new)
          .profile();

  private SimpleProfile() {}

  /** A condition that is not a boolean is unknown. */
  private static final class NoCoercions extends Coercions {
    NoCoercions(Profile profile) {
      super(profile);
    }

    @Override
    protected Condition truth(Typed value) {
      return unknown();
    }
  }
}
