package dev.tertium.sql.schema;

import dev.tertium.sql.core.Condition;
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
 * @param stores a condition on a row of this column alone. A value for which it is false belongs to
 *     the domain, but an engine may trim, round, replace or refuse it, so no counterexample has it.
 */
public record Column(
    String name, Domain domain, Nullability nullability, Term byDefault, Condition stores) {
  /** A column that stores each value of its domain as it is. */
  public Column(String name, Domain domain, Nullability nullability, Term byDefault) {
    this(name, domain, nullability, byDefault, Condition.TRUE);
  }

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
    return new Column(name, domain, Nullability.NOT_NULL, byDefault, stores);
  }

  /** The same column, sure to store only the values for which a condition is not false. */
  public Column storing(Condition other) {
    return new Column(name, domain, nullability, byDefault, other);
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
