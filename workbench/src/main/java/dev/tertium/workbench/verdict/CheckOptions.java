package dev.tertium.workbench.verdict;

import dev.tertium.coursework.marking.MarkingOptions;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.logic.Logic;
import dev.tertium.workbench.console.DialectOption;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.LogicOption;
import dev.tertium.workbench.console.TimeoutOption;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for the options that say how two queries are compared. */
public final class CheckOptions {
  @Mixin private DialectOption dialect = new DialectOption();
  @Mixin private LogicOption logic = new LogicOption();

  @Option(names = "--ordered", description = "The same as --compare list.")
  private boolean ordered;

  @Option(
      names = "--compare",
      paramLabel = "bag|set|list",
      description =
          "Compare results as bags (the default), as sets, or as the lists that ORDER BY fixes.")
  private @Nullable CompareAs compare;

  @Option(
      names = "--any-column-order",
      description = "Let the columns of one query be in another order.")
  private boolean anyColumnOrder;

  @Option(
      names = "--strict",
      description = "Grant a proof no assumption but that neither query raises an error.")
  private boolean strict;

  @Mixin private TimeoutOption timeout = new TimeoutOption();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another seed for the search (default: 0).")
  private long seed;

  /** The checker that was asked for. */
  public Checker checker() {
    if (ordered && compare != null && compare != CompareAs.LIST) {
      throw InputException.invalid(
          "--ordered compares lists, but --compare says otherwise", "give one of the two");
    }
    Checker checker = strict ? Checker.standard().strict() : Checker.standard();
    return (anyColumnOrder ? checker.inAnyColumnOrder() : checker)
        .withDialect(dialect())
        .withLogic(logic())
        .comparingAs(compare().getOrElse(CompareAs.BAG))
        .withTimeout(timeout())
        .withSeed(seed);
  }

  /** The same options, for marking. */
  public MarkingOptions marking() {
    return new MarkingOptions(checker(), compare(), strict, timeout());
  }

  private io.vavr.control.Option<CompareAs> compare() {
    return io.vavr.control.Option.of(ordered ? CompareAs.LIST : compare);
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
