package dev.tertium.rules.internal.language;

import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** What a rule asks of its instances. Each prints as a statement in plain words. */
public sealed interface SideCondition {
  /** The tables that it speaks of. */
  default Seq<TableVariable> tables() {
    if (this instanceof References it) {
      return Vector.of(it.table, it.parent.table);
    }
    if (this instanceof Included it) {
      return Vector.of(it.table, it.parent);
    }
    return this instanceof OnTable it ? Vector.of(it.table()) : Vector.empty();
  }

  /** One on the rows of a single table. */
  sealed interface OnTable extends SideCondition {
    TableVariable table();
  }

  /** A column is never NULL. */
  record NotNull(TableVariable table, int column) implements OnTable {
    @Override
    public String toString() {
      return qualified(table, column) + " is NOT NULL";
    }
  }

  /** No two rows agree on some columns, unless one of these is NULL. */
  record Key(TableVariable table, Seq<Integer> columns) implements OnTable {
    @Override
    public String toString() {
      return qualified(table, columns) + " is a key";
    }
  }

  /** No row occurs twice. */
  record Distinct(TableVariable table) implements OnTable {
    @Override
    public String toString() {
      return table.name() + " has no duplicates";
    }
  }

  /** Unless one of some columns is NULL, their values occur in a key, column by column. */
  record References(TableVariable table, Seq<Integer> columns, Key parent)
      implements SideCondition {
    /** What it says beyond the key. */
    public Included inclusion() {
      return new Included(table, columns, parent.table, parent.columns);
    }

    @Override
    public String toString() {
      return qualified(table, columns) + " references " + qualified(parent.table, parent.columns);
    }
  }

  /** Unless one of some columns is NULL, their values occur in some columns that need be no key. */
  record Included(
      TableVariable table, Seq<Integer> columns, TableVariable parent, Seq<Integer> parentColumns)
      implements SideCondition {
    @Override
    public String toString() {
      return qualified(table, columns) + " is in " + qualified(parent, parentColumns);
    }
  }

  /** Rows that are not distinct in some columns are not distinct in another. */
  record Determines(TableVariable table, Seq<Integer> columns, int dependent) implements OnTable {
    @Override
    public String toString() {
      return qualified(table, columns) + " determines " + qualified(table, dependent);
    }
  }

  /** Where one predicate is true, so is another, whose parameters are among its own. */
  record Implies(Symbol premise, Symbol conclusion) implements SideCondition {
    /** Those of the premise's arguments that the conclusion takes. */
    public <T> Seq<T> passed(Seq<T> arguments) {
      return premise.parameters().equals(conclusion.parameters())
          ? arguments
          : conclusion.parameters().map(slot -> arguments.get(premise.parameters().indexOf(slot)));
    }

    @Override
    public String toString() {
      return premise.label() + " implies " + conclusion.label();
    }
  }

  /** One aggregate makes, of another's results on one or more bags, its result on their union. */
  record Combines(Symbol total, Symbol partial) implements SideCondition {
    @Override
    public String toString() {
      return total.label() + " combines " + partial.label();
    }
  }

  /** An expression of aggregates has a value over no rows: that of a variable, or else NULL. */
  record OnEmpty(Symbol expression, Symbol aggregates, Option<Symbol> value)
      implements SideCondition {
    @Override
    public String toString() {
      return expression.label() + " is " + value.fold(() -> "NULL", Symbol::label) + " on no rows";
    }
  }

  /** An expression is never NULL, or a predicate never UNKNOWN. */
  record Defined(Symbol symbol) implements SideCondition {
    @Override
    public String toString() {
      return symbol.label().replace(ParameterisedTable.MARK, ".")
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
