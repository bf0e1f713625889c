package dev.tertium.sql.schema;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;

/**
 * A column of a stored table.
 *
 * @param name its name
 * @param domain its values
 * @param nullability whether it may be NULL
 * @param byDefault what an INSERT stores if it leaves the column out
 */
public record Column(String name, Domain domain, Nullability nullability, Term byDefault) {
  /** Whether a column may be NULL. */
  public enum Nullability {
    /** It may hold NULL. */
    NULLABLE,
    /** It may not. */
    NOT_NULL
  }

  /** A column that may be NULL, and is by default. */
  public static Column of(String name, Domain domain) {
    return new Column(
        name, domain, Nullability.NULLABLE, new Term.Constant(Value.nullOf(domain.type())));
  }

  /** The same column, NOT NULL. */
  public Column notNull() {
    return new Column(name, domain, Nullability.NOT_NULL, byDefault);
  }

  /** Whether it may be NULL. */
  public boolean isNullable() {
    return nullability == Nullability.NULLABLE;
  }

  /** The type of its values. */
  public SqlType type() {
    return domain.type();
  }
}
