package dev.tertium.sql.schema;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A constraint on a table. Columns are given by position, and compared by their collations. */
public sealed interface Constraint {
  /** The name by which errors and proofs refer to it. */
  String name();

  /** No two rows agree on these columns, unless one of them is NULL. A primary key has no NULLs. */
  record Key(String name, Kind kind, Seq<Integer> columns) implements Constraint {
    /** How the key was declared. */
    public enum Kind {
      /** PRIMARY KEY. */
      PRIMARY,
      /** UNIQUE, under which rows with a NULL do not clash. */
      UNIQUE
    }
  }

  /** Unless one of these columns is NULL, a row of the parent has their values in a key of its. */
  record ForeignKey(String name, Seq<Integer> columns, String parent, Seq<Integer> parentColumns)
      implements Constraint {}

  /** The condition, on the row as table 0, is not false in three-valued logic. */
  record Check(String name, Condition condition) implements Constraint {}

  /**
   * A constraint that proofs do without.
   *
   * @param text how it was declared
   * @param offenders a query on this table alone that has no rows if the constraint holds. Without
   *     one, no database with rows in this table can be said to obey it.
   */
  record Unmodelled(String name, String text, Option<Query> offenders) implements Constraint {
    /** One that cannot even be tested. */
    public Unmodelled(String name, String text) {
      this(name, text, Option.none());
    }
  }
}
