package dev.tertium.sql.schema;

import dev.tertium.sql.core.Condition;
import io.vavr.collection.Seq;

/** A constraint on a table. Columns are given by position, and compared by their collations. */
public sealed interface Constraint {
  /** The name by which errors and proofs refer to it. */
  String name();

  /** No two rows agree on these columns, unless one of them is NULL. A primary key has no NULLs. */
  record Key(String name, Kind kind, Seq<Integer> columns) implements Constraint {
    /** How the key was declared. */
    public enum Kind {
      PRIMARY,
      UNIQUE
    }
  }

  /** Unless one of these columns is NULL, a row of the parent has their values in a key of its. */
  record ForeignKey(String name, Seq<Integer> columns, String parent, Seq<Integer> parentColumns)
      implements Constraint {}

  /** The condition, on the row as table 0, is not false in three-valued logic. */
  record Check(String name, Condition condition) implements Constraint {}

  /**
   * A constraint that Tertium cannot evaluate. Proofs do without it, and no database with rows in
   * this table can be said to obey it.
   */
  record Unmodelled(String name, String text) implements Constraint {}
}
