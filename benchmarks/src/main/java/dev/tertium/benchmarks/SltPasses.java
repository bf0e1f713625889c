package dev.tertium.benchmarks;

import dev.tertium.sql.internal.slt.Entry;
import dev.tertium.sql.internal.slt.SessionEngine;
import dev.tertium.sql.internal.slt.SltReader;
import dev.tertium.sql.internal.slt.SltRunner;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Runs every sqllogictest file of the corpus. */
final class SltPasses {
  static final Duration TIMEOUT = Duration.ofSeconds(10);

  private SltPasses() {}

  static void run(Bench bench) throws IOException {
    SltRunner.Tally total = SltRunner.Tally.NONE;
    Seq<Seq<?>> rows = Vector.empty();
    for (Path file : files(bench)) {
      SltRunner.Tally tally =
          new SltRunner(new SessionEngine(TIMEOUT)).run(entries(file), (entry, cause) -> {});
      rows = rows.append(row(file.getFileName().toString(), tally));
      total = total.plus(tally);
    }
    bench.table(Vector.of("file", "passed", "failed", "skipped"), rows.append(row("all", total)));
  }

  static Seq<Path> files(Bench bench) throws IOException {
    return Bench.files(bench.corpus().resolve("slt"), ".test");
  }

  static List<Entry> entries(Path file) throws IOException {
    return SltReader.read(Files.readString(file), SessionEngine.NAME);
  }

  private static Seq<?> row(String name, SltRunner.Tally tally) {
    return Vector.of(name, tally.passed(), tally.failed(), tally.skipped());
  }
}
