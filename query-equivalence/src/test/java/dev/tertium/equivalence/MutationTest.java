package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Whenever random databases tell a generated query from a broken copy, the checker does too. */
class MutationTest {
  private static final int QUERIES = 150 * Integer.getInteger("tertium.scale", 1);
  private static final int DATABASES = 300;
  private static final int MUTANTS_A_QUERY = 4;
  private static final Budget BUDGET = Budget.DEFAULT.withRows(5000).withRecursionLimit(20);
  private static final Generators LANGUAGE = Generators.wholeLanguage().determinate();

  @Test
  void whatRandomSearchSeparatesIsRefutedByAMinimalDatabase() {
    int separated = 0;
    List<String> missed = new ArrayList<>();
    for (int seed = 0; seed < QUERIES; seed++) {
      Schema schema = LANGUAGE.schemas().draw(seed);
      Query query = LANGUAGE.queries(schema).draw(seed);
      Logic logic = seed % 4 == 0 ? Logic.TWO_VALUED : Logic.THREE_VALUED;
      Seq<Database> databases = Stream.range(0, DATABASES).map(LANGUAGE.databases(schema)::draw);
      for (Query mutant : Mutants.of(query).take(MUTANTS_A_QUERY)) {
        Predicate<Database> separates = separation(query, mutant, logic);
        if (databases.exists(separates)) {
          separated++;
          Verdict verdict = Checker.standard().withLogic(logic).check(schema, query, mutant);
          if (verdict instanceof Verdict.Different different) {
            keepsThePromise(different.counterexample(), logic, separates);
          } else {
            SqlPrinter printer = SqlPrinter.of(Dialect.POSTGRES);
            missed.add(
                String.join(
                    "\n",
                    "seed " + seed,
                    printer.schema(schema),
                    printer.query(schema, query),
                    printer.query(schema, mutant),
                    printer.inserts(databases.find(separates).get()),
                    verdict.toString()));
          }
        }
      }
    }
    assertThat(missed).as("of %d", separated).isEmpty();
    assertThat(separated).isGreaterThan(QUERIES / 4);
  }

  private static void keepsThePromise(
      Counterexample example, Logic logic, Predicate<Database> separates) {
    Database database = example.database();
    Integrity integrity = Integrity.of(database.schema());
    Semantics<?, BigInteger> reference = Semantics.ofBags(logic.sem());
    assertThat(integrity.violation(database)).isEmpty();
    assertThat(reference.evaluate(example.left().query(), database).get())
        .isNotEqualTo(reference.evaluate(example.right().query(), database).get());
    for (TableDefinition table : database.schema().tables()) {
      Seq<Tuple> rows = Vector.ofAll(database.rows(table.name()));
      for (int row = 0; row < rows.size(); row++) {
        Database smaller = database.with(table.name(), rows.removeAt(row));
        assertThat(integrity.holdsIn(smaller) && separates.test(smaller))
            .as("%s is smaller than %s", smaller, database)
            .isFalse();
      }
    }
  }

  private static Predicate<Database> separation(Query left, Query right, Logic logic) {
    PreparedQuery first = PreparedQuery.of(left, logic);
    PreparedQuery second = PreparedQuery.of(right, logic);
    return database ->
        first
            .run(database, BUDGET)
            .flatMap(a -> second.run(database, BUDGET).map(b -> !a.toBag().equals(b.toBag())))
            .getOrElse(false);
  }
}
