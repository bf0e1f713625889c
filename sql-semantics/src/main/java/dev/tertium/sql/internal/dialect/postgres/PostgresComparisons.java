package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Collations;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.Storage;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;

/** Which of its operators PostgreSQL compares two types by. */
final class PostgresComparisons extends Comparisons {
  PostgresComparisons(Profile profile) {
    super(profile);
  }

  /**
   * Beside a CHAR, a literal or a VARCHAR loses its trailing blanks. Beside another number, a real
   * becomes a double.
   */
  @Override
  protected Typed towards(Typed value, Typed other) {
    Shape shape = value.shape();
    if (shape.isPadded()) {
      Typed text = profile.casts.convert(value, SqlType.TEXT);
      return text.withShape(text.shape().plain());
    }
    if (other.shape().isPadded()
        && value.type() == SqlType.TEXT
        && (profile.coercions.adapts(value) || shape.domain().size().isDefined())) {
      return Storage.trimmed(value);
    }
    return shape.isSingle() && other.type().isNumeric() && !other.shape().isSingle()
        ? value.withShape(Shape.of(SqlType.FLOAT))
        : value;
  }

  /** Two or more constants in a list take the one type that they have with the value sought. */
  @Override
  public Seq<Typed> listed(Seq<Typed> items, Typed sought) {
    Seq<Typed> constants = items.filter(it -> Nodes.of(Term.Attribute.class, it.term()).isEmpty());
    if (constants.size() < 2) {
      return items;
    }
    Seq<Typed> all = constants.prepend(sought);
    if (all.exists(it -> it.shape().differsFromText())
        && !constants.forAll(it -> it.isNullLiteral() || profile.coercions.adapts(it))) {
      throw Rejection.unsupported("a list of typed texts beside CHAR or citext");
    }
    Seq<SqlType> types = all.map(Typed::type);
    if (!types.contains(SqlType.FLOAT)
        && !(types.contains(SqlType.TEXT)
            && types.removeAll(SqlType.UNKNOWN).distinct().size() > 2)) {
      return items;
    }
    Seq<Typed> merged = profile.coercions.merged(all).tail();
    return items.map(it -> constants.contains(it) ? merged.get(constants.indexOf(it)) : it);
  }

  @Override
  public Term key(Typed value) {
    return TextOrder.isNamed(value.shape(), Collations.CASELESS)
        ? Implicit.CASELESS_KEY.of(value.term(), Typed.of(value.shape().name()).term())
        : super.key(value);
  }

  @Override
  protected Term ordered(Typed key) {
    if (key.shape()
        .name()
        .matches("text COLLATE (unicode|(und|en|de|fr|it|pt)([-_][a-z]{2})?(-x-icu|\\.utf-?8)?)")) {
      return Implicit.DICTIONARY_ORDER.of(key.term(), Typed.of(key.shape().name()).term());
    }
    return key.shape().has(Shape.Mark.STATED_COLLATION)
            && key.type() == SqlType.TEXT
            && key.shape().keeps(StandIn.Likeness.ORDER)
        ? Implicit.CODE_POINT_ORDER.of(key.term())
        : super.ordered(key);
  }
}
