package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Consumer;

/** What a collation's name stands for. */
public final class Collations {
  /** How the name of a collation begins if ICU compares by letters, and perhaps by accents. */
  public static final String CASELESS = "caseless, ";

  private Collations() {}

  /** The name under which a collation that the schema defines is known. */
  public static String own(String name, String options) {
    Set<String> all =
        HashSet.of(
            options
                .toLowerCase(Locale.ROOT)
                .replaceAll("[()'\\s]", "")
                .replaceFirst("=(und|en)(-[a-z]{2})?-u-ks-level[12]\\b", "=caseless")
                .split(",", -1));
    return (all.equals(HashSet.of("provider=icu", "locale=caseless", "deterministic=false"))
            ? CASELESS
            : "")
        + "of the schema's own, "
        + name;
  }

  /** The texts of a domain under a collation, with a warning if that is not modelled. */
  public static Domain apply(
      Profile profile, String collation, Domain domain, Consumer<String> warn) {
    Shape shape = Shape.of(domain);
    if (Encoding.elementOf(shape.name()).isDefined() || shape.standsFor(Encoding.CITEXT)) {
      return StandIns.of(collation + " " + shape.name());
    }
    if (domain.type() != SqlType.TEXT
        || !(shape.keeps(StandIn.Likeness.EQUALITY) || TextOrder.isNamed(shape))) {
      return domain;
    }
    Domain text = TextOrder.none(shape).domain();
    Domain collated =
        profile.types.collated(collation.toLowerCase(Locale.ROOT), text.withStandIn(Option.none()));
    Shape result = Shape.of(collated);
    if (!result.keeps(StandIn.Likeness.ORDER)) {
      warn.accept(
          "the collation %s is not modelled: no counterexample rests on how it %s texts"
              .formatted(
                  collation, result.keeps(StandIn.Likeness.EQUALITY) ? "orders" : "compares"));
    }
    if (text.standIn().isEmpty() || (shape.isPadded() && collated.standIn().isEmpty())) {
      return shape.isPadded() ? domain : collated;
    }
    // An enumeration or a padded text has room for no second stand-in.
    return collated.standIn().isEmpty()
        ? text.withCollation(collated.collation())
        : text.withStandIn(
            text.standIn()
                .map(
                    it ->
                        new StandIn(
                            collation + " " + it.name(),
                            StandIn.Likeness.NONE,
                            it.examples().orElse(Vector.of(Value.of("1"))))));
  }
}
