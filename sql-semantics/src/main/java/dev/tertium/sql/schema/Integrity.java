package dev.tertium.sql.schema;

import dev.tertium.sql.internal.store.Breach;
import dev.tertium.sql.internal.store.TableRules;
import io.vavr.control.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether databases obey a schema: its domains, NOT NULLs, checks, keys and foreign keys. It
 * is immutable, and safe to share between threads.
 */
public final class Integrity {
  /**
   * What a database breaks.
   *
   * @param table the table that has the offending row
   * @param constraint the name of the constraint; {@code c NOT NULL} or {@code domain of c} for
   *     those of a column c
   * @param message a sentence that names both, and the offending values
   */
  public record Violation(String table, String constraint, String message) {}

  private final List<TableRules> tables;

  private Integrity(List<TableRules> tables) {
    this.tables = tables;
  }

  /** Compiles the constraints of a schema. */
  public static Integrity of(Schema schema) {
    return new Integrity(schema.tables().map(table -> new TableRules(table, schema)).toJavaList());
  }

  /** Whether a database obeys the schema. */
  public boolean holdsIn(Database database) {
    return firstBreach(database) == null;
  }

  /** The first thing that a database breaks, if it breaks any. */
  public Option<Violation> violation(Database database) {
    Breach breach = firstBreach(database);
    return breach == null
        ? Option.none()
        : Option.of(new Violation(breach.table(), breach.constraint(), breach.message()));
  }

  /** References come last, when every row is known to have its columns. */
  private @Nullable Breach firstBreach(Database database) {
    Breach breach = null;
    for (int i = 0; i < tables.size() && breach == null; i++) {
      breach = tables.get(i).ofTable(database.rows(tables.get(i).table().name()));
    }
    for (int i = 0; i < tables.size() && breach == null; i++) {
      breach = tables.get(i).ofReferences(database::rows, any -> true);
    }
    return breach;
  }
}
