package dev.tertium.sql.internal.typing;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * A parameter is a hidden table with at most one row, so it stands for any value, NULL included,
 * and the core needs no term for it.
 */
public final class ParameterTables {
  private ParameterTables() {}

  /** The table for a parameter. */
  public static TableDefinition of(String name) {
    return new TableDefinition(
        name,
        Vector.of(Column.of(name, Domain.integer(Integer.SIZE))),
        Vector.of(
            new Constraint.Key(
                name + " has one value", Constraint.Key.Kind.UNIQUE, Vector.empty())));
  }

  /** The name of the parameter that a subquery reads, if that is all that it does. */
  public static Option<String> nameOf(Term.Scalar scalar) {
    return scalar.query() instanceof Query.Select select
            && select.from().size() == 1
            && select.from().head().table() instanceof Table.Stored stored
            && TableDefinition.isParameter(stored.name())
            && select.where() == Condition.TRUE
            && select.terms().head() instanceof Term.Attribute
        ? Option.of(stored.name())
        : Option.none();
  }
}
