package dev.tertium.sql.internal.bind.scope;

/** What is wanted of a query's rows. */
public enum QueryUse {
  ROWS,
  /** Which values occur, as under IN, ANY and ALL. */
  MEMBERS,
  /** Their one value. */
  VALUE,
  /** Only whether there are any, so that a star may be ambiguous. */
  EXISTS
}
