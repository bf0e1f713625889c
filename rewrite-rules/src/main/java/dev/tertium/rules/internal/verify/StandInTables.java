package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.equivalence.internal.problem.Uninterpreted;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * The stored tables that stand for those of a rule, with its side conditions as their constraints.
 */
final class StandInTables {
  private StandInTables() {}

  static TableDefinition of(Equation rule, TableVariable variable, Function<Slot, Domain> domain) {
    TableDefinition table =
        new TableDefinition(
            variable.name(),
            variable
                .columns()
                .zipWith(
                    variable.parameters(),
                    (column, slot) -> Column.of(column.name(), domain.apply(slot))),
            Vector.empty());
    for (SideCondition written :
        rule.conditions().filter(it -> it.tables().headOption().contains(variable))) {
      String name = variable.name() + "_" + (table.constraints().size() + 1);
      SideCondition condition =
          written instanceof SideCondition.References it ? it.inclusion() : written;
      if (condition instanceof SideCondition.NotNull it) {
        table = table.withNotNull(it.column());
      } else if (condition instanceof SideCondition.Key it) {
        table = table.with(new Constraint.Key(name, Constraint.Key.Kind.UNIQUE, it.columns()));
      } else if (condition instanceof SideCondition.Included it) {
        table =
            table.with(
                new Constraint.ForeignKey(
                    name, it.columns(), it.parent().name(), it.parentColumns()));
      } else if (condition instanceof SideCondition.Determines it) {
        table =
            table.with(
                new Constraint.Unmodelled(
                    name, it.toString(), Option.of(offenders(it, table.binding()))));
      }
    }
    return table;
  }

  /**
   * The rows in which each dependent column is some function of those that determine it. They are
   * all the rows, for the right functions; a proof has them in place of the constraint.
   */
  static Query.Select determined(Equation rule, TableVariable variable, Binding rows) {
    Seq<Term> columns = rows.attributes(0);
    Seq<Condition> equations =
        rule.conditions(SideCondition.Determines.class)
            .filter(
                it ->
                    it.table().equals(variable)
                        && !mayTellApart(rule, variable.columns().get(it.dependent()).type()))
            .map(
                it -> {
                  Term dependent = columns.get(it.dependent());
                  ScalarFunction function =
                      new Uninterpreted(
                          "(" + it + ")", ScalarFunction.Nulls.ARBITRARY, /* commutative= */ false);
                  return new Condition.Same(
                      dependent,
                      new Term.Apply(function, it.columns().map(columns::get), dependent.type()));
                });
    return Selects.star(rows, Condition.all(equations)).expand();
  }

  /**
   * Without what SQL cannot declare: a functional dependency, or an inclusion in what is no key.
   */
  static Schema declarable(Schema schema) {
    Predicate<Constraint> isDeclarable =
        constraint ->
            constraint instanceof Constraint.ForeignKey reference
                ? schema
                    .table(reference.parent())
                    .get()
                    .constraints(Constraint.Key.class)
                    .exists(
                        key -> key.columns().sorted().equals(reference.parentColumns().sorted()))
                : !(constraint instanceof Constraint.Unmodelled);
    return Schema.of(
        schema
            .tables()
            .map(
                it ->
                    new TableDefinition(
                        it.name(), it.columns(), it.constraints().filter(isDeclarable))));
  }

  private static Query offenders(SideCondition.Determines dependency, Binding table) {
    IntFunction<Condition> agree =
        column ->
            new Condition.Same(table.attributes(0).get(column), table.attributes(1).get(column));
    return From.of(table, table)
        .where(
            Condition.all(
                dependency
                    .columns()
                    .map(agree::apply)
                    .append(new Condition.Not(agree.apply(dependency.dependent())))))
        .select(RowLimit.ZERO);
  }

  /**
   * A dependency makes values equal, but a built-in function may tell 1.0 from 1.00 all the same.
   */
  private static boolean mayTellApart(Equation rule, SqlType type) {
    return Lineage.canBeWrittenOtherwise(type)
        && rule.sides()
            .flatMap(side -> Nodes.of(Term.Apply.class, side))
            .exists(
                call ->
                    !(call.function() instanceof Symbol)
                        && call.arguments().exists(it -> it.type() == type));
  }
}
