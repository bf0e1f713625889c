package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AssignmentContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.DeleteContext;
import dev.tertium.sql.internal.parse.SqlParser.InsertContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.internal.parse.SqlParser.UpdateContext;
import dev.tertium.sql.internal.parse.SqlParser.WithContext;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Supplier;

/** Binds INSERT, UPDATE and DELETE as statements. */
public final class ChangeBinder {
  private final Binder binder;
  private final NameScope scope;

  private ChangeBinder(Binder binder, NameScope scope) {
    this.binder = binder;
    this.scope = scope;
  }

  /** Any statement but a query. */
  public static Statement.Change bind(Binder binder, StatementContext statement) {
    WithContext with = statement.getParent().getRuleContext(WithContext.class, 0);
    NameScope scope = new CommonTables(binder).define(with, NameScope.EMPTY);
    ChangeBinder changes = new ChangeBinder(binder, scope);
    if (statement instanceof DeleteContext delete) {
      return changes.delete(delete);
    }
    Statement.Change change =
        statement instanceof InsertContext insert
            ? new InsertBinder(binder, scope, insert, binder.table(insert.qualifiedName())).bind()
            : changes.update((UpdateContext) statement);
    // What the engine supplies is opaque in a plain INSERT. Anywhere else it could be compared with
    // a key.
    boolean isPlain =
        statement instanceof InsertContext insert
            && insert.upsert() == null
            && insert.OR() == null
            && insert.REPLACE() == null;
    if (Supplied.isIn(change.contents()) && (binder.refusesOpaque || !isPlain)) {
      throw Rejection.unsupported(Supplied.REASON).hinting("give each such column a value");
    }
    return change;
  }

  private Statement.Change delete(DeleteContext delete) {
    ChangedTable target =
        new ChangedTable(binder, scope, delete.target(), delete.joinedTable(), delete.chosen());
    if (delete.name() != null && !target.isCalled(binder.names.of(delete.name()))) {
      throw Rejection.unsupported("a DELETE from another table than the first");
    }
    target.requireIdleOrder(Vector.empty());
    return new Statement.Delete(target.table, target.condition());
  }

  private Statement.Change update(UpdateContext update) {
    ChangedTable target =
        new ChangedTable(binder, scope, update.target(), update.joinedTable(), update.chosen());
    Supplier<Seq<Term>> assigned =
        () ->
            new Assignments(binder, scope, target.table)
                .applied(update.assignments(), target.row.fields(), target.beside());
    for (AssignmentContext assignment : update.assignments().assignment()) {
      QualifiedNameContext name = assignment.qualifiedName();
      if (!name.anyName().isEmpty() && !target.isCalled(binder.names.of(name.name()))) {
        throw Rejection.unsupported("an assignment to another table than the first").at(name);
      }
    }
    Seq<Term> row = target.isJoined() ? Rejection.doubting(assigned) : assigned.get();
    if (binder.follows(Convention.UPDATE_SEES_OWN_WRITES) && row.exists(target::isReadBy)) {
      throw Rejection.unsupported("a subquery in SET that reads the table while it changes");
    }
    if (binder.follows(Convention.SEQUENTIAL_ASSIGNMENTS)
        && (target.isJoined() || !Parsing.below(QueryContext.class, update).isEmpty())) {
      requireAnyOrder(update, target);
    }
    target.requireIdleOrder(
        Vector.range(0, row.size()).reject(i -> row.get(i).equals(target.row.attributes().get(i))));
    return new Statement.Update(
        target.table,
        target.row.close().terms(row.map(target::fromPartner), 0),
        target.condition());
  }

  /** Over a join, which a subquery may become, MySQL promises no order of the assignments. */
  private void requireAnyOrder(UpdateContext update, ChangedTable target) {
    Seq<AssignmentContext> all = Vector.ofAll(update.assignments().assignment());
    for (AssignmentContext assignment : all) {
      Seq<String> others = all.remove(assignment).map(it -> binder.names.last(it.qualifiedName()));
      for (ColumnContext use : Parsing.below(ColumnContext.class, assignment)) {
        QualifiedNameContext name = use.qualifiedName();
        if (others.exists(it -> binder.names.same(it, binder.names.last(name)))
            && (name.anyName().isEmpty() || target.isCalled(binder.names.of(name.name())))) {
          throw Rejection.unsupported(
                  "assignments that read each other, beside a join or a subquery")
              .at(use);
        }
      }
    }
  }
}
