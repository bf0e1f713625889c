package dev.tertium.sql.postgres;

import dev.tertium.sql.Cases;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.value.SqlType;
import io.vavr.control.Either;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The data files of the postgres dialect hold on PostgreSQL, whose columns have the names and types
 * that the binder gives them. So does what the printer makes of each query.
 */
class CasesOnPostgresTest {
  @TestFactory
  Iterable<DynamicTest> eachFile() {
    return Cases.of(Dialect.POSTGRES)
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.toString(),
                    () -> SoftAssertions.assertSoftly(softly -> run(file, softly))));
  }

  private static void run(Cases file, SoftAssertions softly) {
    Postgres server = Postgres.with("");
    Schema schema = Schema.EMPTY;
    for (Cases.Case each : file.all()) {
      Either<String, Postgres.Answer> answer = server.run(each.sql());
      softly
          .assertThat(answer.isLeft())
          .as("%s gives %s", each.sql(), answer)
          .isEqualTo(each.expected().startsWith("error: "));
      Statement statement =
          Sql.of(Dialect.POSTGRES).statement(schema, Source.of(each.sql())).getOrNull();
      if (statement instanceof Statement.Define define) {
        schema = define.schema();
      } else if (statement instanceof Statement.Ask ask && !each.isRefused() && answer.isRight()) {
        Query query = ask.query();
        String printed = SqlPrinter.of(Dialect.POSTGRES).query(schema, query);
        for (String sql : List.of(each.sql(), printed)) {
          String outcome =
              server.run(sql).fold(error -> error, result -> Cases.outcome(query, result.rows()));
          softly.assertThat(outcome).as(sql).isEqualTo(each.expected());
        }
        // PostgreSQL 14 calls TRUE "bool", and later versions leave it without a name.
        softly
            .assertThat(query.names().replaceAll("bool", "?column?"))
            .as(each.sql())
            .isEqualTo(answer.get().names().replaceAll("bool", "?column?"));
        softly
            .assertThat(query.types().replaceAll(SqlType.UNKNOWN, SqlType.TEXT))
            .as(each.sql())
            .isEqualTo(answer.get().types());
      }
    }
  }
}
