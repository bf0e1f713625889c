package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Storage;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AliasContext;
import dev.tertium.sql.internal.parse.SqlParser.AssignmentContext;
import dev.tertium.sql.internal.parse.SqlParser.DeleteContext;
import dev.tertium.sql.internal.parse.SqlParser.InsertContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.internal.parse.SqlParser.UpdateContext;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Binds INSERT, UPDATE and DELETE as statements. */
public record ChangeBinder(Binder binder) {
  /** The change that a statement is, if it is one. */
  public Option<Statement> bind(StatementContext statement) {
    if (statement instanceof InsertContext insert) {
      Statement.Insert plain = insert(insert);
      if (insert.REPLACE() != null && !binder.follows(Convention.REPLACE)) {
        throw Rejection.invalid("this dialect has no REPLACE");
      }
      return Option.of(
          withoutSuppliedValues(
              insert.REPLACE() == null
                  ? plain
                  : new Statement.Replace(plain.table(), plain.rows())));
    }
    if (statement instanceof DeleteContext delete) {
      TableDefinition table = binder.table(delete.qualifiedName());
      OpenFrom row = row(table, delete.alias());
      return Option.of(
          new Statement.Delete(
              table, row.where(binder.in(row).where(delete.where())).closedCondition()));
    }
    return statement instanceof UpdateContext update
        ? Option.of(withoutSuppliedValues(update(update)))
        : Option.none();
  }

  private Statement.Insert insert(InsertContext insert) {
    TableDefinition table = binder.table(insert.qualifiedName());
    Seq<String> names = table.columns().map(Column::name);
    Seq<Integer> targets =
        insert.nameList() == null
            ? Vector.range(0, names.size())
            : binder.columns(table, insert.nameList());
    QueryContext query = insert.query();
    if (query == null) {
      return new Statement.Insert(
          table, new Query.Values(names, Vector.of(table.columns().map(Column::byDefault))));
    }
    if (query.getChildCount() == 1 && query.queryTerm(0).VALUES() != null) {
      ExpressionBinder constants = binder.in(NameScope.EMPTY);
      Seq<Seq<Term>> rows =
          Vector.ofAll(query.queryTerm(0).expression())
              .map(
                  row ->
                      Rejection.locating(
                          row,
                          () ->
                              fullRow(
                                  insert,
                                  table,
                                  targets,
                                  ExpressionBinder.parts(row),
                                  (part, column) -> stored(constants, part, column))));
      return new Statement.Insert(table, new Query.Values(names, rows));
    }
    BoundQuery source = new QueryBinder(binder, NameScope.EMPTY).query(query);
    int id = binder.freshId();
    Seq<Term> row =
        fullRow(
            insert,
            table,
            targets,
            source.columns(id),
            (value, column) -> binder.casts.assigned(value, column.domain()).term());
    return new Statement.Insert(
        table, source.open(id, "new").select(Quantifier.ALL, row.zipWith(names, Item::new)));
  }

  /** Only PostgreSQL lets an INSERT without a list of columns leave out the last ones. */
  private <V> Seq<Term> fullRow(
      InsertContext insert,
      TableDefinition table,
      Seq<Integer> targets,
      Seq<V> given,
      BiFunction<V, Column, Term> stored) {
    boolean mayBeShort = insert.nameList() == null && binder.follows(Convention.SHORT_INSERTS);
    if (given.size() > targets.size() || (given.size() < targets.size() && !mayBeShort)) {
      throw Rejection.invalid(
          "%d values are given for %d columns of %s"
              .formatted(given.size(), targets.size(), table.name()));
    }
    return table
        .columns()
        .zipWithIndex(
            (column, position) ->
                targets
                    .indexOfOption(position)
                    .filter(i -> i < given.size())
                    .map(i -> stored.apply(given.get(i), column))
                    .filter(value -> !asksForNumber(value, column))
                    .getOrElse(column.byDefault()));
  }

  /** In MySQL, a NULL or a zero for an AUTO_INCREMENT column stands for its next number. */
  private static boolean asksForNumber(Term value, Column column) {
    return Storage.isCounted(column)
        && value instanceof Term.Constant constant
        && (constant.value().isNull() || constant.value().equals(Value.of(0)));
  }

  /**
   * MySQL assigns from left to right, each value seeing the earlier ones; the others all at once.
   */
  private Statement.Change update(UpdateContext update) {
    TableDefinition table = binder.table(update.qualifiedName());
    OpenFrom before = row(table, update.alias());
    Seq<Field> after = before.fields();
    for (String clock : Catalog.of(binder.schema).setByUpdates(table.name())) {
      if (update.assignment().stream()
          .noneMatch(it -> binder.names.same(binder.names.last(it.qualifiedName()), clock))) {
        throw Rejection.unsupported("an UPDATE that sets " + clock + " to the time")
            .hinting("assign that column too");
      }
    }
    for (AssignmentContext assignment : update.assignment()) {
      int column =
          Rejection.locating(
              assignment.qualifiedName(),
              () -> binder.column(table, binder.names.last(assignment.qualifiedName())));
      OpenFrom seen =
          binder.follows(Convention.SEQUENTIAL_ASSIGNMENTS) ? before.withFields(after) : before;
      TypeGuess.beside(
          before.fields().get(column).value(),
          Rejection.attempt(() -> binder.in(seen).value(assignment.expression()))
              .getOrElse(Typed.of(0)));
      Term value = stored(binder.in(seen), assignment.expression(), table.columns().get(column));
      after = after.update(column, field -> field.withValue(field.value().withTerm(value)));
    }
    Condition where = before.where(binder.in(before).where(update.where())).closedCondition();
    return new Statement.Update(
        table, before.close().terms(after.map(field -> field.value().term()), 0), where);
  }

  private Term stored(ExpressionBinder expressions, ParserRuleContext value, Column column) {
    return ExpressionBinder.core(value) instanceof LiteralContext literal
            && literal.DEFAULT() != null
        ? column.byDefault()
        : Rejection.locating(
            value, () -> binder.casts.assigned(expressions.value(value), column.domain()).term());
  }

  private OpenFrom row(TableDefinition table, @Nullable AliasContext alias) {
    return binder.from(
        table, alias == null ? TableDefinition.unqualified(table.name()) : binder.names.of(alias));
  }

  private static Statement withoutSuppliedValues(Statement.Change change) {
    if (change.table().columns().exists(column -> column.byDefault() instanceof Term.Apply)
        && Nodes.of(Term.Apply.class, change.contents())
            .exists(call -> call.function() instanceof Supplied)) {
      throw Rejection.unsupported(Supplied.REASON).hinting("give each such column a value");
    }
    return change;
  }
}
