package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.ProofStep;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A proof for people. The problem is proved again from as few constraints as will do, and this time
 * every step is kept.
 */
public final class Explanation {
  /** A constraint or a NOT NULL of a table, under the name by which a proof logs it. */
  private record Premise(
      String table, String name, String statement, UnaryOperator<Problem> drop) {}

  /** How much of a proof is shown. */
  public enum Depth {
    OUTLINE,
    FULL
  }

  private Explanation() {}

  /** The steps for a problem that has been proved; only the outline if time runs out. */
  public static Seq<String> of(
      Problem problem, Prover.Proved proof, Depth depth, Deadline deadline) {
    if (depth == Depth.OUTLINE) {
      return proof.steps();
    }
    Deadline trying = deadline.share(0.5);
    Seq<Premise> all = premises(problem);
    // A proof by normal forms stays one, though the solver might do with fewer constraints.
    Predicate<Problem> byNormalForms =
        it -> Prover.prove(it, trying, Prover.Effort.NORMAL_FORMS) instanceof Prover.Proved;
    Predicate<Problem> isProved =
        byNormalForms.test(problem) ? byNormalForms : it -> Prover.provesLike(it, proof, trying);
    Predicate<Seq<Premise>> suffice = some -> isProved.test(keeping(some, all, problem));
    Seq<Premise> logged = all.filter(it -> proof.constraints().contains(it.name));
    Seq<Premise> enough =
        suffice.test(Vector.empty()) ? Vector.empty() : suffice.test(logged) ? logged : all;
    Seq<Premise> needed =
        enough.foldLeft(
            enough, (kept, one) -> suffice.test(kept.remove(one)) ? kept.remove(one) : kept);
    String used =
        needed.isEmpty()
            ? "The proof uses no constraint."
            : needed
                .map(Premise::statement)
                .mkString(
                    trying.isPast()
                        ? "The proof uses at most these constraints: "
                        : "The proof uses these constraints: ",
                    "; ",
                    ".");
    return Prover.inFull(keeping(needed, all, problem), proof, deadline.share(0.6))
        .map(steps -> steps.prepend(new ProofStep(used, Vector.empty()).toString()))
        .getOrElse(
            () ->
                proof
                    .steps()
                    .append("This is an outline: the single steps did not fit into the time."));
  }

  private static Problem keeping(Seq<Premise> kept, Seq<Premise> all, Problem problem) {
    return all.removeAll(kept).foldLeft(problem, (sofar, it) -> it.drop.apply(sofar));
  }

  /** Where there is a choice, those go first that an engine may leave unchecked. */
  private static Seq<Premise> premises(Problem problem) {
    Seq<TableDefinition> tables = problem.tables();
    return tables
        .flatMap(table -> table.constraints().map(it -> premise(problem.schema(), table, it)))
        .appendAll(
            tables.flatMap(
                table ->
                    Vector.range(0, table.columns().size())
                        .filter(i -> !table.columns().get(i).isNullable())
                        .map(i -> notNull(table, i))))
        .sortBy(it -> !Catalog.of(problem.schema()).unchecked(it.table).contains(it.name));
  }

  private static Premise premise(Schema schema, TableDefinition table, Constraint constraint) {
    String statement = "a CHECK of " + table.name();
    if (constraint instanceof Constraint.Key key) {
      statement = columns(table, key.columns()) + " is a key";
    } else if (constraint instanceof Constraint.ForeignKey key) {
      statement =
          columns(table, key.columns())
              + " references "
              + schema
                  .table(key.parent())
                  .fold(key::parent, parent -> columns(parent, key.parentColumns()));
    }
    return new Premise(
        table.name(),
        constraint.name(),
        statement + " (" + constraint.name() + ")",
        it -> it.without(table.name(), constraint));
  }

  private static Premise notNull(TableDefinition table, int position) {
    Column column = table.columns().get(position);
    Column nullable =
        new Column(
            column.name(),
            column.domain(),
            Column.Nullability.NULLABLE,
            column.byDefault(),
            column.stores());
    String name = table.name() + "." + column.name();
    return new Premise(
        table.name(),
        name + " NOT NULL",
        name + " is NOT NULL",
        problem ->
            problem.withTable(
                table.name(),
                it ->
                    new TableDefinition(
                        it.name(), it.columns().update(position, nullable), it.constraints())));
  }

  private static String columns(TableDefinition table, Seq<Integer> positions) {
    return positions
        .map(table.columns()::get)
        .map(Column::name)
        .mkString(table.name() + "(", ", ", ")");
  }
}
