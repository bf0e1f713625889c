package dev.tertium.sql.internal.slt;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import io.vavr.control.Either;

/** A database that runs the records of one file, in order. */
@FunctionalInterface
public interface Engine {
  /** Runs some SQL, and gives its rows (none for a statement) or the reason why it cannot. */
  Either<Diagnostic, ? extends Iterable<Tuple>> execute(String sql);
}
