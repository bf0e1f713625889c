package dev.tertium.rules.internal.language;

import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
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
      return qualified(table, columns) + " is a key";
    }
  }

  /** No row occurs twice. */
  record Distinct(TableVariable table) implements SideCondition {
    @Override
    public String toString() {
      return table.name() + " has no duplicates";
    }
  }

  /** Unless one of some columns is NULL, their values occur in a key, column by column. */
  record References(TableVariable table, Seq<Integer> columns, Key parent)
      implements SideCondition {
    @Override
    public String toString() {
      return qualified(table, columns) + " references " + qualified(parent.table, parent.columns);
    }
  }

  /** An expression is never NULL, or a predicate never UNKNOWN. */
  record Defined(Symbol symbol) implements SideCondition {
    @Override
    public String toString() {
      return symbol.label()
          + (symbol.role() == Role.PREDICATE ? " is never UNKNOWN" : " is NOT NULL");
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

  private static String qualified(TableVariable table, Seq<Integer> columns) {
    return columns.map(column -> qualified(table, column)).mkString(" with ");
  }

  private static String qualified(TableVariable table, int column) {
    return table.name() + "." + table.columns().get(column).name();
  }
}
