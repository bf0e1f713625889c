package dev.tertium.sql.internal.dialect;

/** A way of reading SQL that some engines have, and standard SQL does not. */
public enum Convention {
  /** No engine reads it, so it is printed as PostgreSQL's SQL. */
  NO_ENGINE,

  /** Names match in any case, quoted or not. Otherwise unquoted ones are put in lower case. */
  CASELESS_NAMES,
  /** A name in double quotes is a text if nothing has that name. */
  UNKNOWN_NAMES_ARE_TEXTS,
  /** No word before a text makes a literal of it: the word is a column, and the text its alias. */
  NO_PREFIXED_TEXTS,
  /** A column without an alias is called by the text of its expression. */
  COLUMNS_NAMED_AS_WRITTEN,
  /** A column that is a text literal is called by that text. */
  TEXTS_NAME_THEMSELVES,
  /** A column without an alias is called after its subquery, its CASE or its type. */
  COLUMNS_NAMED_BY_FORM,

  /** A quoted literal takes its type from its surroundings, or from a word before it. */
  UNTYPED_LITERALS,
  /** There are no booleans but 0 and 1, and any value is converted to any type that is needed. */
  WEAK_TYPING,
  /** Values keep their own types, and columns only prefer one. */
  DYNAMIC_TYPING,
  /** A float or a decimal can be NaN or infinite, a float −0, and a date infinite. */
  SPECIAL_VALUES,
  /** The type JSON holds documents, and not their texts. */
  BINARY_JSON,
  /** A date can be 0000-00-00. */
  ZERO_DATES,
  /** A text that is too long, or a date that is too late, becomes NULL. */
  OVERFLOW_GIVES_NULL,
  /** Texts with no stated collation are ordered as a locale says, which Tertium does not know. */
  LOCALE_ORDER,
  /** A session can turn off the checks of foreign keys. */
  OPTIONAL_KEY_CHECKS,
  /** Dividing by zero gives NULL. */
  NULL_FOR_ZERO_DIVISOR,
  /** What is computed from floats of single precision is a double. */
  DOUBLE_ARITHMETIC,
  /** NULLs come first in an ascending order. */
  NULL_IS_LEAST,
  /** Comparisons chain, and are bracketed in the engine's own way. */
  CHAINED_COMPARISONS,
  /** Shifts hold tighter than {@code &}, and that tighter than {@code |}. */
  TIGHT_BITWISE_AND,

  /** {@code ~} and {@code @} before a value take in all the arithmetic that follows. */
  LOOSE_PREFIX_OPERATORS,
  /** What follows an interval and a plus is one whole expression. */
  LOOSE_INTERVAL_SUM,
  /** The name of a table is its whole row. */
  ROWS_AS_VALUES,
  /** A timestamp loses the digits of a second that it has no room for, unrounded. */
  CUTS_SECONDS,
  /** ISNULL and NOTNULL after a value are aliases. */
  NO_POSTFIX_NULL_TESTS,
  /** IS NOT DISTINCT FROM TRUE is IS TRUE, and so holds of 2. */
  SAME_AS_TRUE_IS_TRUE,
  /** IN with a list of one is an equality. */
  IN_ONE_IS_EQUALITY,
  /** A subquery as a value gives its first row, and raises no error for a second. */
  SUBQUERY_GIVES_FIRST_ROW,

  /** The items' names are seen in GROUP BY, HAVING, windows, ORDER BY and later subqueries. */
  ALIASES_AFTER_WHERE,
  /** The items' names are seen in WHERE too, but only where no column has the name. */
  ALIASES_EVERYWHERE,
  /** In the ORDER BY of a window, a bare name is an item before it is a column. */
  WINDOWS_PREFER_ALIASES,
  /** ON sees the tables after its join, and the ORDER BY of a UNION the items of any SELECT. */
  NAMES_REACH_FORWARD,
  /** A number with a sign is a position in ORDER BY and GROUP BY. */
  SIGNED_POSITIONS,
  /** A test of a literal for NULL is read as a number, which is a position there too. */
  NULL_TESTS_AS_POSITIONS,
  /** A SELECT may have no items. */
  EMPTY_SELECT_LIST,
  /** Outside EXISTS, a star may not stand for a table with two columns of one name. */
  UNAMBIGUOUS_STAR,

  /** A column may be neither grouped nor aggregated, and HAVING alone does not group. */
  LOOSE_GROUPING,
  /** Beside a single MIN or MAX, an ungrouped column comes from a row that has that extreme. */
  LOOSE_COLUMNS_FOLLOW_EXTREME,
  /** Under IN, ANY and ALL, a GROUP BY that no aggregate or HAVING needs is dropped. */
  DROPS_GROUP_BY_UNDER_IN,
  /** Under EXISTS, a DISTINCT or a GROUP BY may be dropped, though an OFFSET counts its rows. */
  EXISTS_SKIPS_MERGING,
  /** WITH ROLLUP gives no grand total of no rows. */
  ROLLUP_NEEDS_ROWS,
  /** HAVING needs GROUP BY, or an aggregate among the items. */
  NO_BARE_HAVING,
  /** GROUP_CONCAT joins all its arguments, names its separator, and sorts by their positions. */
  NAMED_SEPARATOR,
  /** SUM of 64-bit integers is a decimal. */
  DECIMAL_SUM_OF_BIGINT,
  /** AVG gives a float. */
  FLOAT_AVERAGES,
  /** BIT_AND and BIT_OR are unsigned, or there are none. */
  NO_SIGNED_BIT_AGGREGATES,
  /** There are no variances. */
  NO_STATISTICS,
  /** Variances are computed on floats, and are of the population unless they say otherwise. */
  FLOAT_VARIANCES,
  /** The variance of exact numbers shows as many places as their average. */
  ROUNDED_VARIANCES,

