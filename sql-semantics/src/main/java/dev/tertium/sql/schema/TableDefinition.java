package dev.tertium.sql.schema;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Table;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** A stored table: its name, its columns and its constraints. */
public record TableDefinition(String name, Seq<Column> columns, Seq<Constraint> constraints) {
  /**
   * What stands between a schema's name and a table's in {@link #name}: a one-dot leader, since a
   * quoted name may have a full stop. The default schema is never named.
   */
  public static final String QUALIFIER = "\u2024";

  /**
   * Whether a table of this name holds the value of a parameter, such as $1 or :id, as its one row.
   */
  public static boolean isParameter(String name) {
    return name.length() > 1
        && (name.charAt(0) == '$'
            ? name.substring(1).chars().allMatch(Character::isDigit)
            : ":@".indexOf(name.charAt(0)) >= 0);
  }

  /** A table's name without that of its schema. */
  public static String unqualified(String name) {
    return name.substring(name.indexOf(QUALIFIER) + 1);
  }

  /** The table as an entry of a FROM clause, under its own names. */
  public Binding binding() {
    return new Binding(
        new Table.Stored(name, columns.map(Column::type)),
        unqualified(name),
        columns.map(Column::name));
  }

  /** The constraints of one kind. */
  public <C extends Constraint> Seq<C> constraints(Class<C> kind) {
    return constraints.filter(kind::isInstance).map(kind::cast);
  }

  /** The same table with one more constraint. A primary key makes its columns NOT NULL. */
  public TableDefinition with(Constraint constraint) {
    Seq<Integer> required =
        constraint instanceof Constraint.Key key && key.kind() == Constraint.Key.Kind.PRIMARY
            ? key.columns()
            : Vector.empty();
    return required.foldLeft(
        new TableDefinition(name, columns, constraints.append(constraint)),
        TableDefinition::withNotNull);
  }

  /** The same table with a column NOT NULL. */
  public TableDefinition withNotNull(int column) {
    return new TableDefinition(name, columns.update(column, Column::notNull), constraints);
  }
}
