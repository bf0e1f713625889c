package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AliasContext;
import dev.tertium.sql.internal.parse.SqlParser.AskContext;
import dev.tertium.sql.internal.parse.SqlParser.AssignmentContext;
import dev.tertium.sql.internal.parse.SqlParser.DeleteContext;
import dev.tertium.sql.internal.parse.SqlParser.InsertContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.internal.parse.SqlParser.UpdateContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Binds queries, INSERT, UPDATE and DELETE as statements. */
record StatementBinder(Binder binder) {
  Statement bind(StatementContext statement) {
    if (statement instanceof AskContext ask) {
      return new Statement.Ask(new QueryBinder(binder, Scope.EMPTY).settled(ask.query()).query());
    }
    if (statement instanceof InsertContext insert) {
      Statement.Insert plain = insert(insert);
      if (insert.REPLACE() != null && !binder.switches.booleansAreNumbers()) {
        throw Rejection.invalid("this dialect has no REPLACE");
      }
      return withoutSuppliedValues(
          insert.REPLACE() == null ? plain : new Statement.Replace(plain.table(), plain.rows()));
    }
    if (statement instanceof UpdateContext update) {
      return withoutSuppliedValues(update(update));
    }
    if (statement instanceof DeleteContext delete) {
      TableDefinition table = binder.table(delete.qualifiedName());
      From row = row(table, delete.alias());
      return new Statement.Delete(
          table, row.where(binder.in(row).where(delete.where())).closedCondition());
    }
    return new Statement.Define(new DefinitionBinder(binder).bind(statement));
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
      ExpressionBinder constants = binder.in(Scope.EMPTY);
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
    Bound source = binder.query(query, Scope.EMPTY);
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
    boolean mayBeShort = insert.nameList() == null && binder.switches.isStandard();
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
    From before = row(table, update.alias());
    Seq<Field> after = before.fields();
    for (AssignmentContext assignment : update.assignment()) {
      int column =
          Rejection.locating(
              assignment.qualifiedName(),
              () -> binder.column(table, binder.names.last(assignment.qualifiedName())));
      From seen = binder.switches.isLenient() ? before.withFields(after) : before;
      Guess.beside(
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

  private From row(TableDefinition table, @Nullable AliasContext alias) {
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
