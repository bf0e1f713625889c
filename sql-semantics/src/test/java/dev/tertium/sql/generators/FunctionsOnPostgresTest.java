package dev.tertium.sql.generators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Cases;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.SeededProperties;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.postgres.Postgres;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/** Each built-in function gives what PostgreSQL gives for its SQL, and fails where that fails. */
class FunctionsOnPostgresTest {
  private static final int CALLS = 12 * SeededProperties.SCALE;

  @Test
  void eachSignatureAgreesOnTheGeneratorsConstants() {
    Postgres server = Postgres.with("");
    Seq<Query> calls =
        Signature.ALL
            .flatMap(
                signature ->
                    Vector.range(0, CALLS).map(seed -> call(signature, Decider.seeded(seed))))
            .distinct();
    Seq<String> disagreements =
        calls.flatMap(
            call -> {
              String sql = SqlPrinter.of(Dialect.POSTGRES).query(Schema.EMPTY, call);
              String ours =
                  Semantics.ofBags(Sem3.INSTANCE)
                      .evaluate(call, Database.empty(Schema.EMPTY))
                      .fold(error -> "fails", rows -> Cases.outcome(call, rows.supp()));
              // Class 22 holds the errors in data; any other is a fault in the SQL.
              String theirs =
                  server
                      .run(sql)
                      .fold(
                          error -> error.startsWith("22") ? "fails" : error,
                          answer -> Cases.outcome(call, answer.rows()));
              return Option.when(
                  !ours.equals(theirs), () -> sql + " is " + theirs + ", not " + ours);
            });
    assertThat(calls.size()).isGreaterThan(500);
    assertThat(disagreements).isEmpty();
  }

  private static Query call(Signature signature, Decider decider) {
    Seq<Term> arguments =
        signature
            .operands()
            .map(
                operand ->
                    decider.chance(10)
                        ? Value.nullOf(operand.type())
                        : decider.oneOf(operand.constants().orElse(Constants.of(operand.type()))))
            .map(Term.Constant::new);
    return From.of().select(new Term.Apply(signature.function(), arguments, signature.result()));
  }
}
