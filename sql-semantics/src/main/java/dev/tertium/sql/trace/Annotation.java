package dev.tertium.sql.trace;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Booleans;
import dev.tertium.relation.semiring.Cost;
import dev.tertium.relation.semiring.Polynomial;
import dev.tertium.relation.semiring.Provenance;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Tropical;
import dev.tertium.relation.sortedlist.SortedListRelations;
import dev.tertium.sql.Budget;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.Session;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;

/**
 * The semirings in which a query can be run on an ordinary database, and how each marks its rows.
 */
public enum Annotation {
  /** ℕ, in which each stored row counts once: SQL itself. */
  BAG,
  /** The Booleans, in which a row is there or not. */
  SET,
  /** ℕ[X], in which the n-th row of table r is the variable r<i>n</i>. */
  PROVENANCE,
  /** Least sums. A row costs what its column {@code cost} says, or 1 if its table has none. */
  TROPICAL;

  /**
   * A result in one of the semirings.
   *
   * @param result the rows, with a last column for the polynomial or the cost
   * @param variables the stored row that each variable in the result stands for
   */
  public record Outcome(Session.Result result, Map<String, String> variables) {}

  /**
   * Runs a query. A construct that has no meaning in the semiring is an error that names it. The
   * budget holds for bags only: the others are run by the reference semantics.
   */
  public Either<Diagnostic, Outcome> evaluate(
      Query query, Database database, Logic logic, Budget budget) {
    Evaluation evaluation = new Evaluation(query, database, logic);
    return switch (this) {
      case BAG -> PreparedQuery.of(query, logic).run(database, budget).map(evaluation::plain);
      case SET ->
          evaluation
              .in(Booleans.INSTANCE, (table, row) -> true)
              .map(rows -> evaluation.plain(rows.map(Annotated::tuple)));
      case PROVENANCE -> evaluation.provenance();
      case TROPICAL -> evaluation.costs();
    };
  }

  private record Evaluation(Query query, Database database, Logic logic) {
    Either<Diagnostic, Outcome> provenance() {
      java.util.Map<String, String> stored = new java.util.HashMap<>();
      return in(
              Provenance.INSTANCE,
              (table, row) -> {
                String name =
                    table.name() + (table.name().matches("(?s).*[\\d_]") ? "_" : "") + (row + 1);
                stored.put(name, Wording.row(database.rows(table.name()).get(row)));
                return Polynomial.variable(name);
              })
          .map(
              rows ->
                  new Outcome(
                      extended(
                          rows,
                          "provenance",
                          SqlType.TEXT,
                          polynomial -> Value.of(polynomial.toString())),
                      rows.foldLeft(
                              Polynomial.ZERO.variables(),
                              (all, row) -> all.addAll(row.annotation().variables()))
                          .toLinkedMap(name -> name, stored::get)));
    }

    Either<Diagnostic, Outcome> costs() {
      return in(Tropical.INSTANCE, this::cost)
          .map(
              rows ->
                  new Outcome(
                      extended(
                          rows,
                          "least_cost",
                          SqlType.DECIMAL,
                          cost -> Value.of(cost.amount().get())),
                      HashMap.empty()));
    }

    Outcome plain(Iterable<Tuple> rows) {
      return new Outcome(
          new Session.Result(query.names(), query.types(), Lists.immutable.withAll(rows)),
          HashMap.empty());
    }

    <K> Either<Diagnostic, Seq<Annotated<K>>> in(
        Semiring<K> semiring, BiFunction<TableDefinition, Integer, K> mark) {
      RelationFactory<K> model = SortedListRelations.over(semiring);
      java.util.Map<String, Relation<K>> tables = new java.util.HashMap<>();
      Function<String, Relation<K>> marked =
          name -> {
            TableDefinition table = database.schema().table(name).get();
            return model.of(
                table.columns().size(),
                Vector.ofAll(database.rows(name))
                    .zipWithIndex((row, i) -> new Annotated<>(row, mark.apply(table, i))));
          };
      return Semantics.of(logic.sem(), model)
          .evaluate(query, table -> tables.computeIfAbsent(table.name(), marked))
          .mapLeft(
              failure ->
                  failure.message().startsWith("DISTINCT has no meaning")
                      ? failure.hinting(
                          "write UNION ALL for UNION; in algebra, begin with \"over bags\"")
                      : failure)
          .map(result -> ordered(result.supp()).map(row -> new Annotated<>(row, result.memb(row))));
    }

    /** A relation has no order, so that of an ORDER BY is taken from the result over bags. */
    private Seq<Tuple> ordered(Seq<Tuple> rows) {
      return query instanceof Query.Sort
          ? PreparedQuery.of(query, logic)
              .run(database)
              .fold(
                  failure -> rows,
                  bag -> Vector.ofAll(bag).appendAll(rows).distinct().retainAll(rows))
          : rows;
    }

    private Cost cost(TableDefinition table, int row) {
      int column = table.columns().indexWhere(it -> it.name().equalsIgnoreCase("cost"));
      if (column < 0) {
        return Cost.of(1);
      }
      if (Value.at(database.rows(table.name()).get(row), column) instanceof Value.Numeric cost
          && cost.exact().signum() >= 0) {
        return Cost.of(new BigDecimal(cost.toString()));
      }
      throw new EvaluationException(
          "the cost in row %d of %s must be a number that is not negative"
              .formatted(row + 1, table.name()));
    }

    private <K> Session.Result extended(
        Seq<Annotated<K>> rows, String name, SqlType type, Function<K, Value> shown) {
      return new Session.Result(
          query.names().append(name),
          query.types().append(type),
          Lists.immutable.withAll(
              rows.map(row -> row.tuple().concat(Tuple.of(shown.apply(row.annotation()))))));
    }
  }
}
