package dev.tertium.benchmarks;

/**
 * One thing that can be measured.
 *
 * @param name what the command line calls it
 * @param title what it measures, in one line
 */
record Measurement(String name, String title, Needs needs, Body body) {
  /** Whether it reads the corpus. */
  enum Needs {
    NOTHING,
    CORPUS
  }

  /** Measures, and prints the figures. */
  @FunctionalInterface
  interface Body {
    void run(Bench bench) throws Exception;
  }
}
