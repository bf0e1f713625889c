package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.Types;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** SQLite looks for a few words anywhere in a type's name, and enforces no size. */
final class SqliteTypes extends Types {
  /** The domain of a NUMERIC column: it holds anything, but as a 64-bit number where it can. */
  static final Domain NUMERIC = Domain.of(SqlType.UNKNOWN).withSize(Option.of(Long.SIZE));

  /** Dates are texts in a column whose affinity is numeric. */
  static final Domain DATE = Shape.of(SqlType.TEXT).standingFor("date").domain();

  SqliteTypes(Profile profile) {
    super(profile);
  }

  /** Dates and booleans are modelled by what people keep in such columns. */
  @Override
  public Domain ofColumn(TypeName type) {
    Domain domain = of(type);
    if (!domain.equals(NUMERIC)) {
      return domain;
    }
    return type.name().contains("bool")
        ? Domain.integer(Long.SIZE)
        : hasAny(type.name(), "date", "time") ? DATE : NUMERIC;
  }

  @Override
  public Condition stores(Domain domain, TypeName type) {
    if (domain.equals(NUMERIC)) {
      Term value = new Term.Attribute(0, 0, SqlType.UNKNOWN);
      return new Condition.Or(
          Comparison.NOT_EQUAL.on(SqliteFunction.TYPEOF.of(value), Typed.of("text").term()),
          new Condition.Not(StandardPredicate.BOOLEAN.on(Implicit.SPELLS_NUMBER.of(value))));
    }
    return domain.equals(DATE)
        ? new Condition.Not(
            StandardPredicate.BOOLEAN.on(
                Implicit.SPELLS_NUMBER.of(new Term.Attribute(0, 0, SqlType.TEXT))))
        : Condition.TRUE;
  }

  @Override
  public Domain collated(String name, Domain text) {
    return switch (name) {
      case "nocase" -> text.withCollation(Collation.ASCII_CASELESS);
      case "rtrim" -> text.withCollation(Collation.PADDED);
      default -> super.collated(name, text);
    };
  }

  @Override
  public Domain declarable(Domain domain) {
    if (domain.type() == SqlType.BOOLEAN) {
      return Domain.integer(Integer.SIZE);
    }
    return domain.type().isTemporal() ? Domain.of(SqlType.TEXT) : domain;
  }

  @Override
  public SqlType ofFraction(String digits) {
    return SqlType.FLOAT;
  }

  @Override
  protected Domain of(TypeName type) {
    String name = type.name();
    if (name.contains("int")) {
      return Domain.integer(Long.SIZE);
    }
    if (hasAny(name, "char", "clob", "text")) {
      return Domain.of(SqlType.TEXT);
    }
    if (name.contains("blob")) {
      return Domain.of(SqlType.UNKNOWN);
    }
    return hasAny(name, "real", "floa", "doub") ? Domain.of(SqlType.FLOAT) : NUMERIC;
  }

  private static boolean hasAny(String name, String... words) {
    return Vector.of(words).exists(name::contains);
  }
}
