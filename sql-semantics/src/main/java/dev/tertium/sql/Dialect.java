package dev.tertium.sql;

import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;

/** The engine whose reading of SQL text is followed. */
public enum Dialect {
  /** PostgreSQL with the C locale. */
  POSTGRES,
  /** MySQL 8.4 and later, with its default collation and loose GROUP BY. */
  MYSQL,
  /** SQLite. */
  SQLITE,
  /** No coercions, NULL for a division by zero, and windows over whole partitions. */
  SIMPLE,
  /** MariaDB, with the collation utf8mb4_general_ci and loose GROUP BY. */
  MARIADB;

  /** The dialect of this name, in any case. */
  public static Option<Dialect> named(String name) {
    return Vector.of(values()).find(dialect -> dialect.name().equalsIgnoreCase(name));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
