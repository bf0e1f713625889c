package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.Case;
import dev.tertium.equivalence.internal.Problem;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.util.function.Function;

/** The cases of {@code prover-cases.txt}, bound. */
record ProverCases(String name, Problem problem, String expected) {
  static Seq<ProverCases> all() throws IOException {
    return Case.all("prover-cases.txt").map(ProverCases::of);
  }

  private static ProverCases of(Case given) {
    Sql sql = Sql.of(given.dialect());
    Function<Diagnostic, RuntimeException> failure =
        diagnostic -> new IllegalStateException(given.name() + ": " + diagnostic);
    Schema schema = sql.schema(Source.of(given.get("schema"))).getOrElseThrow(failure);
    Seq<Query> queries =
        Array.of("left", "right")
            .map(side -> sql.query(schema, Source.of(given.get(side))).getOrElseThrow(failure));
    return new ProverCases(
        given.name(),
        new Problem(schema, queries.head(), queries.last(), given.logic(), given.order()),
        given.get("expect"));
  }
}
