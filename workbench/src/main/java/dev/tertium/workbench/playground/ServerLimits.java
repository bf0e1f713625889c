package dev.tertium.workbench.playground;

import java.time.Duration;

/**
 * What the playground spends on its clients.
 *
 * @param requestBytes the size of a request
 * @param time the time for one request, soon after which the process that works on it is ended
 * @param heapMegabytes the heap of that process
 * @param workers the number of requests that are worked on at once
 * @param longestWait the time for which a request may wait for its turn
 */
public record ServerLimits(
    int requestBytes, Duration time, int heapMegabytes, int workers, Duration longestWait) {
  /** The limits for a classroom. With at least three workers, one slow query holds up nobody. */
  public static ServerLimits of(Duration time) {
    int workers = Math.max(3, Math.min(8, Runtime.getRuntime().availableProcessors()));
    return new ServerLimits(1 << 20, time, 512, workers, time.plusSeconds(20));
  }
}
