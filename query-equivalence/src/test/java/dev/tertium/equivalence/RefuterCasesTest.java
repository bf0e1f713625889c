package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.logic.Logic;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs {@code refuter-cases.txt}, and replays the counterexamples on PostgreSQL. */
class RefuterCasesTest {
  private static EmbeddedPostgres postgres;

  @BeforeAll
  static void start() throws IOException {
    postgres =
        EmbeddedPostgres.builder()
            .setLocaleConfig("locale", "C")
            .setServerConfig("listen_addresses", "127.0.0.1")
            .start();
  }

  @AfterAll
  static void stop() throws IOException {
    postgres.close();
  }

  @TestFactory
  Seq<DynamicTest> cases() throws IOException {
    return Case.all("refuter-cases.txt")
        .map(given -> DynamicTest.dynamicTest(given.name(), () -> run(given)));
  }

  private static void run(Case given) throws SQLException {
    Verdict verdict = given.check();
    String[] expected = given.get("expect").split(" ", -1);
    Seq<String> allowed =
        expected[0].equals("unrefuted")
            ? Vector.of("equivalent", "unknown")
            : Vector.of(expected[0]);
    assertThat(allowed).as("%s: %s", given.name(), verdict).contains(verdict.name());
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      assertThat(ambiguous.choice()).contains(expected[1]);
      assertThat(ambiguous.counterexample().database().size()).isEqualTo(2);
      assertThat(ambiguous.counterexample().left().rows())
          .isNotEqualTo(ambiguous.counterexample().right().rows());
    } else if (verdict instanceof Verdict.Invalid invalid) {
      assertThat(invalid.diagnostic().message()).contains(expected[1]);
    } else if (verdict instanceof Verdict.Different different) {
      Counterexample example = different.counterexample();
      if (expected.length > 1) {
        assertThat(example.database().size())
            .as("%s", example)
            .isEqualTo(Integer.parseInt(expected[1]));
      }
      assertThat(((Verdict.Different) given.check()).counterexample().script())
          .isEqualTo(example.script());
      if (given.dialect() == Dialect.POSTGRES && given.logic() == Logic.THREE_VALUED) {
        assertThat(onPostgres(given, example, "left"))
            .isNotEqualTo(onPostgres(given, example, "right"));
      }
    }
  }

  private static List<String> onPostgres(Case given, Counterexample example, String side)
      throws SQLException {
    try (Connection connection = postgres.getPostgresDatabase().getConnection();
        java.sql.Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute(given.get("schema") + ";" + example.script());
      statement.execute(given.get(side));
      for (String table : example.changedTable()) {
        statement.execute("TABLE " + table);
      }
      List<String> rows = new ArrayList<>();
      for (ResultSet result = statement.getResultSet(); result.next(); ) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      connection.rollback();
      if (given.order() == RowOrder.IGNORED) {
        Collections.sort(rows);
      }
      return rows;
    }
  }
}
