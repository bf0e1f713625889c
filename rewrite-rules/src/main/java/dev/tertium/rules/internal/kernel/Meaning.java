package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;

/**
 * What an instance puts for one variable of a rule. It may read the tables around the place of the
 * step, Γ. A body is in (parameters, Γ), where each parameter is a table with a column for each of
 * its values.
 */
public sealed interface Meaning {

  /** For a table: a query whose columns are the named ones, then the others. */
  record Rows(Query.Select query) implements Meaning {}

  /** For a predicate, an expression or a count. */
  record Terms(Seq<Seq<SqlType>> parameters, Seq<Term> body) implements Meaning {}

  /** For an aggregate. */
  record Aggregates(Seq<Seq<SqlType>> parameters, Seq<Aggregate> body) implements Meaning {}

  /** For window functions. They may divide the partitions of the pattern further. */
  record Windows(Seq<Seq<SqlType>> parameters, Seq<WindowCall> body) implements Meaning {}

  /** For an ordering. */
  record Ordering(Seq<Seq<SqlType>> parameters, Seq<SortKey> body) implements Meaning {}

  /** The context that some parameters make. */
  static Seq<Binding> tablesOf(Seq<Seq<SqlType>> parameters) {
    return parameters.map(
        types -> new Binding(new Table.Stored("", types), "", Binding.numbered("x", types.size())));
  }
}
