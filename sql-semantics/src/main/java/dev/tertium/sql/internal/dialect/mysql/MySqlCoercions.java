package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.internal.dialect.Coercions;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;

/** In MySQL a text in arithmetic is a float, and values of different kinds are merged as texts. */
final class MySqlCoercions extends Coercions {
  MySqlCoercions(Profile profile) {
    super(profile);
  }

  @Override
  protected Typed numberIn(Typed text) {
    return to(to(text, SqlType.DECIMAL), SqlType.FLOAT);
  }

  /** Decimals all get the most places that any has. */
  @Override
  protected Shape common(Shape a, Shape b) {
    Shape common = super.common(a, b);
    if (common.type() == SqlType.TIMESTAMP && !a.scale().equals(b.scale())) {
      return Shape.of(SqlType.TIMESTAMP);
    }
    return common.type() == SqlType.DECIMAL && a.type().isNumeric() && b.type().isNumeric()
        ? Shape.decimal(
            a.scale().flatMap(x -> b.scale().map(y -> Math.max(x, y))), common.carried())
        : common;
  }

  @Override
  protected Shape mismatched(Shape a, Shape b) {
    return Shape.of(SqlType.TEXT);
  }
}
