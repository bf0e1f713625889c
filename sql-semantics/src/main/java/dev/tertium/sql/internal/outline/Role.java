package dev.tertium.sql.internal.outline;

/** What a stretch of a statement is. */
public enum Role {
  /** The whole text. */
  STATEMENT,
  /** One or more SELECTs, with their WITH, ORDER BY and LIMIT. */
  QUERY,
  COMMON_TABLE,
  SET_OPERATOR,
  SELECT,
  /** An entry of the list of a SELECT, π, ρ or γ. */
  ITEM,
  /** A table that is named, or in algebra written out. */
  TABLE,
  DERIVED_TABLE,
  ALIAS,
  /** The words of a join, its right table and its condition. */
  JOIN,
  /** The condition of a join. Like the next two, it has its keyword in SQL, and none in algebra. */
  ON,
  WHERE,
  HAVING,
  GROUP_BY,
  GROUP_KEY,
  ORDER_BY,
  SORT_KEY,
  LIMIT,
  /** FOR UPDATE, or the like. */
  LOCK,
  WINDOW,
  AND,
  OR,
  NOT,
  COMPARISON,
  /** IN, BETWEEN, LIKE, EXISTS, or a test with IS. */
  PREDICATE,
  BRACKETS,
  CALL,
  COLUMN,
  LITERAL,
  /** Any other expression. */
  VALUE,
  /** In algebra, name = expression. */
  ASSIGNMENT,
  /** In algebra, an operator with its subscript and its operands. */
  OPERATION,
  /** The sign of an operation. */
  OPERATOR,
  TOKEN
}
