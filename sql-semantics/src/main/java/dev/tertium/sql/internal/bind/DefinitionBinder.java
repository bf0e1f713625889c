package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AlterTableContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnConstraintContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnDefinitionContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateIndexContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateTableContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateViewContext;
import dev.tertium.sql.internal.parse.SqlParser.DropContext;
import dev.tertium.sql.internal.parse.SqlParser.IfNotExistsContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.internal.parse.SqlParser.TableConstraintContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Binds CREATE, ALTER and DROP, each to the schema that it leaves. */
record DefinitionBinder(Binder binder) {
  Schema bind(StatementContext statement) {
    if (statement instanceof CreateTableContext create) {
      return isNew(create.qualifiedName(), create.ifNotExists())
          ? binder.schema.with(table(create))
          : binder.schema;
    }
    if (statement instanceof CreateViewContext create) {
      return create.REPLACE() != null || isNew(create.qualifiedName(), create.ifNotExists())
          ? binder.schema.with(view(create))
          : binder.schema;
    }
    if (statement instanceof CreateIndexContext create) {
      return binder.schema.with(
          new ConstraintBinder(binder).index(binder.table(create.qualifiedName()), create));
    }
    if (statement instanceof AlterTableContext alter) {
      return binder.schema.with(
          Vector.ofAll(alter.tableConstraint())
              .foldLeft(binder.table(alter.qualifiedName()), new ConstraintBinder(binder)::add));
    }
    return drop((DropContext) statement);
  }

  private TableDefinition table(CreateTableContext create) {
    Seq<ColumnDefinitionContext> columns =
        Vector.ofAll(create.tableElement())
            .flatMap(element -> Option.of(element.columnDefinition()));
    TableDefinition table =
        new TableDefinition(
            binder.names.last(create.qualifiedName()), columns.map(this::column), Vector.empty());
    for (int i = 0; i < columns.size(); i++) {
      if (binder.column(table, table.columns().get(i).name()) != i) {
        throw Rejection.invalid("two columns have this name").at(columns.get(i).name());
      }
    }
    Seq<TableConstraintContext> constraints =
        Vector.ofAll(create.tableElement())
            .flatMap(element -> Option.of(element.tableConstraint()));
    return new ConstraintBinder(binder).addAll(table, columns, constraints);
  }

  private Column column(ColumnDefinitionContext definition) {
    Column plain =
        Column.of(
            binder.names.of(definition.name()),
            new TypeNames(binder.switches).ofColumn(definition.typeName()));
    Seq<ColumnConstraintContext> options = Vector.ofAll(definition.columnConstraint());
    Term byDefault =
        options
            .flatMap(option -> Option.of(option.value()))
            .map(
                value ->
                    Rejection.locating(
                        value,
                        () ->
                            binder
                                .casts
                                .assigned(binder.in(Scope.EMPTY).value(value), plain.domain())
                                .term()))
            .getOrElse(plain.byDefault());
    Column column = new Column(plain.name(), plain.domain(), plain.nullability(), byDefault);
    return options.exists(option -> option.NOT() != null) ? column.notNull() : column;
  }

  private View view(CreateViewContext create) {
    Bound query = new QueryBinder(binder, Scope.EMPTY).settled(create.query());
    Seq<String> names =
        new FromBinder(binder, Scope.EMPTY).renamed(query.query().names(), create.nameList());
    return new View(
        binder.names.last(create.qualifiedName()),
        names.zipWith(query.shapes(), (name, shape) -> Column.of(name, shape.domain())),
        query.query());
  }

  private Schema drop(DropContext drop) {
    Schema schema = binder.schema;
    String wanted = binder.names.last(drop.qualifiedName());
    if (drop.INDEX() != null) {
      return schema
          .tables()
          .foldLeft(
              schema,
              (result, table) ->
                  result.with(without(table, it -> binder.names.same(it.name(), wanted))));
    }
    Seq<String> known =
        drop.VIEW() != null
            ? schema.views().map(View::name)
            : schema.tables().map(TableDefinition::name);
    Option<String> found = known.find(name -> binder.names.same(name, wanted));
    if (found.isEmpty() && drop.EXISTS() == null) {
      throw binder.noTable(drop.qualifiedName());
    }
    return found.map(name -> withoutDependents(schema.without(name), name)).getOrElse(schema);
  }

  /** Foreign keys to a table and views of it go with it. */
  private static Schema withoutDependents(Schema schema, String dropped) {
    Schema unreferenced =
        schema
            .tables()
            .foldLeft(
                schema,
                (result, table) ->
                    result.with(
                        without(
                            table,
                            it ->
                                it instanceof Constraint.ForeignKey key
                                    && key.parent().equals(dropped))));
    return schema
        .views()
        .filter(
            view ->
                Nodes.of(Table.Stored.class, view.query())
                    .exists(table -> table.name().equals(dropped)))
        .foldLeft(unreferenced, (result, view) -> result.without(view.name()));
  }

  private static TableDefinition without(TableDefinition table, Predicate<Constraint> dropped) {
    return new TableDefinition(
        table.name(), table.columns(), table.constraints().filter(dropped.negate()));
  }

  private boolean isNew(QualifiedNameContext name, @Nullable IfNotExistsContext tolerance) {
    Seq<String> taken =
        binder
            .schema
            .tables()
            .map(TableDefinition::name)
            .appendAll(binder.schema.views().map(View::name));
    boolean exists = taken.exists(other -> binder.names.same(other, binder.names.last(name)));
    if (exists && tolerance == null) {
      throw Rejection.invalid("\"" + binder.names.last(name) + "\" exists already").at(name);
    }
    return !exists;
  }
}
