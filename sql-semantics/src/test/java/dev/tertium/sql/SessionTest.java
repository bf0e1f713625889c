package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
  private static final Session SHOP =
      after(
          Session.of(Dialect.POSTGRES),
          """
          CREATE TABLE c (id SMALLINT PRIMARY KEY, name TEXT NOT NULL, boss SMALLINT REFERENCES c);
          CREATE TABLE o (c SMALLINT REFERENCES c, n INT CONSTRAINT positive CHECK (n > 0), UNIQUE (c, n));
          INSERT INTO c VALUES (1, 'Ann', 2), (2, 'Ann', NULL);
          INSERT INTO o VALUES (1, 5), (1, NULL), (1, NULL), (NULL, 5)
          """);

  private static Session after(Session session, String script) {
    Session.Progress progress = session.run(Source.of(script), result -> {});
    assertThat(progress.failure()).isEqualTo(Option.none());
    return progress.session();
  }

  private static String results(Session session, String script) {
    List<String> results = new ArrayList<>();
    session
        .run(Source.of(script), result -> results.add(result.names().mkString(",") + result.rows()))
        .failure()
        .forEach(failure -> results.add(failure.message()));
    return String.join(" ", results);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INSERT INTO c VALUES (3, 'Bo', 1), (1, 'Cy', 1) | c_pkey
          INSERT INTO c VALUES (3, 'Bo', 1), (3, 'Cy', 1) | c_pkey
          INSERT INTO c VALUES (3, NULL, 1)               | name NOT NULL
          INSERT INTO c VALUES (40000, 'Bo', 1)           | domain of id
          INSERT INTO o VALUES (3, 1)                     | o_c_fkey
          INSERT INTO o VALUES (1, 0)                     | positive
          UPDATE o SET n = 5                              | o_c_n_key
          UPDATE c SET id = 3 WHERE id = 1                | o_c_fkey
          DELETE FROM c WHERE id = 2                      | c_boss_fkey
          CREATE UNIQUE INDEX one_name ON c (name)        | one_name
          """)
  void aStatementThatBreaksAConstraintNamesItAndChangesNothing(String statement, String name) {
    Session.Progress progress = SHOP.run(Source.of(statement), result -> {});
    assertThat(progress.failure().get().message()).contains("\"" + name + "\"");
    assertThat(progress.failure().get().span().get().text()).isEqualTo(statement);
    assertThat(progress.session().database()).isEqualTo(SHOP.database());
  }

  @Test
  void constraintsHoldAtTheEndOfAStatementNotRowByRow() {
    assertThat(results(SHOP, "UPDATE c SET id = 3 - id; SELECT id, boss FROM c"))
        .isEqualTo("id,boss[(2, 2), (1, NULL)]");
  }

  @Test
  void aSessionIsNotChangedByThoseThatFollowIt() {
    after(SHOP, "INSERT INTO c VALUES (3, 'Bo', 1); DELETE FROM o; DROP TABLE o");
    assertThat(results(SHOP, "INSERT INTO c VALUES (3, 'Cy', 1); SELECT count(*) FROM c, o"))
        .isEqualTo("count[(12)]");
  }

  @Test
  void aTableThatIsDroppedAndCreatedAgainIsEmpty() {
    assertThat(results(SHOP, "DROP TABLE o; CREATE TABLE o (x INT); SELECT x FROM o"))
        .isEqualTo("x[]");
  }

  @Test
  void aScriptHandsOnTheResultOfEachQuery() {
    List<Session.Result> results = new ArrayList<>();
    Session.Progress progress =
        Session.of(Dialect.POSTGRES)
            .withBudget(Budget.DEFAULT.withRecursionLimit(10_000))
            .run(Source.of("CREATE TABLE t (a INT); SELECT count(*) FROM t"), results::add);
    assertThat(progress.failure().isEmpty()).isTrue();
    assertThat(results.get(0).rows().getOnly()).isEqualTo(Tuple.of(Value.of(0)));
  }

  @Test
  void aScriptKeepsWhatCameBeforeItsFailure() {
    Session.Progress progress =
        SHOP.run(Source.of("DELETE FROM o; SELECT 1 / 0; DELETE FROM c"), result -> {});
    assertThat(progress.failure().get().message()).isEqualTo("division by zero");
    assertThat(progress.session().database().size()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "INSERT INTO o (n) SELECT id FROM c, 2",
    "UPDATE o SET c = c WHERE c = 1, 3",
    "DELETE FROM o WHERE n = 5, 2"
  })
  void changedRowsAreCounted(String statement, long rows) {
    Span text = new Span(Source.of(statement), 0, statement.length());
    assertThat(SHOP.execute(text).get().changedRows()).isEqualTo(rows);
  }

  @Test
  void theLogicAndTheRecursionLimitCanBeSet() {
    assertThat(results(SHOP.withLogic(Logic.TWO_VALUED), "SELECT count(*) FROM o WHERE NOT n = 5"))
        .isEqualTo("count[(2)]");
    String counting =
        "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 2000) SELECT max(n) FROM r";
    assertThat(results(SHOP, counting)).contains("has not ended after 1000 rounds");
    assertThat(results(SHOP.withBudget(Budget.DEFAULT.withRecursionLimit(2000)), counting))
        .isEqualTo("max[(2000)]");
  }

  /** The checks of a session are incremental, and those of {@link Integrity} are not. */
  @Test
  void aSessionAcceptsJustTheRowsThatLeaveItsDatabaseIntact() {
    int accepted = 0;
    int refused = 0;
    for (int seed = 0; seed < 300 * Integer.getInteger("tertium.scale", 1); seed++) {
      Generators generators = Generators.wholeLanguage();
      Schema schema = generators.schemas().draw(seed);
      Database database = generators.databases(schema).draw(seed);
      Integrity integrity = Integrity.of(schema);
      assertThat(integrity.violation(database)).isEqualTo(Option.none());
      Session session = Session.of(Dialect.POSTGRES).withDatabase(database);
      for (TableDefinition table : schema.tables()) {
        Tuple row = generators.environments(Vector.of(table.binding())).draw(seed).head();
        Seq<Term> terms = Vector.tabulate(row.arity(), i -> new Term.Constant(Value.at(row, i)));
        Query values = new Query.Values(table.binding().names(), Vector.of(terms));
        Database grown = database.with(table.name(), database.rows(table.name()).newWith(row));
        Either<Diagnostic, Session.Step> step =
            session.execute(new Statement.Insert(table, values));
        assertThat(step.isRight()).as("%s", grown).isEqualTo(integrity.holdsIn(grown));
        step.forEach(done -> assertThat(done.session().database()).isEqualTo(grown));
        accepted += step.isRight() ? 1 : 0;
        refused += step.isLeft() ? 1 : 0;
      }
    }
    assertThat(Math.min(accepted, refused)).isGreaterThan(30);
  }

  @Test
  void keysAndReferencesAreComparedByTheirCollation() {
    Session session =
        after(
            Session.of(Dialect.MYSQL),
            """
            CREATE TABLE p (k VARCHAR(5) PRIMARY KEY);
            CREATE TABLE q (k VARCHAR(5), FOREIGN KEY (k) REFERENCES p (k));
            INSERT INTO p VALUES ('a'); INSERT INTO q VALUES ('A')
            """);
    Integrity integrity = Integrity.of(session.schema());
    Database twice =
        session.database().with("p", List.of(Tuple.of(Value.of("a")), Tuple.of(Value.of("A"))));
    assertThat(integrity.holdsIn(session.database())).isTrue();
    assertThat(integrity.violation(twice).get().message())
        .endsWith("of p is broken: two rows have k = A");
    assertThat(integrity.violation(session.database().with("p", List.of())).get().table())
        .isEqualTo("q");
  }

  @Test
  void anOverflowIsAnErrorOnlyWhereTheEngineRaisesOne() {
    Source sum = Source.of("SELECT 9223372036854775807 + 1");
    assertThat(
            Vector.of(Dialect.POSTGRES, Dialect.SQLITE)
                .map(it -> Session.of(it).run(sum, rows -> {}).failure().get().kind()))
        .containsExactly(Diagnostic.Kind.FAILED, Diagnostic.Kind.UNSUPPORTED);
  }

  @ParameterizedTest
  @CsvSource({"POSTGRES, 3", "MYSQL, 1", "SQLITE, 1"})
  void aCarriageReturnAloneEndsACommentOnlyInPostgres(Dialect dialect, int value) {
    assertThat(results(Session.of(dialect), "SELECT 1 -- one\r+ 2\n AS n"))
        .isEqualTo("n[(" + value + ")]");
  }
}
