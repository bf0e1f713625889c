package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AssignmentContext;
import dev.tertium.sql.internal.parse.SqlParser.AssignmentsContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.antlr.v4.runtime.ParserRuleContext;

/** Binds what SET and VALUES store in the columns of a table. */
record Assignments(Binder binder, NameScope scope, TableDefinition table) {
  /**
   * A row after some assignments. MySQL makes them from left to right, each value seeing the
   * earlier ones; the others all at once.
   *
   * @param beside the other names that the values see
   */
  Seq<Term> applied(AssignmentsContext list, Seq<Field> before, Seq<Field> beside) {
    Seq<AssignmentContext> all = Vector.ofAll(list.assignment());

    Seq<Field> after = before;
    for (AssignmentContext assignment : all) {
      int position = column(assignment);
      Seq<Field> seen =
          (binder.follows(Convention.SEQUENTIAL_ASSIGNMENTS) ? after : before).appendAll(beside);
      TypeGuess.beside(
          before.get(position).value(),
          Rejection.attempt(() -> in(seen).value(assignment.expression())).getOrElse(Typed.of(0)));
      Term value = stored(seen, assignment.expression(), table.columns().get(position));
      after = after.update(position, field -> field.withValue(field.value().withTerm(value)));
    }
    Seq<Term> row = after.map(field -> field.value().term());
    return Catalog.of(binder.schema)
        .columns(table.name(), CatalogColumn.Flag.ON_UPDATE)
        .removeAll(all.map(this::column))
        .foldLeft(row, (result, i) -> result.update(i, timeOfChange(before, row, i)));
  }

  /** A column with ON UPDATE takes the time if another column changes. */
  private Term timeOfChange(Seq<Field> before, Seq<Term> after, int column) {
    if (!table.columns().get(column).domain().scale().contains(0)) {
      throw Rejection.unsupported(
              "an UPDATE that sets a column to the time, with a fraction of a second")
          .hinting("assign that column too");
    }
    Condition stays =
        Condition.all(
            before
                .map(it -> it.value().term())
                .zip(after)
                .reject(it -> it._1.equals(it._2))
                .map(it -> new Condition.Same(it._1, it._2)));
    return new Term.Case(Vector.of(new Term.Branch(stays, after.get(column))), binder.now().term());
  }

  int column(AssignmentContext assignment) {
    QualifiedNameContext name = assignment.qualifiedName();
    return Rejection.locating(name, () -> binder.column(table, binder.names.last(name)));
  }

  Term stored(Seq<Field> seen, ParserRuleContext value, Column column) {
    if (!(ExpressionBinder.core(value) instanceof LiteralContext literal
        && literal.DEFAULT() != null)) {
      return Rejection.locating(
          value, () -> binder.casts.stored(in(seen).value(value), column).term());
    }
    if (binder.follows(Convention.SEQUENTIAL_ASSIGNMENTS) && mayReadRow(column)) {
      throw Rejection.unsupported("a DEFAULT that may read the columns assigned so far").at(value);
    }
    return column.byDefault();
  }

  private boolean mayReadRow(Column column) {
    return Catalog.of(binder.schema)
        .tables()
        .get(table.name())
        .flatMap(it -> it.columns().get(table.columns().indexOf(column)).value())
        .filter(any -> !(column.byDefault() instanceof Term.Constant))
        .exists(
            sql ->
                Vector.of(sql.split("\\W+"))
                    .exists(
                        word -> table.columns().exists(it -> it.name().equalsIgnoreCase(word))));
  }

  private ExpressionBinder in(Seq<Field> seen) {
    return binder.in(seen.isEmpty() ? scope : scope.nested(seen));
  }
}
