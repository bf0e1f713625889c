package dev.tertium.sql.internal.plan.runtime;

import dev.tertium.sql.internal.plan.Plan;

/** Is told what happens at the sites of an {@linkplain Plan#observed observed} plan. */
@FunctionalInterface
public interface BranchCoverage {
  /** Listens to nothing. */
  BranchCoverage NONE = (site, outcome) -> {};

  /** What can happen at a site. */
  enum Outcome {
    /** The value of an atomic condition. */
    FALSE,
    UNKNOWN,
    TRUE,
    /** A branch of a CASE, its ELSE, or an argument of COALESCE gave the value. */
    TAKEN,
    /** A row of an outer join found a partner, or was padded. */
    MATCHED,
    LEFT_UNMATCHED,
    RIGHT_UNMATCHED,
    /** The size of the result of a query or subquery. */
    NO_ROWS,
    ONE_ROW,
    MANY_ROWS,
    /** The size of a group, or of a partition of a window. */
    EMPTY_GROUP,
    GROUP_OF_ONE,
    GROUP_OF_MANY,
    /** By DISTINCT, in a query or in an aggregate. */
    DUPLICATE_REMOVED,
    /** An aggregate passed over a NULL. */
    NULL_SKIPPED,
    /** Two rows have the same sort key. */
    TIE,
    /** LIMIT or OFFSET left a row out. */
    CUT
  }

  /** Something happened at the site with this index in {@link Plan#sites}. */
  void hit(int site, Outcome outcome);
}
