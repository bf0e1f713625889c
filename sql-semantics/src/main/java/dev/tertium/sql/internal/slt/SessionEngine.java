package dev.tertium.sql.internal.slt;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import io.vavr.control.Either;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Tertium as the engine that the files call {@code sqlite}. */
public final class SessionEngine implements Engine {
  /** The name that {@code skipif} and {@code onlyif} know it by. */
  public static final String NAME = "sqlite";

  private final Duration timeout;
  private Session session = Session.of(Dialect.SQLITE);

  /** An empty database, on which each record may take this long. */
  public SessionEngine(Duration timeout) {
    this.timeout = timeout;
  }

  @Override
  public Either<Diagnostic, List<Tuple>> execute(String sql) {
    List<Tuple> rows = new ArrayList<>();
    Session.Progress progress =
        session
            .withBudget(Budget.DEFAULT.withTimeout(timeout))
            .run(Source.of(sql), result -> rows.addAll(result.rows().castToList()));
    session = progress.session();
    return progress.failure().fold(() -> Either.right(rows), Either::left);
  }
}
