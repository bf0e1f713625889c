package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.FromBinder;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AlterTableContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateIndexContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateTableContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateTypeContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateViewContext;
import dev.tertium.sql.internal.parse.SqlParser.DropContext;
import dev.tertium.sql.internal.parse.SqlParser.IfNotExistsContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds CREATE, ALTER and DROP, each to the schema that it leaves. */
public record DefinitionBinder(Binder binder) {
  public Schema bind(StatementContext statement) {
    if (statement instanceof CreateTableContext create) {
      return isNew(create.qualifiedName(), create.ifNotExists())
          ? new TableBinder(binder).create(create)
          : binder.schema;
    }
    if (statement instanceof CreateViewContext create) {
      return create.REPLACE() != null || isNew(create.qualifiedName(), create.ifNotExists())
          ? binder.schema.with(view(create))
          : binder.schema;
    }
    if (statement instanceof CreateIndexContext create) {
      return binder.tables.omission(create.qualifiedName()).isDefined() || isPostponedView(create)
          ? binder.schema
          : binder.schema.with(
              new ConstraintBinder(binder).index(binder.table(create.qualifiedName()), create));
    }
    if (statement instanceof CreateTypeContext create) {
      return new TableBinder(binder).type(create);
    }
    if (statement instanceof AlterTableContext alter) {
      return alter.EXISTS() != null
              && binder.tables.declared(binder.tables.meant(alter.qualifiedName())).isEmpty()
          ? binder.schema
          : new TableBinder(binder).alter(alter);
    }
    DropContext drop = (DropContext) statement;
    return Vector.ofAll(drop.qualifiedName())
        .foldLeft(binder.schema, (schema, name) -> drop(schema, drop, name));
  }

  /** The schema without a table and the views of it, and with the foreign keys to it replaced. */
  public static Schema withoutDependents(
      Schema schema, String dropped, Function<Constraint, Option<Constraint>> replacement) {
    Schema unreferenced =
        replacing(
            schema.without(dropped),
            it ->
                it instanceof Constraint.ForeignKey key && key.parent().equals(dropped)
                    ? replacement.apply(it)
                    : Option.of(it));
    return schema
        .views()
        .filter(
            view ->
                Nodes.of(Table.Stored.class, view.query())
                    .exists(table -> table.name().equals(dropped)))
        .foldLeft(unreferenced, (result, view) -> result.without(view.name()));
  }

  /** PostgreSQL indexes materialized views, which a script has not yet added. */
  private boolean isPostponedView(CreateIndexContext create) {
    return binder.isInScript()
        && binder.schema.table(binder.tables.meant(create.qualifiedName())).isEmpty()
        && binder.follows(Convention.MATERIALIZED_VIEWS)
        && create.USING() != null;
  }

  private View view(CreateViewContext create) {
    BoundQuery query = new QueryBinder(binder, NameScope.EMPTY).settled(create.query());
    Seq<String> names =
        new FromBinder(binder, NameScope.EMPTY).renamed(query.query().names(), create.nameList());
    String name = binder.names.table(create.qualifiedName());
    return new View(
        binder.tables.declared(name).getOrElse(name),
        names.zipWith(query.shapes(), (column, shape) -> Column.of(column, shape.domain())),
        query.query());
  }

  private Schema drop(Schema schema, DropContext drop, QualifiedNameContext name) {
    if (drop.INDEX() != null) {
      return replacing(
          schema, it -> Option.when(!binder.names.same(it.name(), binder.names.last(name)), it));
    }
    Option<String> found =
        binder
            .tables
            .declared(binder.names.table(name))
            .filter(it -> schema.table(it).isDefined() == (drop.TABLE() != null));
    if (found.isEmpty() && drop.EXISTS() == null) {
      throw binder.tables.missing(name);
    }
    return found.map(it -> withoutDependents(schema, it, key -> Option.none())).getOrElse(schema);
  }

  private static Schema replacing(
      Schema schema, Function<Constraint, Option<Constraint>> replacement) {
    return schema
        .tables()
        .foldLeft(
            schema,
            (result, table) ->
                result.with(
                    new TableDefinition(
                        table.name(), table.columns(), table.constraints().flatMap(replacement))));
  }

  private boolean isNew(QualifiedNameContext name, @Nullable IfNotExistsContext tolerance) {
    boolean exists = binder.tables.declared(binder.names.table(name)).isDefined();
    if (exists && tolerance == null) {
      throw Rejection.invalid("\"" + binder.names.table(name) + "\" exists already").at(name);
    }
    return !exists;
  }
}
