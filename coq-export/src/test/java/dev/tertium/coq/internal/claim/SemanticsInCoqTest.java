package dev.tertium.coq.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.coq.NeedsCoq;
import dev.tertium.coq.TestProject;
import dev.tertium.coq.internal.gallina.ClaimVariables;
import dev.tertium.coq.internal.gallina.Gallina;
import dev.tertium.coq.internal.gallina.OutsideLibrary;
import dev.tertium.coq.internal.gallina.Translator;
import dev.tertium.coq.internal.gallina.ValueLiterals;
import dev.tertium.coq.internal.run.CoqCompiler;
import dev.tertium.equivalence.Checker;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The statement is right: Coq computes generated queries on generated databases, and gets the bags
 * of the reference semantics. It also decides the hypotheses as the schema's own check does.
 */
@NeedsCoq
class SemanticsInCoqTest {
  private static final int CASES_A_FILE = 200;
  private static final Generators LANGUAGE =
      Generators.wholeLanguage().determinate().without(Feature.RECURSION, Feature.ERRORS);

  /** A goal that Coq must prove by computation, with what the reference semantics gave. */
  private record Goal(long seed, String text, Seq<Tuple> rows) {}

  @ParameterizedTest
  @EnumSource(Logic.class)
  void coqComputesWhatTheReferenceSemanticsDoes(Logic logic) throws IOException {
    Seq<Goal> goals = goals(seed -> result(seed, logic));
    assertThat(goals.count(it -> it.rows().distinct().size() < it.rows().size()))
        .as("with duplicates")
        .isGreaterThan(goals.size() / 20);
    assertThat(goals.count(it -> it.rows().exists(row -> Value.at(row, 0).isNull())))
        .as("with NULLs")
        .isGreaterThan(goals.size() / 20);
    assertProved(logic.name(), goals);
  }

  /** The rows of a table are doubled or dropped, which may break a key or a reference. */
  @Test
  void hypothesesHoldOfExactlyTheDatabasesOfTheSchema() throws IOException {
    Seq<Goal> goals = goals(SemanticsInCoqTest::constraints);
    assertThat(goals.count(it -> it.text().contains("Fail")))
        .as("broken")
        .isGreaterThan(goals.size() / 20);
    assertProved("constraints", goals);
  }

  private static Seq<Goal> goals(Function<Long, Option<Goal>> draw) {
    return Stream.from(0L)
        .flatMap(
            seed -> {
              try {
                return draw.apply(seed);
              } catch (OutsideLibrary e) {
                return Option.<Goal>none();
              }
            })
        .take(CASES_A_FILE * TestProject.SCALE)
        .toVector();
  }

  private static Option<Goal> result(long seed, Logic logic) {
    Sample sample = LANGUAGE.samples().draw(2 * seed + (logic == Logic.TWO_VALUED ? 1 : 0));
    Proposition proposition = proposition(sample.schema(), logic, sample.query());
    ClaimVariables variables = new ClaimVariables();
    Gallina query = Translator.of(variables, logic).query((Query) proposition.chain().head());
    Hypotheses hypotheses = new Hypotheses(proposition, variables);
    return Semantics.ofBags(logic.sem())
        .evaluate(sample.query(), sample.database())
        .toOption()
        .map(
            bag ->
                Vector.ofAll(bag.supp())
                    .flatMap(row -> Vector.fill(bag.memb(row).intValueExact(), row)))
        .filter(rows -> rows.size() < 100)
        .map(
            rows ->
                new Goal(
                    seed,
                    Example.refuting(proposition, hypotheses, sample.database())
                            .poses(variables)
                            .mkString("\n")
                        + "\nassert (same_bag %s (Table %s)) by Examples.by_computation."
                            .formatted(query.inScope("sql"), ValueLiterals.bag(rows)),
                    rows));
  }

  private static Option<Goal> constraints(long seed) {
    Sample sample = LANGUAGE.samples().draw(seed);
    Seq<String> tables = sample.schema().tables().map(TableDefinition::name);
    String table = tables.get((int) (seed % tables.size()));
    Seq<Tuple> rows = Vector.ofAll(sample.database().rows(table));
    Database database =
        sample
            .database()
            .with(
                table,
                seed % 3 == 0 ? rows : seed % 3 == 1 ? rows.appendAll(rows.take(1)) : rows.drop(1));
    Proposition proposition = proposition(sample.schema(), Logic.THREE_VALUED, sample.query());
    ClaimVariables variables = new ClaimVariables();
    tables.forEach(variables::table);
    Hypotheses hypotheses = new Hypotheses(proposition, variables);
    return Option.when(
        hypotheses.omitted().isEmpty(),
        () ->
            new Goal(
                seed,
                Example.meeting(proposition, hypotheses, database).poses(variables).mkString("\n")
                    + "\npose (H := %s).\n%sassert H by (unfold H; Examples.by_computation)."
                        .formatted(
                            hypotheses.text(),
                            Integrity.of(sample.schema()).holdsIn(database) ? "" : "Fail "),
                Vector.empty()));
  }

  private static Proposition proposition(Schema schema, Logic logic, Query query) {
    return new Proposition(
        Vector.empty(), schema, logic, Vector.of(query, query), Option.none(), Option.none());
  }

  private static void assertProved(String name, Seq<Goal> goals) throws IOException {
    assertThat(
            TestProject.check(
                    TestProject.claim("library", Checker.standard(), "", "SELECT 1", "SELECT 1"))
                .reason())
        .isEmpty();
    for (Seq<Goal> some : goals.grouped(CASES_A_FILE)) {
      Path file = TestProject.FOLDER.resolve("generated_" + name + ".v");
      Files.writeString(
          file,
          some.map(it -> "(* seed %d *)\nGoal True.\n%s\nAbort.\n".formatted(it.seed(), it.text()))
              .mkString(
                  "From Tertium Require Import Semantics.\nFrom Tertium Require Examples.\n",
                  "\n",
                  ""));
      assertThat(
              new CoqCompiler(CoqCompiler.onPath().get(), TestProject.TIMEOUT).compile(file).swap())
          .isEmpty();
    }
  }
}
