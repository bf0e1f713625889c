package dev.tertium.workbench.playground;

import dev.tertium.workbench.playground.answer.Exercises;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.Deque;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The processes that answer questions, first come first served. They are processes because no
 * thread can be made to give up its time or its memory, least of all inside the solver.
 */
final class Workers implements AutoCloseable {
  private final ServerLimits limits;
  private final Exercises exercises;
  private final Semaphore turns;
  private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();
  private final java.util.Set<Worker> living = ConcurrentHashMap.newKeySet();

  Workers(ServerLimits limits, Exercises exercises) {
    this.exercises = exercises;
    this.limits = limits;
    this.turns = new Semaphore(limits.workers(), /* fair= */ true);
  }

  Reply ask(String question, String request) throws IOException {
    try {
      if (!turns.tryAcquire(limits.longestWait().toMillis(), TimeUnit.MILLISECONDS)) {
        return Reply.refusal(503, "the server is busy", "try again in a moment");
      }
      try {
        return askInTurn(question, request);
      } finally {
        turns.release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Reply.refusal(503, "the server is stopping", "start it again");
    }
  }

  @Override
  public void close() {
    living.forEach(Worker::end);
  }

  /** The worker that was used last is the best warmed up, so it is taken first. */
  private Reply askInTurn(String question, String request)
      throws IOException, InterruptedException {
    Worker waiting = idle.pollFirst();
    Worker worker = waiting == null ? new Worker(limits, exercises) : waiting;
    living.add(worker);
    boolean healthy = false;
    try {
      Option<String> answer = worker.ask(question, request);
      healthy = answer.isDefined();
      return answer
          .map(Reply::answer)
          .getOrElse(
              () ->
                  Reply.refusal(
                      422,
                      "the work on this was ended, most likely for want of memory",
                      "use fewer rows, or the command line"));
    } catch (TimeoutException e) {
      return Reply.refusal(
          422,
          "this takes longer than the playground allows",
          "use fewer rows, or the command line");
    } finally {
      if (healthy) {
        idle.push(worker);
      } else {
        worker.end();
        living.remove(worker);
      }
    }
  }
}
