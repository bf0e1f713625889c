package dev.tertium.workbench.verdict;

import dev.tertium.workbench.console.Console;
import io.vavr.control.Option;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar on standard error, if the launcher has found that to be a terminal. */
public final class ProgressLine implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final String ERASE = "\r" + " ".repeat(WIDTH) + "\r";

  private final Console console;
  private final Option<ProgressBar> bar;
  private String line = "";

  /** A bar for so many steps. */
  public ProgressLine(Console console, String task, int steps) {
    this.console = console;
    this.bar =
        Option.when(
            Boolean.getBoolean("tertium.progress"),
            () ->
                new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(steps)
                    .setUpdateIntervalMillis(200)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
                    .build());
  }

  /** Counts a step, and makes room for whatever it prints. */
  public synchronized void step(Runnable output) {
    bar.forEach(
        shown -> {
          shown.step();
          draw(ERASE);
        });
    output.run();
    bar.forEach(shown -> draw(line));
  }

  @Override
  public void close() {
    bar.forEach(
        shown -> {
          shown.close();
          draw(ERASE);
        });
  }

  private synchronized void show(String rendered) {
    line = rendered;
    draw("\r" + rendered);
  }

  private synchronized void draw(String text) {
    console.err().print(text);
    console.err().flush();
  }
}
