package dev.tertium.sql.internal.dialect;

/** A way of running CREATE, ALTER and DROP that some engines have. */
public enum DefinitionRule {
  /** Tables name a storage engine and a collation, and declare indexes among their columns. */
  TABLE_OPTIONS,
  /** An index's name is its table's own, and a foreign key makes an index unless one serves. */
  INDEXES_BELONG_TO_TABLES,
  /** A column that is dropped leaves its indexes, which remain on the other columns. */
  DROPPED_COLUMNS_LEAVE_INDEXES,
  /** A check in a column's declaration goes when the column goes, or is declared anew. */
  CHECKS_BELONG_TO_COLUMNS,
  /**
   * The check of a column that is added or declared anew is not tried on the rows that are there.
   */
  LAZY_COLUMN_CHECKS,
  /** A column that takes the name of another in one ALTER may take its keys too. */
  KEYS_FOLLOW_NAMES,
  /** A foreign key depends on one key of its parent, and goes with it or with the parent. */
  FOREIGN_KEYS_DEPEND_ON_KEYS,
  /** A foreign key may refer to a table or a key that is not there. */
  DANGLING_FOREIGN_KEYS,
  /** Foreign keys are checked only on a connection that asks for it. */
  OPTIONAL_FOREIGN_KEYS,
  /** Some versions ignore a REFERENCES in a column's declaration. */
  OPTIONAL_COLUMN_REFERENCES,
  /** Some versions skip a foreign key where its index has a further column, and that is NULL. */
  WIDE_INDEXES_SKIP_FOREIGN_KEYS,
  /** A foreign key without a name takes that of its index. */
  FOREIGN_KEYS_NAMED_AS_INDEXES,
  /** Of the equal keys in one CREATE TABLE, only one is made. */
  EQUAL_KEYS_MERGE,
  /**
   * A primary key may hold NULL, unless it is the row id or its table is STRICT or has no row ids.
   */
  ROW_IDS,
  /** A view follows the renaming of what it reads. */
  VIEWS_FOLLOW_NAMES,
  /** A view is kept as text, and read anew by each query. */
  VIEWS_ARE_TEXT,
  /** SERIAL is an unsigned BIGINT with a key, and a zero asks for the next number. */
  AUTO_INCREMENT,
  /** After DROP DEFAULT a column has none, not even NULL. */
  DROPPED_DEFAULT_IS_NOT_NULL,
  /** An enumeration's labels lose their trailing blanks. */
  TRIMMED_LABELS
}
