package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * T : σ, a table with names for its columns. Terms refer to it by index, so the alias serves only
 * to show it to people.
 */
public record Binding(Table table, String alias, Seq<String> names) {
  /** A query as a table, under its own column names. */
  public static Binding of(Query query, String alias) {
    return new Binding(new Table.Derived(query), alias, query.names());
  }

  /** Every column of every table of a FROM clause, as seen from inside its query. */
  public static Seq<Term> attributes(Seq<Binding> from) {
    return from.zipWithIndex((binding, index) -> binding.attributes(index)).flatMap(terms -> terms);
  }

  /** n.σ: every column of this table, where it has index n. */
  public Seq<Term> attributes(int index) {
    return types().zipWithIndex((type, column) -> new Term.Attribute(index, column, type));
  }

  /** The paper's φ: pairwise distinct names, a prefix followed by 1, 2, and so on. */
  public static Seq<String> numbered(String prefix, int count) {
    return Vector.tabulate(count, i -> prefix + (i + 1));
  }

  /** The types of the columns. */
  public Seq<SqlType> types() {
    return table.types();
  }

  /** The number of columns. */
  public int arity() {
    return names.size();
  }

  /** Another table under the same names. */
  public Binding withTable(Table other) {
    return new Binding(other, alias, names);
  }
}
