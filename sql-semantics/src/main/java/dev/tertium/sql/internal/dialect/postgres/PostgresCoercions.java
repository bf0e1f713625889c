package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.internal.dialect.Coercions;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The one type that PostgreSQL gives the results of a CASE, or a column of a UNION. */
final class PostgresCoercions extends Coercions {
  PostgresCoercions(Profile profile) {
    super(profile);
  }

  @Override
  protected Seq<Typed> modelled(Seq<Typed> values) {
    Seq<Typed> typed = values.filter(it -> !adapts(it) && !it.isNullLiteral());
    if (typed.exists(it -> it.shape().isInstant())) {
      return values.map(((PostgresCasts) profile.casts)::instant);
    }
    if (typed.exists(it -> it.shape().isSingle())
        && typed.forAll(
            it ->
                it.shape().isSingle()
                    || it.type() == SqlType.INTEGER
                    || it.type() == SqlType.DECIMAL)) {
      return values.map(
          it ->
              it.shape().isSingle()
                  ? it
                  : profile.written(
                      "CAST($1 AS REAL)",
                      Vector.of(it),
                      profile.casts.explicit(it, Shape.SINGLE.domain())));
    }
    if (typed.isEmpty() || !typed.forAll(it -> it.type() == SqlType.TEXT)) {
      return super.modelled(values);
    }
    // Each kind of text converts to each other, so the first decides.
    Shape first = typed.head().shape();
    if (first.isPadded()) {
      boolean uniform =
          values.forAll(it -> it.isNullLiteral() || it.shape().domain().equals(first.domain()));
      Domain common = uniform ? first.domain() : Shape.padded(Option.none()).domain();
      return values.map(
          it ->
              uniform && !it.isNullLiteral()
                  ? it
                  : profile.unasked(it, profile.casts.explicit(it, common)));
    }
    return super.modelled(values)
        .map(
            it ->
                first.domain().size().isEmpty() || it.shape().domain().size().isDefined()
                    ? it
                    : it.withShape(
                        it.shape()
                            .withDomain(
                                it.shape()
                                    .domain()
                                    .withSize(Option.of(PostgresTypes.LONGEST_VARCHAR)))));
  }

  /** A CHAR(n) is shown with its blanks. */
  @Override
  public Typed shown(Typed value) {
    return value.shape().isPadded() && value.shape().domain().size().isDefined()
        ? profile.written("$1", Vector.of(value), value.padded())
        : super.shown(value);
  }
}
