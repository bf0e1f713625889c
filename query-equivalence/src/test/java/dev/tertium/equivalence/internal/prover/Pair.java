package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Notation;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import java.time.Duration;

/** A generated query beside one of its variants, with databases to try them on. */
record Pair(int seed, Problem problem, Seq<Database> databases) {
  private static final int VARIANTS = 4;

  static Seq<Pair> of(Generators language, int seed, int databases) {
    Schema schema = language.schemas().draw(seed);
    Query query = language.queries(schema).draw(seed);
    Logic logic = seed % 4 == 0 ? Logic.TWO_VALUED : Logic.THREE_VALUED;
    Seq<Database> samples =
        Stream.range(0, databases)
            .map(i -> language.databases(schema).draw((long) seed * databases + i));
    return Variants.of(query, VARIANTS, seed)
        .map(
            variant ->
                new Pair(
                    seed, new Problem(schema, query, variant, logic, RowOrder.IGNORED), samples));
  }

  /** Bounded by work, so that the outcome does not depend on the machine. */
  Prover.Attempt prove(Prover.Effort effort, long work, ProofLog.Audit audit) {
    return Prover.prove(
        problem, new ProofLog(Deadline.after(Duration.ofMinutes(1)), work, audit), effort);
  }

  @Override
  public String toString() {
    return "seed %d, %s%n%s%n%s"
        .formatted(
            seed,
            problem.logic(),
            SqlPrinter.of(Dialect.POSTGRES).schema(problem.schema()),
            problem.queries().map(Notation::of).mkString("\n"));
  }
}