  /** A frame sums floats by taking away those that leave it, so their rounding errors stay. */
  SLIDING_SUMS,
  /** What is cast to a text has no places when it is read as a number. */
  CAST_TEXTS_LOSE_PLACES,
  /** A negative fraction that is cast to UNSIGNED is zero, and does not wrap around. */
  UNSIGNED_FROM_ZERO,
  /** A text that is no date is NULL in some uses, and the zero date in others. */
  UNREADABLE_DATE_IS_ZERO,
  /** A number beside a date is read as a date. Otherwise the date is read as a number. */
  NUMBER_BESIDE_DATE_IS_DATE,
  /** A window with an ORDER BY and no frame covers its whole partition. */
  WHOLE_DEFAULT_FRAME,
  /** LEAD and LAG mishandle a negative distance. */
  FORWARD_DISTANCES,
  /** A call of the schema's own function does not mean what its body would in its place. */
  OPAQUE_ROUTINES,

  /** A function that gives rows may stand in FROM, or among the items of a SELECT. */
  FUNCTIONS_IN_FROM,
  /** FROM DUAL is no table. */
  DUAL,
  /** Two tables of one FROM clause may have one name. */
  REPEATED_TABLE_NAMES,
  /** Of several columns with one name in a subquery or before USING, the name means the first. */
  NUMBERED_NAMESAKES,
  /** CROSS JOIN and JOIN are the same, and either may lack a condition. */
  CROSS_JOIN_IS_INNER,
  /** An outer join may lack a condition too. */
  OUTER_JOIN_WITHOUT_CONDITION,
  /** A comma in FROM holds as tightly as a JOIN. */
  COMMA_IS_JOIN,
  /** The columns of USING come first in the order of the kept table, not in that of the list. */
  SHARED_COLUMNS_AS_DECLARED,
  /** The columns of USING stay where the left table has them. */
  SHARED_COLUMNS_IN_PLACE,

  /** INTERSECT holds no tighter than UNION. */
  SET_OPERATORS_LEFT_TO_RIGHT,
  /** INTERSECT and EXCEPT tell −0 from 0, and misread a NULL where their result can have none. */
  SET_OPERATORS_LOSE_NULLS,
  /** IS NULL and COUNT do not see that a comparison of rows, or with ANY or ALL, is unknown. */
  COMPARISONS_HIDE_NULLS,
  /** A common table may read itself without the word RECURSIVE. */
  IMPLICIT_RECURSION,
  /** The names in a common table are looked up where it is used. */
  COMMON_TABLES_BIND_LATE,
  /** The step of a recursion runs for each row, and not for each round. */
  RECURSES_ROW_BY_ROW,
  /** The rounds of a recursion are stored in columns of the first round's types. */
  RECURSION_STORES_AS_SEED,
  /** ORDER BY and LIMIT after parentheses join those within, even if those cut the rows. */
  CLAUSES_ENTER_PARENTHESES,
  /** In a subquery, an OFFSET without a limit may be disregarded. */
  IGNORES_BARE_OFFSET,
  /** The columns of VALUES are column_0, column_1 and so on. */
  VALUES_NUMBERED_FROM_ZERO,
  /** The columns of VALUES are named as its first row would be in a SELECT. */
  VALUES_NAMED_BY_FIRST_ROW,
  /** A negative LIMIT is none. */
  NEGATIVE_LIMIT,

  /** A change has its joins before SET. */
  JOINS_BEFORE_SET,
  /** A change may have an ORDER BY and a LIMIT. */
  LIMITED_CHANGES,
  /** An upsert is written ON DUPLICATE KEY, and not ON CONFLICT. */
  ON_DUPLICATE_KEY,
  /** Foreign keys are checked after each row of a change, and not when it is complete. */
  KEYS_CHECKED_BY_ROW,
  /** A subquery in an upsert sees the rows that it has changed so far. */
  UPSERT_SEES_OWN_WRITES,
  /** There is an INSERT OR IGNORE. */
  INSERT_OR_IGNORE,
  /** An INSERT without a list of columns has no values for the generated ones. */
  INSERT_SKIPS_GENERATED,
  /** A NULL for a numbered column stands for its next number. */
  NULL_IS_NEXT_NUMBER,
  /** A subquery in SET sees the rows that the UPDATE has changed so far. */
  UPDATE_SEES_OWN_WRITES,
  /** There is a REPLACE statement. */
  REPLACE,
  /** An INSERT without a list of columns may leave out the last ones. */
  SHORT_INSERTS,
  /** Each assignment of an UPDATE sees the earlier ones. */
  SEQUENTIAL_ASSIGNMENTS
}
