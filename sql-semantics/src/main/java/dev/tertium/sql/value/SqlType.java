package dev.tertium.sql.value;

/** The type of a value or of a term. */
public enum SqlType {
  /** The type of a bare NULL, and of a term whose type is known only when it is evaluated. */
  UNKNOWN,
  BOOLEAN,
  /** Whole numbers of up to 64 bits. */
  INTEGER,
  /** Exact decimal numbers. */
  DECIMAL,
  /** Finite binary floating-point numbers of double precision. */
  FLOAT,
  TEXT,
  DATE,
  TIMESTAMP,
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
