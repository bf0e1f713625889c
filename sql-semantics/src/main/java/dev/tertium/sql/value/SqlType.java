package dev.tertium.sql.value;

/** The type of a value or of a term. */
public enum SqlType {
  /** The type of a bare NULL, and of a term whose type is known only when it is evaluated. */
  UNKNOWN,
  /** True or false. */
  BOOLEAN,
  /** Whole numbers of up to 64 bits. */
  INTEGER,
  /** Exact decimal numbers. */
  DECIMAL,
  /** Binary floating-point numbers of double precision. */
  FLOAT,
  /** A sequence of code points. */
  TEXT,
  /** A day of the Gregorian calendar. */
  DATE,
  /** A date and a time of day, without a time zone. */
  TIMESTAMP,
  /** Months and a duration. */
  INTERVAL;

  /** Whether values of this type are numbers. */
  public boolean isNumeric() {
    return this == INTEGER || this == DECIMAL || this == FLOAT;
  }

  /** Whether values of this type are points in time. */
  public boolean isTemporal() {
    return this == DATE || this == TIMESTAMP;
  }
}
