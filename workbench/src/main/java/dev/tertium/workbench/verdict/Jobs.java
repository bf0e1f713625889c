package dev.tertium.workbench.verdict;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.DeepStack;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Runs checks side by side, so that one that fails, or will not stop, costs only its own line. */
public final class Jobs {
  /** How long after its deadline a check is given up. */
  private static final Duration GRACE = Duration.ofMillis(150);

  private Jobs() {}

  /** One check, under the name of its line. */
  public record Job(String id, Function<Consumer<Warning>, Verdict> check) {
    /** A check that has no warnings to tell. */
    public Job(String id, Supplier<Verdict> check) {
      this(id, warnings -> check.get());
    }
  }

  /**
   * Runs jobs on some threads, and hands over each line, in the order of the jobs, as soon as it is
   * ready. The consumer answers whether to go on.
   */
  public static void runAll(
      Seq<Job> jobs, int threads, Duration timeout, Predicate<ResultLine> consumer) {
    loadClasses();
    ExecutorService checks = Executors.newCachedThreadPool(Jobs::checkThread);
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, task -> DeepStack.newThread("tertium-job", task));
    try {
      Deque<CompletableFuture<ResultLine>> pending = new ArrayDeque<>();
      jobs.forEach(
          job ->
              pending.add(
                  CompletableFuture.supplyAsync(() -> survive(job, timeout, checks), pool)));
      while (!pending.isEmpty() && consumer.test(pending.remove().join())) {
        // The consumer has dealt with the line.
      }
    } finally {
      pool.shutdownNow();
      checks.shutdownNow();
    }
  }

  /** Runs one job, and answers {@code unknown} for it if it overruns. What it throws is thrown. */
  public static ResultLine run(Job job, Duration timeout) {
    return run(job, timeout, task -> checkThread(task).start());
  }

  private static Thread checkThread(Runnable task) {
    return DeepStack.newThread("tertium-check", task);
  }

  private static ResultLine run(Job job, Duration timeout, Executor checks) {
    long start = System.nanoTime();
    java.util.Queue<Warning> warnings = new ConcurrentLinkedQueue<>();
    FutureTask<Verdict> task = new FutureTask<>(() -> job.check.apply(warnings::add));
    checks.execute(task);
    Verdict verdict;
    try {
      verdict = task.get(timeout.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      verdict = abandoned("time ran out");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      verdict = abandoned("the run was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(String.valueOf(e.getCause()), e.getCause());
    } finally {
      task.cancel(true);
    }
    return new ResultLine(
        job.id, verdict, Duration.ofNanos(System.nanoTime() - start), Vector.ofAll(warnings));
  }

  /**
   * The first search and the first proof with the solver are slow, which should not cost the first
   * pair its verdict.
   */
  private static void loadClasses() {
    Checker.standard()
        .check(
            "CREATE TABLE t (a INT PRIMARY KEY, b INT)",
            "SELECT a, COUNT(*) FROM t WHERE b IN (SELECT a FROM t) GROUP BY a",
            "SELECT t.a, u.b FROM t LEFT JOIN t u ON t.b = u.a");
    Checker.standard()
        .check(
            "CREATE TABLE t (a INT PRIMARY KEY)",
            "SELECT DISTINCT a FROM t WHERE a > 1 OR a > 2",
            "SELECT a FROM t WHERE a > 1");
  }

  private static ResultLine survive(Job job, Duration timeout, Executor checks) {
    long start = System.nanoTime();
    try {
      return run(job, timeout, checks);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      String cause =
          e instanceof OutOfMemoryError ? "memory ran out" : "internal error: " + e.getMessage();
      return new ResultLine(job.id, abandoned(cause), Duration.ofNanos(System.nanoTime() - start));
    }
  }

  private static Verdict abandoned(String cause) {
    return new Verdict.Unknown(cause, "abandoned");
  }
}
