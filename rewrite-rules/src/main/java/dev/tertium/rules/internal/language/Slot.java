package dev.tertium.rules.internal.language;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;

/**
 * A column of a rule's table, or a parameter or the result of one of its functions.
 *
 * @param type the type under which the rule is bound and proved
 */
public record Slot(String name, Range range, SqlType type) {
  /** The name of the column that stands for the {@code ...} of a table. */
  public static final String OTHERS = "etc";

  /** What an instance may put in a slot. */
  public enum Range {
    /** One value of the slot's type. */
    TYPED,
    /** One value of any type. */
    ANY,
    /** Any number of values. */
    LIST
  }

  /** A slot without a type of its own, for which the integers stand in. */
  static Slot untyped(String name, Range range) {
    return new Slot(name, range, SqlType.INTEGER);
  }

  /** The {@code ...} of a table. */
  static Slot others() {
    return untyped(OTHERS, Range.LIST);
  }

  /** Whether equal values in it can be written in several ways, as 1.0 and 1.00 are. */
  public boolean canBeWrittenOtherwise() {
    return range != Range.TYPED || Lineage.canBeWrittenOtherwise(type);
  }

  /** Whether the same values can fill another slot. */
  public boolean isLike(Slot other) {
    return range == other.range && type == other.type;
  }

  /** Whether these terms can fill the slot. */
  public boolean admits(Seq<Term> terms) {
    return range == Range.LIST
        || (terms.size() == 1
            && (range == Range.TYPED
                ? terms.head().type() == type
                : terms.head().type() != SqlType.UNKNOWN || terms.head() instanceof Term.Constant));
  }
}
