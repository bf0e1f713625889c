package dev.tertium.coq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.equivalence.Checker;
import dev.tertium.rules.Outcome;
import dev.tertium.rules.Rule;
import dev.tertium.rules.Rules;
import dev.tertium.rules.Setting;
import dev.tertium.rules.Verifier;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a project writes, and how it reads a compiler's answer. No test here needs Coq. */
class CoqProjectTest {
  private static final String CLOSED = "echo 'Closed under the global context'\n";

  @TempDir private Path scratch;

  @Test
  void withoutCoqAClaimIsWrittenAndUnchecked() throws IOException {
    Path folder = scratch.resolve("proofs");
    Rule rule = Rules.catalogue().named("not_in_to_not_exists").get();
    Outcome outcome = Verifier.standard().check(rule, Setting.THREE_VALUED);
    CoqProject project = CoqProject.in(folder).withCompiler(Option.none());
    CoqResult result = project.add(Claim.ofRule(rule, outcome));
    assertThat(result.status()).isEqualTo(CoqResult.Status.WRITTEN);
    assertThat(result.file()).containsExactly(folder.resolve("not_in_to_not_exists.v"));
    assertThat(result.file().get())
        .content()
        .contains("NOT IN (SELECT b FROM s")
        .endsWith("Print Assumptions claim_holds.\n");
    assertThat(Files.readAllLines(folder.resolve("_CoqProject")))
        .contains("-Q . Tertium", "Semantics.v")
        .endsWith("not_in_to_not_exists.v");
  }

  static Seq<PairCase> pairs() throws IOException {
    return PairCase.all();
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aPairIsStatedOrSaidToBeOutside(PairCase pair) throws IOException {
    CoqResult result = unchecked().add(pair.claim());
    if (pair.isOutside()) {
      assertThat(result)
          .isEqualTo(
              new CoqResult(CoqResult.Status.OUTSIDE, Option.none(), Option.of(pair.expected())));
    } else {
      assertThat(result.reason()).isEmpty();
      assertThat(result.file().get())
          .hasParent(scratch)
          .content(StandardCharsets.UTF_8)
          .contains("Theorem " + pair.expected());
    }
  }

  @Test
  void theLibraryGivesArithmeticAMeaningAndSaysWhatItDoesNot() throws IOException {
    String query = "SELECT (a + 1) * a - a / 2 % 3, -abs(a), upper(s) FROM t";
    Claim claim =
        TestProject.claim("f", Checker.standard(), "CREATE TABLE t (a INT, s TEXT)", query, query);
    assertThat(Files.readAllLines(unchecked().add(claim).file().get()))
        .filteredOn(line -> line.contains("stands for"))
        .singleElement()
        .asString()
        .containsIgnoringCase("upper(text)");
  }

  @Test
  void theExampleHasARowInEveryTable() throws IOException {
    String schema =
        "CREATE TABLE p (k INT PRIMARY KEY CHECK (k = 77)); CREATE TABLE t (a INT NOT NULL REFERENCES p)";
    Claim claim =
        TestProject.claim("e", Checker.standard(), schema, "SELECT a FROM t", "SELECT a FROM t");
    assertThat(unchecked().add(claim).file().get())
        .content()
        .contains("pose (t' := [[Int 77]]", "pose (p' := [[Int 77]]");
  }

  @Test
  void namesClashNeitherWithEachOtherNorWithTheUsersFiles() throws IOException {
    Files.writeString(scratch.resolve("mine.v"), "(* mine *)");
    CoqProject project = unchecked();
    Seq<String> files = Vector.empty();
    for (String name : Vector.of("a-b", "A b", "semantics", "mine", "1", "")) {
      files = files.append(project.add(trivial(name)).file().get().getFileName().toString());
    }
    assertThat(files)
        .containsExactly("a_b.v", "A_b_2.v", "semantics_2.v", "mine_2.v", "x1.v", "x.v");
    assertThat(scratch.resolve("mine.v")).hasContent("(* mine *)");
    assertThat(Files.readAllLines(scratch.resolve("_CoqProject")))
        .containsAll(files)
        .doesNotContain("mine.v");
  }

  @Test
  void anotherProjectIsNotOverwritten() throws IOException {
    Files.writeString(scratch.resolve("_CoqProject"), "-R . Mine");
    assertThatThrownBy(this::unchecked)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("_CoqProject was not written by Tertium");
    assertThat(scratch.resolve("Semantics.v")).doesNotExist();
  }

  @Test
  void anEditedLibraryIsRestoredAndCompiledAgain() throws IOException {
    unchecked();
    Path semantics = scratch.resolve("Semantics.v");
    String original = Files.readString(semantics);
    Files.writeString(semantics, original + "Definition extra := 1.");
    Files.writeString(scratch.resolve("Semantics.vo"), "");
    unchecked();
    assertThat(semantics).hasContent(original);
    assertThat(scratch.resolve("Semantics.vo")).doesNotExist();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void onlyAnAcceptedFileWithoutAxiomsIsChecked() throws IOException {
    assertThat(answering(CLOSED + CLOSED).add(trivial("claim")).status())
        .isEqualTo(CoqResult.Status.CHECKED);
    assertThat(answering(CLOSED + "echo Axioms:").add(trivial("claim")).reason().get())
        .contains("did not print");
    assertThat(
            answering(CLOSED + CLOSED + "echo Error: no; exit 1")
                .add(trivial("claim"))
                .reason()
                .get())
        .contains("Error: no");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRunThatDoesNotEndIsStopped() throws IOException {
    CoqResult result =
        answering("exec sleep 3600").withTimeout(Duration.ofMillis(50)).add(trivial("claim"));
    assertThat(result.status()).isEqualTo(CoqResult.Status.UNPROVED);
    assertThat(result.reason()).contains("Coq did not finish claim.v within 0.05 s");
  }

  /** A project whose compiler accepts the library, and runs a script for claim.v. */
  private CoqProject answering(String script) throws IOException {
    Path compiler = Files.createTempFile(scratch, "coqc", "");
    Files.writeString(
        compiler, "#!/bin/sh\ncase \"$*\" in *claim.v) ;; *) exit 0 ;; esac\n" + script + "\n");
    Files.setPosixFilePermissions(compiler, PosixFilePermissions.fromString("rwx------"));
    return CoqProject.in(scratch).withCompiler(Option.of(compiler));
  }

  private CoqProject unchecked() throws IOException {
    return CoqProject.in(scratch).withCompiler(Option.none());
  }

  private static Claim trivial(String name) {
    return TestProject.claim(name, Checker.standard(), "", "SELECT 1", "SELECT 1");
  }
}
