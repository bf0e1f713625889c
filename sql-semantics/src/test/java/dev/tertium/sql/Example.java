package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;

/** A database and queries on it, from SQL text in the postgres dialect. */
public record Example(Database database) {
  /** What a script leaves. */
  public static Example of(String script) {
    Session.Progress progress = Session.of(Dialect.POSTGRES).run(Source.of(script), result -> {});
    assertThat(progress.failure()).isEmpty();
    return new Example(progress.session().database());
  }

  /** A bound query. */
  public Query query(String sql) {
    return Sql.of(Dialect.POSTGRES)
        .query(database.schema(), Source.of(sql))
        .getOrElseThrow(fault -> new AssertionError(fault));
  }

  /** A stored table under its own names. */
  public Binding table(String name) {
    return database.schema().table(name).get().binding();
  }

  /** The result of a query, as the data files write it. */
  public String outcome(Query query, Logic logic) {
    return Cases.outcome(query, Interpretation.ofBags(logic.sem(), database).sequence(query));
  }
}
