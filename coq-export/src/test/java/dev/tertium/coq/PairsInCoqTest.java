package dev.tertium.coq;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.rules.Certificate;
import dev.tertium.rules.Optimizer;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Coq accepts the claims of pairs and certificates, and rejects a false verdict. */
@NeedsCoq
class PairsInCoqTest {
  @Test
  void pairsAreChecked() throws IOException {
    assertThat(TestProject.checkAll(PairCase.all().filter(it -> !it.isOutside()), PairCase::claim))
        .isNotEmpty()
        .filteredOn(result -> result.status() != CoqResult.Status.CHECKED)
        .isEmpty();
  }

  @Test
  void aFalseProofIsRejected() {
    Verdict proved = new Verdict.Equivalent(Vector.empty(), Vector.empty());
    Function<String, CoqResult.Status> under =
        schema ->
            TestProject.check(
                    TestProject.claim(
                        "distinct",
                        Checker.standard(),
                        schema,
                        "SELECT DISTINCT a FROM t",
                        "SELECT a FROM t",
                        proved))
                .status();
    assertThat(under.apply("CREATE TABLE t (a INT UNIQUE NOT NULL)"))
        .isEqualTo(CoqResult.Status.CHECKED);
    assertThat(under.apply("CREATE TABLE t (a INT UNIQUE)")).isEqualTo(CoqResult.Status.UNPROVED);
  }

  @Test
  void aFalseCounterexampleIsRejected() {
    String schema = "CREATE TABLE t (a INT)";
    Counterexample real =
        ((Verdict.Different)
                Checker.standard().check(schema, "SELECT DISTINCT a FROM t", "SELECT a FROM t"))
            .counterexample();
    Schema keyed =
        Sql.of(Dialect.POSTGRES).schema(Source.of("CREATE TABLE t (a INT PRIMARY KEY)")).get();
    Function<Database, CoqResult.Status> on =
        database ->
            TestProject.check(
                    TestProject.claim(
                        "refuted",
                        Checker.standard(),
                        schema,
                        "",
                        "",
                        new Verdict.Different(
                            new Counterexample(
                                database, real.left(), real.right(), "", Option.none()))))
                .status();
    assertThat(on.apply(real.database())).isEqualTo(CoqResult.Status.CHECKED);
    assertThat(on.apply(Database.empty(real.database().schema())))
        .isEqualTo(CoqResult.Status.UNPROVED);
    assertThat(on.apply(real.database().under(keyed))).isEqualTo(CoqResult.Status.UNPROVED);
  }

  @Test
  void aCertificateIsCheckedStepByStep() throws IOException {
    Certificate certificate =
        Optimizer.standard()
            .optimize(
                Source.of("CREATE TABLE t (k INT PRIMARY KEY, a INT)"),
                Source.of(
                    "SELECT DISTINCT * FROM (SELECT * FROM t WHERE a = a) u WHERE NOT (a < 1 + 1)"))
            .get();
    assertThat(certificate.steps()).hasSizeGreaterThan(1);
    CoqResult result = TestProject.check(Claim.ofCertificate("certificate", certificate));
    assertThat(result.status()).as(result.toString()).isEqualTo(CoqResult.Status.CHECKED);
    assertThat(Files.readString(result.file().get())).contains("Definition step_1");
  }
}
