package dev.tertium.workbench.verdict;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.logic.Logic;
import dev.tertium.workbench.console.DialectOption;
import dev.tertium.workbench.console.LogicOption;
import dev.tertium.workbench.console.TimeoutOption;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for the options that say how two queries are compared. */
public final class CheckOptions {
  @Mixin private DialectOption dialect = new DialectOption();
  @Mixin private LogicOption logic = new LogicOption();

  @Option(
      names = "--ordered",
      description = "Compare results as the sequences that ORDER BY fixes, not as bags.")
  private boolean ordered;

  @Mixin private TimeoutOption timeout = new TimeoutOption();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another seed for the search (default: 0).")
  private long seed;

  /** The checker that was asked for. */
  public Checker checker() {
    return Checker.standard()
        .withDialect(dialect())
        .withLogic(logic())
        .withRowOrder(ordered ? RowOrder.SIGNIFICANT : RowOrder.IGNORED)
        .withTimeout(timeout())
        .withSeed(seed);
  }

  /** The dialect that was asked for. */
  public Dialect dialect() {
    return dialect.get();
  }

  /** The logic that was asked for. */
  public Logic logic() {
    return logic.get();
  }

  /** The time allowed for one pair. */
  public Duration timeout() {
    return timeout.get();
  }
}
