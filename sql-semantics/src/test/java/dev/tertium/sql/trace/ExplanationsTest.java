package dev.tertium.sql.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ExplanationsTest {
  @TestFactory
  Seq<DynamicTest> namesTheCauseOfADifference() throws IOException {
    try (InputStream in = ExplanationsTest.class.getResourceAsStream("differences.txt")) {
      return Vector.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n\n"))
          .tail()
          .map(paragraph -> paragraph.lines().toList())
          .map(
              lines ->
                  dynamicTest(
                      lines.get(3),
                      () -> {
                        Database database = database(lines.get(0));
                        assertThat(
                                Trace.whyDifferent(
                                    query(database, lines.get(1)),
                                    query(database, lines.get(2)),
                                    database,
                                    Logic.THREE_VALUED))
                            .containsExactly(lines.get(3));
                      }));
    }
  }

  @Test
  void showsWhatAndSkipsUnlessThatWouldFail() {
    Database database = database("INSERT INTO r VALUES (0, NULL)");
    Reason why =
        trace(database, "SELECT * FROM r WHERE a > 0 AND b = 1 AND 1 / a = 1")
            .root()
            .readings()
            .single()
            .reasons()
            .single();
    assertThat(why.parts().map(part -> part.instance() + " " + part.outcomeText()))
        .containsExactly("0 > 0 FALSE", "NULL = 1 UNKNOWN");
    assertThat(why.parts().last().parts().single().text()).isEqualTo("r.b");
  }

  @Test
  void keepsAllRowsButNotAllReasonsAndRefusesAHugeProduct() {
    Database database =
        database(Vector.range(0, 600).mkString("INSERT INTO s VALUES (", "), (", ")"));
    Step root = trace(database, "SELECT * FROM s WHERE a >= 0").root();
    assertThat(root.rows()).hasSize(600);
    assertThat(root.unrecorded()).isEqualTo(100);
    assertThat(
            Trace.of(query(database, "SELECT 1 FROM s, s t, s u"), database, Logic.THREE_VALUED)
                .getLeft()
                .message())
        .contains("too large");
  }

  private static Trace trace(Database database, String text) {
    return Trace.of(query(database, text), database, Logic.THREE_VALUED).get();
  }

  private static Query query(Database database, String text) {
    return Sql.of(Dialect.POSTGRES).query(database.schema(), Source.of(text)).get();
  }

  private static Database database(String inserts) {
    Session.Progress loaded =
        Session.of(Dialect.POSTGRES)
            .run(
                Source.of("CREATE TABLE r (a INT, b INT); CREATE TABLE s (a INT);" + inserts),
                result -> {});
    assertThat(loaded.failure()).isEmpty();
    return loaded.session().database();
  }
}
