package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.internal.dialect.Collations;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.Types;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** PostgreSQL's own types: three kinds of text, instants, and strings of bits. */
final class PostgresTypes extends Types {
  /** The most that a VARCHAR can be declared to hold. It tells one without a length from a TEXT. */
  static final int LONGEST_VARCHAR = 10_485_760;

  PostgresTypes(Profile profile) {
    super(profile);
  }

  /** A locale tells all texts apart, and orders them in its own way. */
  @Override
  public Domain collated(String name, Domain text) {
    if (name.startsWith(Collations.CASELESS)) {
      Domain named = super.collated(name, text).withCollation(Collation.LOWER_CASE);
      return named.withStandIn(
          named
              .standIn()
              .map(
                  it ->
                      new StandIn(
                          it.name(),
                          it.likeness(),
                          Vector.of("a", "A", "b", "B", "c", "1", "2").map(Value::of))));
    }
    return name.matches(
            "c\\.utf-?8|[a-z]{2,3}_[a-z]{2}\\.\\w[\\w-]*|[a-z]{2,3}(-\\w+)*-x-icu|unicode|(en|de|fr|es|it|pt|nl|sv|ru|ja|zh)_(us|gb|de|fr|es|it|pt|br|nl|se|ru|jp|cn)")
        ? TextOrder.named(name, StandIn.Likeness.EQUALITY, text)
        : super.collated(name, text);
  }

  @Override
  protected Domain of(TypeName type) {
    if (type.words().contains(TypeName.ARRAY)) {
      return Encoding.arrayOf(Shape.of(of(type.element()))).getOrElse(() -> super.of(type));
    }
    Option<Integer> size = type.sizes().headOption();
    if (type.isBlankPadded() || type.is("bpchar")) {
      return Shape.padded(type.is("bpchar") ? size : size.orElse(Option.of(1))).domain();
    }
    if (type.is("timestamptz") || (type.is("timestamp") && type.words().contains(TypeName.ZONED))) {
      return super.of(type).withStandIn(Shape.INSTANT.domain().standIn());
    }
    return switch (type.name()) {
      case "varchar" -> super.of(type).withSize(size.orElse(Option.of(LONGEST_VARCHAR)));
      case "bit", "varbit" -> StandIns.bits(size.getOrElse(1));
      case "time" ->
          StandIns.of(
              (type.words().contains(TypeName.ZONED) ? "timetz" : "time")
                  + size.filter(digits -> digits < 6).fold(() -> "", digits -> "(" + digits + ")"));
      default -> super.of(type);
    };
  }
}
