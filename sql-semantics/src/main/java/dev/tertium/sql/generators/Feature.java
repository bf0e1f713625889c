package dev.tertium.sql.generators;

/** Something beyond nested SELECTs on integers that {@link Generators} may use. */
public enum Feature {
  /** NULLs: in tables, as constants, and from whatever could make one of constants. */
  NULLS,
  /** NOT NULL, keys, foreign keys and checks. */
  CONSTRAINTS,
  /** Types other than integer. */
  TYPES,
  /** Predicates of one's own, which no database knows. */
  USER_PREDICATES,
  /** DISTINCT, and the set operations other than UNION ALL. */
  SET_SEMANTICS,
  /** IN and EXISTS; with {@link #EXPRESSIONS} also ANY and scalar subqueries. */
  SUBQUERIES,
  /** Functions, CASE, COALESCE, conditions as values, IS TRUE and IS NOT DISTINCT FROM. */
  EXPRESSIONS,
  /** Tables that are written out. */
  VALUES,
  /** LEFT, RIGHT and FULL joins. */
  OUTER_JOINS,
  /** Tables that read those to their left. */
  LATERAL,
  /** GROUP BY and aggregates. */
  GROUPING,
  /** Window functions. */
  WINDOWS,
  /** ORDER BY, OFFSET and LIMIT. */
  SORTING,
  /** Recursive common tables. */
  RECURSION,
  /** Queries whose result depends on a choice that SQL leaves open, such as the order of ties. */
  CHOICES,
  /** Queries that may raise an error. */
  ERRORS
}
