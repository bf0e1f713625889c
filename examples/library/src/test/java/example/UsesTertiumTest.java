package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tertium.relation.Relation;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.rules.Soundness;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import java.math.BigInteger;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class UsesTertiumTest {
  @Test
  void notInAndNotExistsAgreeOnlyWithoutNulls() {
    assertTrue(
        CheckAPair.answer("CREATE TABLE r (a INT); CREATE TABLE s (b INT)").contains("NULL"));
    assertEquals(
        "equivalent",
        CheckAPair.answer("CREATE TABLE r (a INT NOT NULL); CREATE TABLE s (b INT NOT NULL)"));
  }

  @Test
  void theSemanticsRunsOnOurOwnModel() {
    Source script = Source.of("CREATE TABLE r (a INT); INSERT INTO r VALUES (1), (1), (NULL)");
    Database data = Session.of(Dialect.POSTGRES).run(script, result -> {}).session().database();
    Source text = Source.of("SELECT a FROM r WHERE a = a");
    Query query = Sql.of(Dialect.POSTGRES).query(data.schema(), text).get();
    var semantics = Semantics.of(Logic.THREE_VALUED.sem(), new MapModel<>(Naturals.INSTANCE));
    Relation<BigInteger> rows = semantics.evaluate(query, data).get();
    assertEquals(BigInteger.TWO, rows.card());
  }

  @Test
  void ourOwnRulesAreSound() {
    Soundness.standard().assertSound(Path.of("src/test/resources/own.rules"));
  }
}
