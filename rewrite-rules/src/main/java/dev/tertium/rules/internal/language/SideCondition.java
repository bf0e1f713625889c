package dev.tertium.rules.internal.language;

import io.vavr.collection.Seq;

/** What a rule asks of its instances. Each prints as a statement in plain words. */
public sealed interface SideCondition {

  /** A column is never NULL. */
  record NotNull(TableVariable table, int column) implements SideCondition {
    @Override
    public String toString() {
      return qualified(table, column) + " is NOT NULL";
    }
  }

  /** No two rows agree on some columns, unless one of these is NULL. */
  record Key(TableVariable table, Seq<Integer> columns) implements SideCondition {
    @Override
    public String toString() {
      return columns.map(column -> qualified(table, column)).mkString(" with ") + " is a key";
    }
  }

  /** No row occurs twice. */
  record Distinct(TableVariable table) implements SideCondition {
    @Override
    public String toString() {
      return table.name() + " has no duplicates";
    }
  }

  /** Each value of a column is NULL or occurs in a key of one column. */
  record References(TableVariable table, int column, Key parent) implements SideCondition {
    @Override
    public String toString() {
      return qualified(table, column)
          + " references "
          + qualified(parent.table, parent.columns.head());
    }
  }

  /** An expression is never NULL, or a predicate never UNKNOWN. */
  record Defined(Symbol symbol) implements SideCondition {
    @Override
    public String toString() {
      return symbol.label()
          + (symbol.role() == dev.tertium.sql.internal.bind.Placeholders.Role.PREDICATE
              ? " is never UNKNOWN"
              : " is NOT NULL");
    }
  }

  /** A predicate is not true when all of some parameters, written as {@code words}, are NULL. */
  record RejectsNull(Symbol symbol, Seq<Integer> parameters, String words)
      implements SideCondition {
    @Override
    public String toString() {
      return symbol.label() + " rejects NULL in " + words;
    }
  }

  private static String qualified(TableVariable table, int column) {
    return table.name() + "." + table.columns().get(column).name();
  }
}
