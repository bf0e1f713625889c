package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CheckContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnConstraintContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnDefinitionContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateIndexContext;
import dev.tertium.sql.internal.parse.SqlParser.NameContext;
import dev.tertium.sql.internal.parse.SqlParser.ReferencesContext;
import dev.tertium.sql.internal.parse.SqlParser.TableConstraintContext;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Adds constraints to a table. One without a name gets the name that PostgreSQL would give it. */
record ConstraintBinder(Binder binder) {
  /**
   * Foreign keys come last, since one may refer to a key of its own table that is written later.
   */
  TableDefinition addAll(
      TableDefinition bare,
      Seq<ColumnDefinitionContext> columns,
      Seq<TableConstraintContext> constraints) {
    Seq<Tuple2<Integer, ColumnConstraintContext>> own =
        columns
            .zipWithIndex(
                (column, i) ->
                    Vector.ofAll(column.columnConstraint()).map(it -> new Tuple2<>(i, it)))
            .flatMap(it -> it);
    TableDefinition table = bare;
    for (boolean foreign : List.of(false, true)) {
      table =
          own.filter(it -> (it._2.references() != null) == foreign)
              .foldLeft(table, (result, it) -> add(result, it._1, it._2));
      table =
          constraints.filter(it -> (it.references() != null) == foreign).foldLeft(table, this::add);
    }
    return table;
  }

  TableDefinition add(TableDefinition table, TableConstraintContext node) {
    Seq<Integer> columns =
        node.nameList() == null ? Vector.empty() : binder.columns(table, node.nameList());
    Option<Constraint.Key.Kind> key =
        Option.when(node.PRIMARY() != null, Constraint.Key.Kind.PRIMARY)
            .orElse(Option.when(node.UNIQUE() != null, Constraint.Key.Kind.UNIQUE));
    return Rejection.locating(
        node, () -> add(table, node.name(), columns, key, node.references(), node.check()));
  }

  /** An index matters only if it is unique. */
  TableDefinition index(TableDefinition table, CreateIndexContext index) {
    From row = binder.from(table, table.name());
    Seq<Integer> columns =
        Vector.ofAll(index.sortItem())
            .map(item -> row.attributes().indexOf(binder.in(row).value(item.expression()).term()));
    if (index.UNIQUE() == null) {
      return table;
    }
    String name = binder.names.of(index.name());
    return table.with(
        index.where() != null || columns.contains(-1)
            ? new Constraint.Unmodelled(name, "a unique index that is partial or on expressions")
            : new Constraint.Key(name, Constraint.Key.Kind.UNIQUE, columns));
  }

  private TableDefinition add(TableDefinition table, int column, ColumnConstraintContext node) {
    Option<Constraint.Key.Kind> key =
        Option.when(node.PRIMARY() != null, Constraint.Key.Kind.PRIMARY)
            .orElse(Option.when(node.UNIQUE() != null, Constraint.Key.Kind.UNIQUE));
    return Rejection.locating(
        node,
        () -> add(table, node.name(), Vector.of(column), key, node.references(), node.check()));
  }

  private TableDefinition add(
      TableDefinition table,
      @Nullable NameContext name,
      Seq<Integer> columns,
      Option<Constraint.Key.Kind> key,
      @Nullable ReferencesContext references,
      @Nullable CheckContext check) {
    Seq<String> stem =
        columns.map(column -> table.columns().get(column).name()).prepend(table.name());
    UnaryOperator<String> named =
        made -> name != null ? binder.names.of(name) : unused(table, made);
    if (key.contains(Constraint.Key.Kind.PRIMARY) && primaryKey(table).isDefined()) {
      throw Rejection.invalid(table.name() + " has a primary key already");
    }
    if (key.isDefined()) {
      String made =
          key.get() == Constraint.Key.Kind.PRIMARY
              ? table.name() + "_pkey"
              : stem.mkString("", "_", "_key");
      return table.with(new Constraint.Key(named.apply(made), key.get(), columns));
    }
    if (references != null) {
      return table.with(
          foreignKey(table, named.apply(stem.mkString("", "_", "_fkey")), columns, references));
    }
    return check == null
        ? table
        : table.with(check(table, named.apply(stem.mkString("", "_", "_check")), check));
  }

  private Constraint check(TableDefinition table, String name, CheckContext check) {
    From row = binder.from(table, table.name());
    Condition condition = row.where(binder.in(row).condition(check.expression())).closedCondition();
    if (!Nodes.of(Query.class, condition).isEmpty()) {
      throw Rejection.invalid("a CHECK cannot have a subquery");
    }
    return new Constraint.Check(name, condition);
  }

  private Constraint foreignKey(
      TableDefinition table, String name, Seq<Integer> columns, ReferencesContext references) {
    boolean toItself =
        binder.names.same(binder.names.last(references.qualifiedName()), table.name());
    TableDefinition parent = toItself ? table : binder.table(references.qualifiedName());
    Seq<Integer> targets =
        references.nameList() != null
            ? binder.columns(parent, references.nameList())
            : primaryKey(parent)
                .getOrElseThrow(
                    () -> Rejection.invalid(parent.name() + " has no primary key to refer to"));
    Comparisons.requireSameLength(columns.size(), targets.size());
    if (!columns
        .map(i -> table.columns().get(i).type())
        .equals(targets.map(i -> parent.columns().get(i).type()))) {
      return new Constraint.Unmodelled(name, "a foreign key between columns of different types");
    }
    return new Constraint.ForeignKey(name, columns, parent.name(), targets);
  }

  private static Option<Seq<Integer>> primaryKey(TableDefinition table) {
    return table
        .constraints(Constraint.Key.class)
        .find(key -> key.kind() == Constraint.Key.Kind.PRIMARY)
        .map(Constraint.Key::columns);
  }

  private static String unused(TableDefinition table, String name) {
    return Stream.from(1)
        .map(n -> name + n)
        .prepend(name)
        .find(it -> !table.constraints().exists(other -> other.name().equals(it)))
        .get();
  }
}
