package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;

/** Where MySQL's own server compares otherwise than MariaDB. */
final class MySql8Comparisons extends MySqlComparisons {
  MySql8Comparisons(Profile profile) {
    super(profile);
  }

  /**
   * An average is not rounded beside a number with as many places. Beside fewer places it matters
   * only for thousands of rows, and rounding lets a filter move into a subquery.
   */
  @Override
  public Condition compare(Comparison comparison, Typed left, Typed right) {
    return showsManyPlaces(left) && showsManyPlaces(right)
        ? compareUnrounded(comparison, left, right)
        : super.compare(comparison, left, right);
  }

  /** The default collation puts punctuation first. */
  @Override
  protected Term ordered(Typed key) {
    Term plain = super.ordered(key);
    boolean isDefault =
        plain instanceof Term.Apply call
            && call.function() == TextFunction.FOLD_CASE
            && key.shape().domain().collation() != Collation.CASELESS_PADDED;
    return isDefault && !key.constant().exists(it -> it.toString().matches("\\P{Punct}*"))
        ? Implicit.PUNCTUATION_FIRST.of(plain)
        : plain;
  }

  /** In sorted rows it takes no NULL of a TIME for the one before. */
  @Override
  public Typed amongPeers(Typed key) {
    return key.shape().standsFor(Encoding.TIME)
        ? profile.unasked(
            key, key.unless(key.isNull(), "a TIME that is NULL as the key of a window"))
        : key;
  }

  @Override
  protected boolean isFloatBesideText(Typed number) {
    return true;
  }
}
