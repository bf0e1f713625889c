package dev.tertium.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.calcite.internal.audit.Chains;
import dev.tertium.calcite.internal.audit.CheckedFiring;
import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.audit.QueryPair;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.plan.RelOptRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Runs the page of findings. A case there begins with its rules, its tables, its query and its
 * rows, one line each. The rest is what Calcite makes of them, and -Dtertium.update=true writes it
 * anew.
 */
@EnabledIfSystemProperty(named = "tertium.findings", matches = "true")
class FindingsTest {
  private static final Path PAGE = Path.of("../docs/calcite-findings.md");
  private static final Pattern CASE =
      Pattern.compile("(?m)^```text\n((.+)\n(.+)\n(.+)\n(INSERT.+\n)?)\n[^`]*```$");

  private final FiringChecker checker = new FiringChecker(Checker.standard());

  @Test
  void eachFindingIsConfirmedByPostgresAndByCalcite() throws IOException, SQLException {
    String page = Files.readString(PAGE);
    StringBuilder expected = new StringBuilder();
    try (EmbeddedPostgres server =
            EmbeddedPostgres.builder().setServerConfig("listen_addresses", "127.0.0.1").start();
        Connection postgres = server.getPostgresDatabase().getConnection()) {
      postgres.setAutoCommit(false);
      Matcher cases = CASE.matcher(page);
      while (cases.find()) {
        String outcome =
            outcome(
                cases.group(2),
                cases.group(3),
                cases.group(4),
                Objects.toString(cases.group(5), ""),
                postgres);
        cases.appendReplacement(
            expected,
            Matcher.quoteReplacement("```text\n" + cases.group(1) + "\n" + outcome + "```"));
      }
      cases.appendTail(expected);
    }
    assertThat(CASE.matcher(page).results().count())
        .isPositive()
        .isEqualTo(page.lines().filter("```text"::equals).count());
    if (Boolean.getBoolean("tertium.update")) {
      Files.writeString(PAGE, expected);
    }
    assertThat(Files.readString(PAGE)).isEqualTo(expected.toString());
  }

  private String outcome(
      String chain, String tables, String query, String inserts, Connection postgres)
      throws SQLException {
    Seq<Seq<RelOptRule>> levels =
        Vector.of(chain.split(", then ")).map(name -> Vector.of(Case.rule(name)));
    CheckedFiring step =
        new Chains(levels, checker, (rule, crash) -> {})
            .of(Planning.over(database(tables).schema()).plan(query).get())
            .find(link -> link.rules().size() == levels.size() && link.step().isWrong())
            .getOrElseThrow(() -> new AssertionError(chain + " is not wrong on " + query))
            .step();
    String script = step.claim().map(QueryPair::schema).getOrElse(tables + ";") + inserts;
    Database database = database(script);
    for (QueryPair claim : step.claim()) {
      try (java.sql.Statement statement = postgres.createStatement()) {
        statement.execute(script);
        assertThat(rows(statement, database, claim.left(), claim.compare()))
            .as(chain)
            .isNotEqualTo(rows(statement, database, claim.right(), claim.compare()));
      }
      postgres.rollback();
    }
    Seq<String> results =
        step.executed(database)
            .map(
                result ->
                    result.fold(
                        crash -> "cannot run", rows -> "returns " + rows.mkString("[", ", ", "]")));
    assertThat(results.head()).as(chain).startsWith("returns").isNotEqualTo(results.last());
    return "before %s\n%safter %s\n%s"
        .formatted(
            results.head(),
            step.firing().before().toString().indent(2),
            results.last(),
            step.firing().after().toString().indent(2));
  }

  private static Database database(String script) {
    Session.Progress progress = Session.of(Dialect.POSTGRES).run(Source.of(script), result -> {});
    assertThat(progress.failure()).as(script).isEmpty();
    return progress.session().database();
  }

  private static Seq<String> rows(
      java.sql.Statement postgres, Database database, Query query, CompareAs compare)
      throws SQLException {
    Seq<String> rows = Vector.empty();
    try (ResultSet result =
        postgres.executeQuery(SqlPrinter.of(Dialect.POSTGRES).query(database.schema(), query))) {
      while (result.next()) {
        rows =
            rows.append(
                Vector.rangeClosed(1, query.arity())
                    .map(i -> Try.of(() -> result.getString(i)).get())
                    .mkString(", "));
      }
    }
    return compare == CompareAs.LIST ? rows : rows.sorted();
  }
}
