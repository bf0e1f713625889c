package dev.tertium.workbench.verdict;

import dev.tertium.workbench.console.InputException;
import picocli.CommandLine.Option;

/** The mixin for {@code --jobs}. */
public final class JobsOption {
  private static final int MOST = 1024;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many pairs to check at once (default: the number of cores).")
  private int jobs = Runtime.getRuntime().availableProcessors();

  /** The number of threads that was asked for. */
  public int get() {
    if (jobs < 1 || jobs > MOST) {
      throw InputException.invalid(
          "cannot run " + jobs + " jobs at once", "give --jobs from 1 to " + MOST);
    }
    return jobs;
  }
}
