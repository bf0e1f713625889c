package dev.tertium.equivalence.internal.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.solver.EncodingAbandoned;
import dev.tertium.equivalence.internal.solver.Z3;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generator;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** "No difference with up to N rows" rests on this: a complete encoding allows the true result. */
class EncodingTest {
  private static final int CASES = 500 * Integer.getInteger("tertium.scale", 1);
  private static final Deadline NEVER = Deadline.after(Duration.ofDays(1));

  @Test
  void onKnownRowsTheEncodingAllowsWhatTheReferenceGives() {
    Generator<Sample> samples =
        Generators.wholeLanguage().without(Feature.RECURSION, Feature.CHOICES).samples();
    int compared = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Sample sample = samples.draw(seed);
      Logic logic = seed % 3 == 0 ? Logic.TWO_VALUED : Logic.THREE_VALUED;
      for (Relation<BigInteger> result :
          Semantics.ofBags(logic.sem()).evaluate(sample.query(), sample.database())) {
        Status status = Z3.inSharedContext(NEVER, z3 -> allows(z3, sample, logic, result)).get();
        assertThat(status).as("seed %d: %s", seed, sample).isNotEqualTo(Status.UNSATISFIABLE);
        compared += status == Status.SATISFIABLE ? 1 : 0;
      }
    }
    assertThat(compared).isGreaterThan(CASES / 2);
  }

  @Test
  void aSizeIsExhaustedOnlyBelowTheSmallestDifference() {
    BoundedSearch search =
        search(
            "SELECT a FROM t GROUP BY a HAVING COUNT(b) > 2",
            "SELECT a FROM t GROUP BY a HAVING COUNT(b) > 3");
    assertThat(search.run(new BoundedSearch.Limits(100_000, 10_000_000), NEVER).get().head().size())
        .isEqualTo(3);
    assertThat(search.exhausted()).isEqualTo(2);
  }

  @Test
  void noSizeIsExhaustedWhereAChoiceWasFixed() {
    BoundedSearch search = search("SELECT a FROM t LIMIT 1", "SELECT a FROM t LIMIT 1");
    assertThat(search.run(new BoundedSearch.Limits(5_000, 100_000), NEVER).get()).isEmpty();
    assertThat(search.exhausted()).isZero();
  }

  private static BoundedSearch search(String left, String right) {
    Sql sql = Sql.of(Dialect.POSTGRES);
    Schema schema = sql.schema(Source.of("CREATE TABLE t (a INT, b INT)")).get();
    Problem problem =
        new Problem(
            schema,
            sql.query(schema, Source.of(left)).get(),
            sql.query(schema, Source.of(right)).get(),
            Logic.THREE_VALUED,
            RowOrder.IGNORED);
    return new BoundedSearch(problem, new DraftLayout(problem));
  }

  private static Status allows(
      Context z3, Sample sample, Logic logic, Relation<BigInteger> result) {
    Seq<Tuple> known =
        sample
            .schema()
            .tables()
            .flatMap(table -> sample.database().rows(table.name()))
            .appendAll(result.supp());
    Z3Terms f = new Z3Terms(z3, NEVER, 20_000);
    SearchEncoding encoding =
        new SearchEncoding(
            f,
            known
                .flatMap(EncodingTest::values)
                .<Node>map(Term.Constant::new)
                .append(sample.query()));
    try {
      for (TableDefinition table : sample.schema().tables()) {
        Seq<SymbolicRow> rows =
            Vector.ofAll(sample.database().rows(table.name()))
                .map(row -> new SymbolicRow(f.yes, values(row).map(encoding.codes::of)));
        // A copy that is absent must count for nothing, even where folding cannot see that it is.
        encoding.store(
            table.name(),
            rows.prependAll(rows.takeRight(1).map(row -> row.when(f.equal(f.zero, f.one)))));
      }
      Seq<SymbolicRow> rows = ScalarEncoder.of(encoding, logic).rows(sample.query());
      Solver solver = Z3.solver(z3, 1_000_000);
      solver.add(
          result
              .supp()
              .map(
                  row ->
                      f.equal(
                          f.count(encoding.copies(rows, values(row).map(encoding.codes::of))),
                          f.whole(result.memb(row).longValue())))
              .append(
                  f.equal(
                      f.count(rows.map(SymbolicRow::present)), f.whole(result.card().longValue())))
              .toJavaArray(BoolExpr[]::new));
      return encoding.isExact() ? solver.check() : Status.UNKNOWN;
    } catch (EncodingAbandoned e) {
      return Status.UNKNOWN;
    }
  }

  private static Seq<Value> values(Tuple row) {
    return Vector.tabulate(row.arity(), column -> Value.at(row, column));
  }
}
