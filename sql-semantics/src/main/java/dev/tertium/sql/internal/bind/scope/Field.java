package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A name in scope, and the expression that it stands for. */
public record Field(Option<String> table, String name, Typed value, Visibility visibility) {
  /** The table under which VALUES(column) finds the row that an upsert would have inserted. */
  public static final String OFFERED = "the offered row";

  /** A column that USING has merged with its partner can still be reached through its table. */
  public enum Visibility {
    PLAIN,
    /**
     * An item that AS names. In MySQL and SQLite it hides an item that is a column of that name.
     */
    ALIAS,
    QUALIFIED_ONLY,
    /** No star stands for it: an invisible column, or another name for what a function gives. */
    HIDDEN
  }

  public static Field of(String name, Typed value) {
    return new Field(Option.none(), name, value, Visibility.PLAIN);
  }

  public boolean isPlain() {
    return visibility == Visibility.PLAIN || visibility == Visibility.ALIAS;
  }

  /** The items that AS names, or all if there is none. */
  public static Seq<Field> aliasesOrAll(Seq<Field> items) {
    return items.filter(item -> item.visibility == Visibility.ALIAS).orElse(items);
  }

  public Field with(Visibility other) {
    return new Field(table, name, value, other);
  }

  public Field withValue(Typed other) {
    return new Field(table, name, other, visibility);
  }

  public Field rewritten(Rewriter rewriter) {
    return withValue(value.withTerm(rewriter.term(value.term(), 0)));
  }

  @Override
  public String toString() {
    return table.map(alias -> alias + ".").getOrElse("") + name;
  }
}
