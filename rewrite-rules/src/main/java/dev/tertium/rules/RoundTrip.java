package dev.tertium.rules;

import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Problems;
import dev.tertium.equivalence.internal.prover.Prover;
import dev.tertium.rules.internal.certificate.WrittenForm;
import dev.tertium.rules.internal.kernel.Congruence;
import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Vector;

/**
 * Checks the printer on one query at a time. An engine takes a collation, an affinity or a type
 * from where a value stands, so the SQL of a rewritten query may say something else than its core.
 * It is therefore read again, and proved equal.
 */
record RoundTrip(Dialect dialect, WrittenForm form, Deadline deadline) {
  /** Whether two queries give the same result, in the same order if the first states one. */
  static Problem problem(Dialect dialect, Schema schema, Query first, Query second) {
    return new Problems(
            dialect,
            Logic.THREE_VALUED,
            first instanceof Query.Sort ? CompareAs.LIST : CompareAs.BAG)
        .of(schema, new Statement.Ask(first), new Statement.Ask(second))
        .get()
        .head();
  }

  /** Whether the SQL of a query means what the query does, and can fail in no further way. */
  boolean keeps(Query query, Prover.Effort... efforts) {
    return Sql.of(dialect)
        .withOpaqueParts()
        .query(form.schema(), Source.of(form.of(query)))
        .exists(read -> isSame(plain(query), plain(read), efforts));
  }

  private boolean isSame(Query query, Query read, Prover.Effort... efforts) {
    return Congruence.holds(query, read)
        || (Failures.in(query, form.schema()).containsAll(Failures.in(read, form.schema()))
            && Vector.of(efforts)
                .exists(
                    effort ->
                        Prover.prove(problem(dialect, form.schema(), query, read), deadline, effort)
                            instanceof Prover.Proved));
  }

  private static Query plain(Query query) {
    return Kernel.narrow(Macros.expand(query));
  }
}
