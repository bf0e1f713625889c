package dev.tertium.equivalence.internal.problem;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;

/** What has to be decided in order to compare two statements under some settings. */
public record Problems(
    Dialect dialect,
    Logic logic,
    CompareAs compare,
    Problem.ColumnOrder columns,
    Set<Assumption.Kind> withheld) {
  /** Columns by position, with every assumption granted. */
  public Problems(Dialect dialect, Logic logic, CompareAs compare) {
    this(dialect, logic, compare, Problem.ColumnOrder.SIGNIFICANT, HashSet.empty());
  }

  /** The problems that are all equivalences exactly if the statements are equivalent. */
  public Either<Diagnostic, Seq<Problem>> of(StatementPair pair) {
    return of(pair.schema(), pair.left(), pair.right())
        .map(
            all ->
                pair.returned().isEmpty()
                    ? all
                    : all.append(all.head().withQueries(pair.returned())));
  }

  /** The same, whatever two changes return. */
  public Either<Diagnostic, Seq<Problem>> of(Schema schema, Statement left, Statement right) {
    if (left instanceof Statement.Ask a && right instanceof Statement.Ask b) {
      RowOrder order = compare == CompareAs.LIST ? RowOrder.SIGNIFICANT : RowOrder.IGNORED;
      return Either.right(
          Vector.of(
              new Problem(
                  schema,
                  compared(a.query()),
                  compared(b.query()),
                  logic,
                  order,
                  columns,
                  dialect,
                  Vector.empty(),
                  withheld)));
    }
    if (left instanceof Statement.Change a && right instanceof Statement.Change b) {
      return Either.right(
          Vector.<Seq<Statement.Change>>of(Vector.of(a, b), Vector.of(b, a))
              .distinctBy(changes -> changes.head().table().name())
              .map(
                  changes ->
                      new Problem(
                          schema,
                          after(a, changes.head().table()),
                          after(b, changes.head().table()),
                          logic,
                          RowOrder.IGNORED,
                          Problem.ColumnOrder.SIGNIFICANT,
                          dialect,
                          changes,
                          withheld)));
    }
    return Either.left(
        Diagnostic.of(
                Diagnostic.Kind.INVALID, "cannot compare " + kind(left) + " with " + kind(right))
            .hinting(
                "give two queries, or two statements that are each an INSERT, UPDATE or DELETE"));
  }

  /** A set is a bag without duplicates. */
  private Query compared(Query query) {
    return compare == CompareAs.SET
        ? new Query.SelectStar(
                Quantifier.DISTINCT, Vector.of(Binding.of(query, "result")), Condition.TRUE)
            .expand()
        : query;
  }

  /** The rows that a change leaves in a table. */
  private static Query after(Statement.Change change, TableDefinition table) {
    return change.table().name().equals(table.name())
        ? change.contents()
        : Selects.star(table.binding());
  }

  private static String kind(Statement statement) {
    return statement instanceof Statement.Ask
        ? "a query"
        : statement instanceof Statement.Change ? "a change of rows" : "a definition";
  }
}
