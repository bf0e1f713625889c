package dev.tertium.sql.input;

import dev.tertium.sql.Source;
import dev.tertium.sql.internal.slt.SessionEngine;
import dev.tertium.sql.internal.slt.SltReader;
import dev.tertium.sql.internal.slt.SltRunner;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How the records of a sqllogictest file ended. */
public record SltResult(int passed, Seq<FailedRecord> failed, int skipped) {
  /** A record that failed: its line, its SQL and the cause. */
  public record FailedRecord(int line, String sql, String cause) {}

  /** Runs a file on an empty database as the engine {@code sqlite}, with a time for each record. */
  public static SltResult run(Source file, Duration timeout) {
    List<FailedRecord> failed = new ArrayList<>();
    SltRunner.Tally tally =
        new SltRunner(new SessionEngine(timeout))
            .run(
                SltReader.read(file.text(), SessionEngine.NAME),
                (entry, cause) -> failed.add(new FailedRecord(entry.line(), entry.sql(), cause)));
    return new SltResult(tally.passed(), Vector.ofAll(failed), tally.skipped());
  }
}
