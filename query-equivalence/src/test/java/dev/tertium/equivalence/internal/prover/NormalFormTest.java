package dev.tertium.equivalence.internal.prover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.math.BigInteger;
import java.time.Duration;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * The U-expression of a query gives each row the multiplicity that the reference semantics does.
 */
class NormalFormTest {
  private static final int QUERIES = 400 * Integer.getInteger("tertium.scale", 1);
  private static final int DATABASES = 3;
  private static final Generators LANGUAGE =
      Generators.wholeLanguage().determinate().without(Feature.RECURSION);

  @Test
  void translationAndNormalisationKeepTheReferenceSemantics() {
    int present = 0;
    for (int seed = 0; seed < QUERIES; seed++) {
      Schema schema = LANGUAGE.schemas().draw(seed);
      Query query = LANGUAGE.queries(schema).draw(seed);
      Logic logic = seed % 4 == 0 ? Logic.TWO_VALUED : Logic.THREE_VALUED;
      ProofLog log =
          new ProofLog(Deadline.after(Duration.ofMinutes(1)), 100_000, ProofLog.Audit.NONE);
      Algebra algebra = new Algebra(schema, log);
      try {
        Query limited = new LimitLaws().query(query, 0);
        BagEquality.Sides sides =
            new BagEquality(logic, log, Prover.Effort.NORMAL_FORMS)
                .sides(algebra, limited, limited);
        if (!hasOpaqueAggregate(sides.left())) {
          present +=
              check(
                  algebra,
                  sides,
                  query,
                  logic,
                  Array.range(0, DATABASES).map(seed(seed)).map(LANGUAGE.databases(schema)::draw),
                  seed);
        }
      } catch (ProofLog.GiveUp | Evaluator.TooLarge e) {
        // Nothing is claimed of this query. The count below shows that it is the exception.
      }
    }
    assertThat(present).as("rows that are in a result").isGreaterThan(QUERIES);
  }

  /** Tries the rows of all results on each database, so that some are present and some absent. */
  private static int check(
      Algebra algebra,
      BagEquality.Sides sides,
      Query query,
      Logic logic,
      Seq<Database> databases,
      int seed) {
    Seq<Relation<BigInteger>> results =
        databases.map(database -> Semantics.ofBags(logic.sem()).evaluate(query, database).get());
    Seq<Tuple> rows = results.flatMap(result -> result.supp().take(3)).distinct();
    databases
        .zip(results)
        .forEach(
            run -> {
              Evaluator evaluator = new Evaluator(algebra, run._1);
              for (Tuple row : rows) {
                Map<Expr, Value> variables =
                    sides
                        .row()
                        .zipWithIndex((variable, i) -> new Tuple2<>(variable, Value.at(row, i)))
                        .toMap(pair -> pair);
                assertThat(evaluator.of(sides.left(), variables))
                    .as(
                        () ->
                            "seed %d: %s in%n%s%n%s%n%s"
                                .formatted(
                                    seed,
                                    row,
                                    SqlPrinter.of(Dialect.POSTGRES).query(run._1.schema(), query),
                                    sides.left(),
                                    run._1))
                    .isEqualTo(Value.of(run._2.memb(row).longValueExact()));
              }
            });
    return results.map(result -> Math.min(3, result.supp().size())).sum().intValue();
  }

  private static Function<Integer, Long> seed(int query) {
    return database -> (long) query * DATABASES + database;
  }

  private static boolean hasOpaqueAggregate(Expr expr) {
    return expr.op == Op.FOLD || expr.args.exists(NormalFormTest::hasOpaqueAggregate);
  }
}
