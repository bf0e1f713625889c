package dev.tertium.coursework.internal.hint;

import dev.tertium.coursework.internal.hint.Edit.Splice;
import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The edits that mend the operators of an expression in algebra. */
record AlgebraEdits(ModelParts model) {
  private static final Seq<String> JOINS = Vector.of("⋈", "×", "⟕", "⟖", "⟗", "⋉", "▷", "÷");
  private static final Seq<String> SET_OPERATORS = Vector.of("∪", "∩", "-");

  Seq<Edit> of(Outline query) {
    if (!query.isAlgebra()) {
      return Vector.empty();
    }
    Seq<String> conditions = model.at(query, new ConditionEdits(model).lackedBy(query));
    Seq<String> projections =
        model
            .all(Role.SELECT, Role.OPERATION)
            .map(it -> it.children(Role.ITEM))
            .filter(Seq::nonEmpty)
            .map(items -> items.map(it -> model.at(query, Vector.of(it)).head()).mkString(", "));
    return query
        .all(Role.OPERATION)
        .flatMap(
            operation -> operators(operation).appendAll(new ClauseEdits(model).items(operation)))
        .appendAll(
            query
                .all(Role.OPERATION, Role.TABLE)
                .flatMap(
                    operand ->
                        conditions
                            .map(it -> wrapping(Mistake.MISSING_CONDITION, operand, "σ " + it))
                            .appendAll(
                                projections.map(
                                    it -> wrapping(Mistake.EXTRA_COLUMN, operand, "π " + it)))));
  }

  private static Edit wrapping(Mistake kind, Outline operand, String operator) {
    return Edit.replacing(kind, operand, operator + " (" + operand.text() + ")");
  }

  private static Seq<Edit> operators(Outline operation) {
    Outline sign = operation.children(Role.OPERATOR).head();
    Seq<Outline> operands = operation.children(Role.OPERATION, Role.TABLE);
    boolean isJoin = JOINS.contains(sign.word());
    Seq<Edit> removals =
        operands.map(
            kept ->
                Edit.replacing(
                    sign.word().equals("σ") ? Mistake.EXTRA_CONDITION : Mistake.OPERATOR,
                    operation,
                    kept.is(Role.TABLE) ? kept.text() : "(" + kept.text() + ")"));
    if (operands.size() < 2) {
      return removals;
    }
    return (isJoin ? JOINS : SET_OPERATORS)
        .map(
            other ->
                Edit.replacing(
                    isJoin ? Mistake.JOIN_KIND : Mistake.SET_OPERATION,
                    sign,
                    other.replace('-', '−')))
        .appendAll(removals)
        .append(
            new Edit(
                Mistake.SET_OPERATION,
                Clauses.around(operation),
                Splice.of(operands.head(), operands.last().text()),
                Splice.of(operands.last(), operands.head().text())));
  }
}
