package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexNode;

/**
 * Γ, as Calcite's expressions see it.
 *
 * @param depth the number of tables in Γ
 * @param row what each input reference stands for
 * @param variables the row of each correlation variable, with the context in which it was bound
 * @param fallback what binds a variable that a rule has left unbound
 */
record RexContext(
    PlanTranslation translation,
    int depth,
    Seq<Term> row,
    Map<CorrelationId, RexContext> variables,
    Option<RexContext> fallback) {
  /** The empty context. */
  RexContext(PlanTranslation translation) {
    this(translation, 0, Vector.empty(), HashMap.empty(), Option.none());
  }

  /** (tables, Γ), whose row has the columns of these tables. */
  RexContext inside(Binding... tables) {
    return new RexContext(
        translation,
        depth + tables.length,
        Binding.attributes(Vector.of(tables)),
        variables,
        fallback);
  }

  RexContext withRow(Seq<Term> other) {
    return new RexContext(translation, depth, other, variables, fallback);
  }

  /** The same, in which some variables stand for the row. */
  RexContext binding(Iterable<CorrelationId> ids) {
    return new RexContext(
        translation,
        depth,
        row,
        Vector.ofAll(ids).foldLeft(variables, (all, id) -> all.put(id, this)),
        fallback);
  }

  /** Calcite takes a projection that names no variables to bind all that its subqueries read. */
  RexContext bindingTheRest() {
    return new RexContext(translation, depth, row, variables, fallback.orElse(Option.of(this)));
  }

  /** The same with the variables of a context further in. */
  RexContext withVariablesOf(RexContext inner) {
    return new RexContext(translation, depth, row, inner.variables, fallback);
  }

  /** The row as it is seen from a context further in. */
  Seq<Term> rowIn(RexContext inner) {
    return Substitution.lift(inner.depth - depth).terms(row, 0);
  }

  Seq<Term> variable(RexCorrelVariable variable) {
    return variables
        .get(variable.id)
        .orElse(() -> fallback.filter(any -> translation.isLost(variable)))
        .map(bound -> bound.rowIn(this))
        .getOrElse(() -> translation.free(variable, depth));
  }

  /** A column of a row, which must have the type that the plan expects of it. */
  static Term column(Seq<Term> row, int index, RexNode reference) {
    if (index >= row.size()) {
      throw Rejection.invalid(
          "it reads " + reference + " from a row of " + row.size() + " columns");
    }
    SqlType type = row.get(index).type();
    // Some rules give a reference the type of its whole row, which the engine does not mind.
    if (!reference.getType().isStruct() && RelTypes.domain(reference.getType()).type() != type) {
      throw Rejection.invalid(
          "it reads %s as %s, but that column is %s"
              .formatted(reference, reference.getType(), type));
    }
    return row.get(index);
  }
}
