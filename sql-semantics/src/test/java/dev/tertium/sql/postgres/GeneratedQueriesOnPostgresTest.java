package dev.tertium.sql.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.SeededProperties;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Generated queries give the same bag under the reference semantics as on PostgreSQL. */
class GeneratedQueriesOnPostgresTest {
  private static final Generators GENERATORS =
      Generators.wholeLanguage().determinate().without(Feature.USER_PREDICATES);
  private static final SqlPrinter PRINTER = SqlPrinter.of(Dialect.POSTGRES);
  private static final int DATABASES = 80 * SeededProperties.SCALE;
  private static final int QUERIES_ON_EACH = 25;

  /** Nothing is skipped: a query that PostgreSQL refuses is a disagreement. */
  @Test
  void theBagsAreTheSame() {
    List<String> disagreements = new ArrayList<>();
    int withRows = 0;
    for (long seed = 0; seed < DATABASES; seed++) {
      Database database = GENERATORS.schemas().flatMap(GENERATORS::databases).draw(seed);
      String script = PRINTER.schema(database.schema()) + PRINTER.inserts(database);
      Postgres server = Postgres.with(script);
      for (int i = 0; i < QUERIES_ON_EACH; i++) {
        Query query = GENERATORS.queries(database.schema()).draw(-1 - seed * QUERIES_ON_EACH - i);
        String sql = PRINTER.query(database.schema(), query);
        Seq<Tuple> ours = Interpretation.ofBags(Sem3.INSTANCE, database).sequence(query).sorted();
        Either<String, Seq<Tuple>> theirs = server.run(sql).map(answer -> answer.rows().sorted());
        withRows += ours.isEmpty() ? 0 : 1;
        if (!theirs.contains(ours)) {
          disagreements.add(
              "%s%s;%nPostgreSQL: %s%nreference: %s%n".formatted(script, sql, theirs, ours));
        }
      }
    }
    System.out.printf(
        "%d queries, %d with rows, %d disagreements%n",
        DATABASES * QUERIES_ON_EACH, withRows, disagreements.size());
    assertThat(disagreements).isEmpty();
    assertThat(withRows).isGreaterThan(DATABASES * QUERIES_ON_EACH / 2);
  }
}
