package dev.tertium.sql.trace;

import dev.tertium.sql.Budget;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Outlines;
import dev.tertium.sql.internal.outline.Role;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The evaluation of an expression of the algebra as it was written: a node for each operator, with
 * the trace of the expression from there down.
 *
 * @param symbol the operator's sign; for a relation, nothing
 * @param subscript its subscript as written, or the name of the relation
 * @param result the last step of its trace, which has its rows
 * @param operands its operands; for the name of an assignment, where it first occurs, its
 *     expression
 */
public record AlgebraTrace(
    String symbol, String subscript, Step result, Seq<AlgebraTrace> operands) {
  /** Each node is evaluated anew, so the work grows with the square of their number. */
  private static final int MOST_NODES = 100;

  /**
   * The trace of a text, if it is in algebra, has at most 100 nodes, and can be traced within the
   * budget.
   */
  public static Option<AlgebraTrace> of(
      Dialect dialect, Source text, Database database, Logic logic, Budget budget) {
    return new Outlines(dialect, database.schema())
        .of(text.text())
        .filter(
            program ->
                program.isAlgebra()
                    && !program.parts().last().is(Role.ASSIGNMENT)
                    && program.all(Role.OPERATION, Role.TABLE).size() <= MOST_NODES)
        .flatMap(
            program -> {
              int end =
                  program
                      .children(Role.ASSIGNMENT)
                      .lastOption()
                      .orElse(program.token("BAGS"))
                      .fold(() -> 0, Outline::end);
              String above =
                  program.text().substring(0, end)
                      + (program.children(Role.ASSIGNMENT).isEmpty() ? " " : ";\n");
              Function<Outline, Option<Step>> trace =
                  node ->
                      Sql.of(dialect)
                          .query(database.schema(), Source.of(above + node.text()))
                          .flatMap(query -> Trace.of(query, database, logic, budget))
                          .map(Trace::root)
                          .toOption();
              return of(
                  program.parts().last(),
                  trace,
                  new ArrayList<>(program.children(Role.ASSIGNMENT).asJava()));
            });
  }

  /** The step in which a σ or a join tests its condition on each row. */
  public Option<Step> test() {
    Step step = result;
    while (step.operator() == Step.Operator.SUM || step.operator() == Step.Operator.FLAT) {
      step = step.inputs().head();
    }
    return Option.when(symbol.matches("[σ⋈⟕⟖⟗⋉⋊▷]"), step);
  }

  private static Option<AlgebraTrace> of(
      Outline node, Function<Outline, Option<Step>> trace, List<Outline> assignments) {
    Option<Outline> assigned =
        Vector.ofAll(assignments)
            .find(it -> it.end() <= node.start() && node.words().equals(it.words().take(1)));
    assigned.forEach(assignments::remove);
    Seq<Outline> operands = assigned.getOrElse(node).children(Role.OPERATION, Role.TABLE);
    Option<Outline> sign = node.children(Role.OPERATOR).headOption();
    return Option.traverse(operands, it -> of(it, trace, assignments))
        .flatMap(
            below ->
                trace
                    .apply(node)
                    .map(
                        step ->
                            new AlgebraTrace(
                                sign.fold(() -> "", it -> it.word().replace('-', '−')),
                                sign.fold(node::text, it -> subscript(node, it, operands.last())),
                                step,
                                below)));
  }

  /** What stands between a sign and the parentheses of the operand after it. */
  private static String subscript(Outline operation, Outline sign, Outline operand) {
    return operation
        .text()
        .substring(sign.end() - operation.start(), operand.start() - operation.start())
        .replaceAll("[\\s(]*+$", "")
        .strip()
        .replaceAll("(?s)^_?(?:\\[(?!\\d+])|\\{)(.*)[]}]$", "$1")
        .replaceAll("\\s*\\n\\s*", " ");
  }
}
