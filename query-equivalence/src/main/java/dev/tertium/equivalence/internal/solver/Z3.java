package dev.tertium.equivalence.internal.solver;

import com.microsoft.z3.Context;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Statistics;
import com.microsoft.z3.Z3Exception;
import dev.tertium.equivalence.internal.problem.Deadline;
import io.vavr.control.Either;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/**
 * Lends Z3 contexts. Nothing made in a context may outlive the work that it was lent for. A result
 * on the left says why there is no answer: Z3 cannot load, it failed, or time ran out.
 */
public final class Z3 {
  /** A context frees some of its memory only when it is closed, so it is retired after a while. */
  private static final int LOANS_PER_CONTEXT = 64;

  /** An interrupt that comes between two calls of the solver is lost, so it is repeated. */
  private static final long INTERRUPT_EVERY_NANOS = 10_000_000;

  private static final String OUT_OF_TIME = "time ran out";

  private static final CompletableFuture<Library> LOADED = new CompletableFuture<>();

  private Z3() {}

  /** Whether the second that it takes to load Z3 has been spent. */
  public static boolean isLoaded() {
    return LOADED.isDone();
  }

  /** Works in a context that has served before, which is the cheaper way. */
  public static <R> Either<String, R> inSharedContext(
      Deadline deadline, Function<Context, R> work) {
    return load(deadline)
        .flatMap(
            library -> {
              Loan loan = Objects.requireNonNullElseGet(library.idle.poll(), Loan::new);
              boolean reusable = false;
              try {
                Either<String, R> result = library.run(loan, deadline, work);
                reusable = result.isRight() && loan.isReusable();
                return result;
              } finally {
                if (reusable) {
                  library.idle.push(loan);
                } else {
                  loan.context.close();
                }
              }
            });
  }

  /** Works in a new context, so that the models found do not depend on earlier work. */
  public static <R> Either<String, R> inFreshContext(Deadline deadline, Function<Context, R> work) {
    return load(deadline)
        .flatMap(
            library -> {
              Loan loan = new Loan();
              try {
                return library.run(loan, deadline, work);
              } finally {
                loan.context.close();
              }
            });
  }

  /** A solver that gives up on a check after this much work, in Z3's own units ({@code rlimit}). */
  public static Solver solver(Context context, int work) {
    Solver solver = context.mkSimpleSolver();
    Params limit = context.mkParams();
    limit.add("rlimit", work);
    solver.setParameters(limit);
    return solver;
  }

  /**
   * The same with Z3's older arithmetic, which is often far quicker where integers are only
   * compared and added, and knows nothing of products.
   */
  public static Solver simplexSolver(Context context, int work) {
    Solver solver = solver(context, work);
    Params older = context.mkParams();
    older.add("arith.solver", 2);
    older.add("arith.nl", false);
    solver.setParameters(older);
    return solver;
  }

  /** The work that the context of a solver has done so far, in Z3's own units. */
  public static long spent(Solver solver) {
    Statistics.Entry count = solver.getStatistics().get("rlimit count");
    return count == null ? 0 : (long) Double.parseDouble(count.getValueString());
  }

  private static Either<String, Library> load(Deadline deadline) {
    if (deadline.isPast()) {
      return Either.left(OUT_OF_TIME);
    }
    try {
      return Either.right(
          Library.LOADING.get(deadline.remaining().toNanos(), TimeUnit.NANOSECONDS));
    } catch (ExecutionException e) {
      return Either.left("the Z3 solver cannot be loaded on this machine (" + root(e) + ")");
    } catch (TimeoutException e) {
      return Either.left(OUT_OF_TIME + " while the Z3 solver was loading");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Either.left(OUT_OF_TIME);
    }
  }

  private static String root(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? root(cause)
        : failure.getClass().getSimpleName() + ": " + failure.getMessage();
  }

  /**
   * The native library, of which a process has one. It loads on a thread that nobody need await.
   */
  private static final class Library {
    static final Future<Library> LOADING =
        LOADED.completeAsync(Library::new, task -> daemon(task).start());

    final Deque<Loan> idle = new ConcurrentLinkedDeque<>();
    final ScheduledThreadPoolExecutor alarms = new ScheduledThreadPoolExecutor(1, Library::daemon);

    Library() {
      alarms.setRemoveOnCancelPolicy(true);
      idle.push(new Loan());
    }

    static Thread daemon(Runnable task) {
      Thread thread = new Thread(task, "tertium-z3");
      thread.setDaemon(true);
      return thread;
    }

    <R> Either<String, R> run(Loan loan, Deadline deadline, Function<Context, R> work) {
      int number = loan.begin();
      Future<?> alarm =
          alarms.scheduleWithFixedDelay(
              () -> loan.interrupt(number),
              deadline.remaining().toNanos(),
              INTERRUPT_EVERY_NANOS,
              TimeUnit.NANOSECONDS);
      try {
        return Either.right(work.apply(loan.context));
      } catch (Deadline.Exceeded e) {
        return Either.left(OUT_OF_TIME);
      } catch (Z3Exception e) {
        return Either.left(deadline.isPast() ? OUT_OF_TIME : "Z3 failed: " + e.getMessage());
      } finally {
        loan.end();
        alarm.cancel(false);
      }
    }
  }

  /**
   * A context, guarded so that a late alarm reaches neither its next user nor its closed remains.
   */
  private static final class Loan {
    final Context context = new Context();
    private int ended;
    private boolean interrupted;

    synchronized int begin() {
      return ended;
    }

    synchronized void interrupt(int number) {
      if (number == ended) {
        interrupted = true;
        context.interrupt();
      }
    }

    synchronized void end() {
      ended++;
    }

    synchronized boolean isReusable() {
      return !interrupted && ended < LOANS_PER_CONTEXT;
    }
  }
}
