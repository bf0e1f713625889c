package dev.tertium.sql.internal.slt;

import io.vavr.control.Option;
import java.util.List;

/**
 * One record of a file: some SQL, and what must come of it.
 *
 * @param line the line of its {@code statement} or {@code query}, from 1
 * @param skipped whether a {@code skipif} or {@code onlyif} rules it out
 */
public record Entry(int line, boolean skipped, String sql, Expectation expectation) {
  /** What must come of the SQL. */
  public sealed interface Expectation {}

  /** {@code statement ok} and {@code statement error}. */
  public enum Completion implements Expectation {
    OK,
    ERROR
  }

  /** What is sorted before results are compared. */
  public enum SortMode {
    NOSORT,
    ROWSORT,
    VALUESORT
  }

  /**
   * The result of a query.
   *
   * @param types a letter for each column: I, R or T
   * @param label shared by the queries that must have the same result
   * @param lines one value to a line, or one line with their number and hash
   */
  public record Rows(String types, SortMode sort, Option<String> label, List<String> lines)
      implements Expectation {}

  /** A record that is not in the format. It always fails. */
  public record Malformed(String cause) implements Expectation {}
}
