package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Rewriter;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A name in scope, and the expression that it stands for. */
record Field(Option<String> table, String name, Typed value, Visibility visibility) {
  /** A column that USING has merged with its partner can still be reached through its table. */
  enum Visibility {
    PLAIN,
    /**
     * An item that AS names. In MySQL and SQLite it hides an item that is a column of that name.
     */
    ALIAS,
    QUALIFIED_ONLY
  }

  static Field of(String name, Typed value) {
    return new Field(Option.none(), name, value, Visibility.PLAIN);
  }

  boolean isPlain() {
    return visibility != Visibility.QUALIFIED_ONLY;
  }

  /** The items that AS names, or all if there is none. */
  static Seq<Field> aliasesOrAll(Seq<Field> items) {
    return items.filter(item -> item.visibility == Visibility.ALIAS).orElse(items);
  }

  Field withValue(Typed other) {
    return new Field(table, name, other, visibility);
  }

  Field rewritten(Rewriter rewriter) {
    return withValue(value.withTerm(rewriter.term(value.term(), 0)));
  }

  @Override
  public String toString() {
    return table.map(alias -> alias + ".").getOrElse("") + name;
  }
}
