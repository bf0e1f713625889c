package dev.tertium.sql.internal.store;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.plan.Plan;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;
import org.jspecify.annotations.Nullable;

/** What the definition of one table asks of its rows, compiled once. */
public final class TableRules {
  /** Some columns of a row, as their collations compare them. */
  public static final class Projection {
    private final int[] columns;
    private final Collation[] collations;

    private Projection(Seq<Integer> columns, Seq<Collation> collations) {
      this.columns = columns.toJavaStream().mapToInt(column -> column).toArray();
      this.collations = collations.toJavaArray(Collation[]::new);
    }

    /** What is compared; null if a column is NULL, for then no key or reference binds the row. */
    public @Nullable Tuple of(Tuple row) {
      for (int column : columns) {
        if (row.get(column) instanceof Value.Null) {
          return null;
        }
      }
      return Tuple.tabulate(columns.length, i -> collations[i].key(Value.at(row, columns[i])));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Projection projection
          && Arrays.equals(columns, projection.columns)
          && Arrays.equals(collations, projection.collations);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(columns);
    }
  }

  /** A key, with what it compares. */
  public record Unique(Constraint.Key constraint, Projection columns) {}

  /** A foreign key, with what it compares on either side. */
  public record Reference(Constraint.ForeignKey constraint, Projection child, Projection parent) {}

  private record Check(Constraint constraint, Plan offenders) {}

  private final TableDefinition table;
  private final Column[] columns;
  private final List<Unique> keys;
  private final List<Reference> references;
  private final List<Check> checks;
  private final Option<Constraint.Unmodelled> unmodelled;

  public TableRules(TableDefinition table, Schema schema) {
    this.table = table;
    this.columns = table.columns().toJavaArray(Column[]::new);
    this.keys =
        table
            .constraints(Constraint.Key.class)
            .map(
                key ->
                    new Unique(
                        key, new Projection(key.columns(), collations(table, key.columns()))))
            .toJavaList();
    this.references =
        table
            .constraints(Constraint.ForeignKey.class)
            .map(key -> reference(key, schema))
            .toJavaList();
    this.checks =
        table
            .constraints(Constraint.Check.class)
            .map(c -> new Check(c, offenders(table, c)))
            .appendAll(
                table
                    .constraints(Constraint.Unmodelled.class)
                    .flatMap(
                        c ->
                            c.offenders()
                                .map(query -> new Check(c, Plan.of(query, Logic.THREE_VALUED)))))
            .toJavaList();
    this.unmodelled =
        table.constraints(Constraint.Unmodelled.class).find(c -> c.offenders().isEmpty());
  }

  /** Both sides are compared as the parent's key is. */
  private static Reference reference(Constraint.ForeignKey key, Schema schema) {
    Seq<Collation> collations =
        schema
            .table(key.parent())
            .map(parent -> collations(parent, key.parentColumns()))
            .getOrElse(() -> key.columns().map(column -> Collation.BINARY));
    return new Reference(
        key,
        new Projection(key.columns(), collations),
        new Projection(key.parentColumns(), collations));
  }

  private static Seq<Collation> collations(TableDefinition table, Seq<Integer> columns) {
    return columns.map(column -> table.columns().get(column).domain().collation());
  }

  private static Plan offenders(TableDefinition table, Constraint.Check check) {
    return Plan.of(
        new Query.SelectStar(
            Quantifier.ALL, Vector.of(table.binding()), new Condition.Not(check.condition())),
        Logic.THREE_VALUED);
  }

  public TableDefinition table() {
    return table;
  }

  public List<Unique> keys() {
    return keys;
  }

  public List<Reference> references() {
    return references;
  }

  /** What one of the rows breaks by itself: a domain, a NOT NULL or a CHECK. */
  public @Nullable Breach ofRows(ListIterable<Tuple> rows) {
    for (int i = 0; i < rows.size(); i++) {
      Breach breach = ofColumns(rows.get(i));
      if (breach != null) {
        return breach;
      }
    }
    for (Check check : checks) {
      String name = check.constraint.name();
      try {
        ListIterable<Tuple> offenders = check.offenders.start(any -> rows, Budget.DEFAULT).rows();
        if (offenders.notEmpty()) {
          return breach(name, () -> "the row " + offenders.get(0) + " fails the check");
        }
      } catch (EvaluationException e) {
        return breach(name, () -> "the check raises an error: " + e.getMessage());
      }
    }
    return unmodelled.isEmpty() || rows.isEmpty()
        ? null
        : breach(
            unmodelled.get().name(), () -> "Tertium cannot evaluate " + unmodelled.get().text());
  }

  /** What all the rows of the table break, foreign keys aside. */
  public @Nullable Breach ofTable(ListIterable<Tuple> rows) {
    Breach breach = ofRows(rows);
    if (breach != null) {
      return breach;
    }
    for (Unique key : keys) {
      UnifiedSet<Tuple> seen = new UnifiedSet<>(rows.size());
      for (int i = 0; i < rows.size(); i++) {
        Tuple values = key.columns.of(rows.get(i));
        if (values != null && !seen.add(values)) {
          return duplicate(key, rows.get(i));
        }
      }
    }
    return null;
  }

  /** What the table breaks of its foreign keys to some parents. */
  public @Nullable Breach ofReferences(
      Function<String, ListIterable<Tuple>> tables, Predicate<String> parents) {
    for (Reference reference : references) {
      String parent = reference.constraint.parent();
      Tuple row =
          parents.test(parent)
              ? firstOrphan(reference, tables.apply(table.name()), tables.apply(parent))
              : null;
      if (row != null) {
        return orphan(reference, row);
      }
    }
    return null;
  }

  private static @Nullable Tuple firstOrphan(
      Reference reference, ListIterable<Tuple> children, ListIterable<Tuple> parents) {
    UnifiedSet<Tuple> present = new UnifiedSet<>(parents.size());
    for (int i = 0; i < parents.size(); i++) {
      Tuple values = reference.parent.of(parents.get(i));
      if (values != null) {
        present.add(values);
      }
    }
    for (Tuple row : children) {
      Tuple values = reference.child.of(row);
      if (values != null && !present.contains(values)) {
        return row;
      }
    }
    return null;
  }

  private @Nullable Breach ofColumns(Tuple row) {
    if (row.arity() != columns.length) {
      return breach(
          "columns", () -> "the row " + row + " does not have " + columns.length + " values");
    }
    for (int i = 0; i < columns.length; i++) {
      Column column = columns[i];
      Value value = Value.at(row, i);
      if (value.isNull() && !column.isNullable()) {
        return breach(column.name() + " NOT NULL", () -> "the row " + row + " has a NULL there");
      }
      if (!column.domain().contains(value)) {
        return breach("domain of " + column.name(), () -> "the column cannot hold " + value);
      }
    }
    return null;
  }

  Breach duplicate(Unique key, Tuple row) {
    return breach(
        key.constraint.name(), () -> "two rows have " + describe(key.constraint.columns(), row));
  }

  Breach orphan(Reference reference, Tuple row) {
    Constraint.ForeignKey key = reference.constraint;
    return breach(
        key.name(), () -> describe(key.columns(), row) + " refers to no row of " + key.parent());
  }

  private String describe(Seq<Integer> positions, Tuple row) {
    return positions.map(i -> columns[i].name() + " = " + row.get(i)).mkString(", ");
  }

  private Breach breach(String constraint, Supplier<String> detail) {
    return new Breach(table.name(), constraint, detail);
  }
}
