package dev.tertium.sql.internal.typing;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.LocalDateTime;
import java.util.function.Function;

/**
 * A parameter is a hidden table with at most one row, so it stands for any value, NULL included,
 * and the core needs no term for it.
 */
public final class ParameterTables {
  /** The parameter that is the present time. */
  public static final String CLOCK = "@@now";

  private ParameterTables() {}

  /** A count of rows, which no engine lets be negative. */
  public static TableDefinition count(String name) {
    return neverNull(
        name, Value.of(0), column -> Comparison.AT_LEAST.on(column, Typed.of(0).term()));
  }

  /** A server's clock can be set to whole seconds, and MySQL's only within these years. */
  public static TableDefinition clock() {
    Function<Integer, Typed> newYear =
        year -> Typed.of(Value.of(LocalDateTime.of(year, 1, 1, 0, 0)));
    Term time = new Term.Attribute(0, 0, SqlType.TIMESTAMP);
    return neverNull(
            CLOCK,
            newYear.apply(2020).constant().get(),
            now ->
                Condition.all(
                    Vector.of(
                        Comparison.AT_LEAST.on(now, newYear.apply(1971).term()),
                        Comparison.LESS.on(now, newYear.apply(2038).term()),
                        Comparison.EQUAL.on(now, Implicit.CUT_SECOND.of(now, Typed.of(0).term())))))
        .with(
            new Constraint.Check(
                "the present time is finite",
                new Condition.And(
                    Comparison.GREATER.on(time, newYear.apply(1).term()),
                    Comparison.LESS.on(time, newYear.apply(9999).term()))));
  }

  /** Whether a term is a parameter that is never NULL. */
  public static boolean isNeverNull(Term term) {
    return term instanceof Term.Coalesce either
        && either.terms().head() instanceof Term.Scalar scalar
        && nameOf(scalar).isDefined();
  }

  /** The value of a parameter that is never NULL. */
  public static Term valueOf(TableDefinition parameter) {
    Binding row = parameter.binding();
    return new Term.Coalesce(
        Vector.of(
            new Term.Scalar(From.of(row).select(row.attributes(0).head())),
            parameter.columns().head().byDefault()));
  }

  /** Whether a term is the present time. */
  public static boolean isClock(Term term) {
    return isNeverNull(term)
        && nameOf((Term.Scalar) ((Term.Coalesce) term).terms().head()).contains(CLOCK);
  }

  /** Its default stands in for the row that its table may lack. */
  private static TableDefinition neverNull(
      String name, Value absent, Function<Term, Condition> stores) {
    Column column =
        new Column(
            name,
            Shape.of(absent.type()).domain(),
            Column.Nullability.NOT_NULL,
            new Term.Constant(absent),
            stores.apply(new Term.Attribute(0, 0, absent.type())));
    return new TableDefinition(name, Vector.of(column), of(name).constraints());
  }

  /** The table for a parameter. */
  public static TableDefinition of(String name) {
    return new TableDefinition(
        name,
        Vector.of(Column.of(name, Domain.integer(Integer.SIZE))),
        Vector.of(
            new Constraint.Key(
                name + " has one value", Constraint.Key.Kind.UNIQUE, Vector.empty())));
  }

  /** The name of the parameter that a subquery reads, if that is all that it does. */
  public static Option<String> nameOf(Term.Scalar scalar) {
    return Option.when(
        RowLimit.isParameter(scalar), () -> Nodes.of(Table.Stored.class, scalar).head().name());
  }
}
