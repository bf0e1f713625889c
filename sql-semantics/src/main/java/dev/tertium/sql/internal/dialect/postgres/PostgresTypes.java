package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.Types;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.schema.Domain;
import io.vavr.control.Option;

/** PostgreSQL's own types: blank-padded texts and strings of bits. */
final class PostgresTypes extends Types {
  PostgresTypes(Profile profile) {
    super(profile);
  }

  @Override
  public Domain ofColumn(TypeName type) {
    Domain domain = super.ofColumn(type);
    return type.isBlankPadded() && domain.standIn().isEmpty()
        ? Shape.padded(domain).domain()
        : domain;
  }

  @Override
  public Domain ofCast(TypeName type) {
    if (type.is("char|character|bpchar")) {
      throw Rejection.unsupported("a cast to blank-padded CHAR").hinting("VARCHAR is modelled");
    }
    return of(type);
  }

  @Override
  public Option<String> caveat(TypeName type) {
    return type.is("char|character|bpchar")
        ? Option.of("the blanks that pad a CHAR(n) are left out of results")
        : super.caveat(type);
  }

  @Override
  protected Domain of(TypeName type) {
    return type.is("bit|varbit") && type.words().isEmpty()
        ? StandIns.bits(type.sizes().getOrElse(1))
        : super.of(type);
  }
}
