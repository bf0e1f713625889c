package dev.tertium.sql.internal.catalog;

/**
 * Something that an engine does with a table, and that its definition in the schema does not say.
 */
public enum TableTrait {
  /** A change of it sets off a trigger or a rule. */
  TRIGGERS,
  /** An UPDATE or a DELETE of it changes rows that refer to it. */
  CASCADES,
  /** A query may see only some of its rows. */
  ROW_SECURITY,
  /** It is a STRICT table of SQLite, whose columns hold only values of their types. */
  STRICT,
  /**
   * A row that breaks a constraint is dropped or replaces another, so the order of rows matters.
   */
  RESOLVES_CONFLICTS
}
