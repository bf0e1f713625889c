package dev.tertium.sql.generators;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** A value for jqwik, which shrinks by making it again from simpler decisions. */
record Shrinking<T>(Generator<T> generator, Decision record, T value) implements Shrinkable<T> {
  static <T> Arbitrary<T> arbitrary(Generator<T> generator) {
    return Arbitraries.fromGenerator(random -> of(generator, Decider.seeded(random.nextLong())));
  }

  static <T> Shrinkable<T> of(Generator<T> generator, Decider decider) {
    T value = generator.generate(decider);
    return new Shrinking<>(generator, decider.record(), value);
  }

  @Override
  public java.util.stream.Stream<Shrinkable<T>> shrink() {
    ShrinkingDistance current = distance();
    return record
        .simplifications()
        .toJavaStream()
        .map(simpler -> of(generator, Decider.replaying(simpler)))
        .filter(smaller -> smaller.distance().compareTo(current) < 0);
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(record.weight());
  }
}
