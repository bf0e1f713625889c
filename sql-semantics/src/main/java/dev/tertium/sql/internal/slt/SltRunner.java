package dev.tertium.sql.internal.slt;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Holds an engine to the records of one file. */
public final class SltRunner {
  private static final Pattern HASHED = Pattern.compile("\\d+ values hashing to [0-9a-f]{32}");
  private static final int VALUES_SHOWN = 12;

  /** How many records ended in each way. */
  public record Tally(int passed, int failed, int skipped) {
    public static final Tally NONE = new Tally(0, 0, 0);

    public Tally plus(Tally other) {
      return new Tally(passed + other.passed, failed + other.failed, skipped + other.skipped);
    }

    @Override
    public String toString() {
      return passed + " passed, " + failed + " failed, " + skipped + " skipped";
    }
  }

  private final Engine engine;
  private final Map<String, String> labelled = new HashMap<>();

  public SltRunner(Engine engine) {
    this.engine = engine;
  }

  /** Runs the records in order, and reports each one that fails, with the cause. */
  public Tally run(List<Entry> entries, BiConsumer<Entry, String> failures) {
    int failed = 0;
    int skipped = 0;
    for (Entry entry : entries) {
      if (entry.skipped()) {
        skipped++;
        continue;
      }
      Option<String> failure = failureOf(entry);
      failure.forEach(cause -> failures.accept(entry, cause));
      failed += failure.isDefined() ? 1 : 0;
    }
    return new Tally(entries.size() - failed - skipped, failed, skipped);
  }

  /** Runs one record. To refuse SQL as unsupported is not to find the error in it. */
  public Option<String> failureOf(Entry entry) {
    if (entry.expectation() instanceof Entry.Malformed malformed) {
      return Option.of(malformed.cause());
    }
    Either<Diagnostic, ? extends Iterable<Tuple>> result = engine.execute(entry.sql());
    boolean mustFail = entry.expectation() == Entry.Completion.ERROR;
    if (result.isLeft()) {
      Diagnostic problem = result.getLeft();
      return problem.kind() == Diagnostic.Kind.UNSUPPORTED
          ? Option.of("unsupported: " + problem.message())
          : Option.when(!mustFail, "error: " + problem.message());
    }
    return entry.expectation() instanceof Entry.Rows expected
        ? difference(expected, result.get())
        : Option.when(mustFail, "expected an error, but there was none");
  }

  private Option<String> difference(Entry.Rows expected, Iterable<Tuple> rows) {
    for (Tuple row : rows) {
      if (row.arity() != expected.types().length()) {
        return Option.of("expected " + expected.types().length() + " columns, got " + row.arity());
      }
    }
    List<String> values = Rendering.values(rows, expected.types(), expected.sort());
    String hash = Rendering.hashed(values);
    List<String> lines = expected.lines();
    List<String> actual =
        lines.size() == 1 && HASHED.matcher(lines.get(0)).matches() ? List.of(hash) : values;
    if (!actual.equals(lines)) {
      return Option.of("expected " + shown(lines) + ", got " + shown(actual));
    }
    return expected
        .label()
        .filter(label -> !labelled.computeIfAbsent(label, first -> hash).equals(hash))
        .map(label -> "the result differs from an earlier one with the label " + label);
  }

  private static String shown(List<String> values) {
    return values.size() <= VALUES_SHOWN
        ? values.toString()
        : values.subList(0, VALUES_SHOWN) + " and " + (values.size() - VALUES_SHOWN) + " more";
  }
}
