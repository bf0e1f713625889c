package dev.tertium.equivalence.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.control.Option;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class MeterTest {
  @Test
  void workThatWasRefusedDoesNotPutOffTheClock() {
    Meter meter = new Meter(Deadline.after(Duration.ofMillis(200)));
    assertThatThrownBy(
            () -> {
              assertThat(meter.within(10, () -> spending(meter, 1_000_000))).isEmpty();
              while (!meter.deadline().isPast()) {
                LockSupport.parkNanos(meter.deadline().remaining().toNanos());
              }
              meter.spend(1_000);
            })
        .isInstanceOf(Deadline.Exceeded.class);
  }

  private static Option<Long> spending(Meter meter, long units) {
    meter.spend(units);
    return Option.of(units);
  }
}
