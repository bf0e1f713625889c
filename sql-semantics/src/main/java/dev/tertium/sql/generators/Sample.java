package dev.tertium.sql.generators;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;

/** A closed query, and a database of its schema that obeys the constraints. */
public record Sample(Query query, Database database) {
  /** The schema of both. */
  public Schema schema() {
    return database.schema();
  }
}
