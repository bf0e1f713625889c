package dev.tertium.rules;

/** A semantics under which a rule may hold: one column of the matrix. */
public enum Setting {
  /** SQL as it is: bags, NULLs and three truth values. */
  THREE_VALUED("3VL"),
  /** Bags and NULLs, where a comparison with NULL is false. */
  TWO_VALUED("2VL"),
  /** No table holds a NULL, no expression gives one, and no predicate is UNKNOWN. */
  WITHOUT_NULLS("no NULLs"),
  /** Three truth values, where every table and every operator drops its duplicates. */
  SETS("sets");

  private final String label;

  Setting(String label) {
    this.label = label;
  }

  /** Its short name, which heads the column. */
  public String label() {
    return label;
  }
}
