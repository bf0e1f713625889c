package dev.tertium.sql.generators;

import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;

/**
 * A way to make random values. Only {@link #arbitrary} needs jqwik on the class path.
 *
 * @param <T> the values
 */
public final class Generator<T> {
  private final Function<Decider, T> production;

  /** The decisions of the value that those of this generator are near. */
  private final Option<Decision> model;

  Generator(Function<Decider, T> production) {
    this(production, Option.none());
  }

  private Generator(Function<Decider, T> production, Option<Decision> model) {
    this.production = production;
    this.model = model;
  }

  /** The value for a seed; always the same one. */
  public T draw(long seed) {
    return generate(Decider.seeded(seed));
  }

  /** The value for a seed, made simpler for as long as it keeps a property, such as failing. */
  public T shrunk(long seed, Predicate<? super T> keeps) {
    Decider decider = Decider.seeded(seed);
    T value = generate(decider);
    for (Decision before = null; !decider.record().equals(before); ) {
      before = decider.record();
      for (Decision simpler : before.simplifications()) {
        Decider again = Decider.replaying(simpler);
        T candidate = generate(again);
        if (again.record().weight() < before.weight() && keeps.test(candidate)) {
          decider = again;
          value = candidate;
          break;
        }
      }
    }
    return value;
  }

  /** Values that are like the one for a seed, but for a part or two. They shrink as any other. */
  public Generator<T> near(long seed) {
    Decider first = Decider.seeded(seed);
    generate(first);
    return new Generator<>(production, Option.of(first.record()));
  }

  /** The values for jqwik. What they shrink to is again a value of this generator. */
  @SuppressWarnings("exports") // To require jqwik transitively would force it on every user.
  public Arbitrary<T> arbitrary() {
    return Shrinking.arbitrary(this);
  }

  /** A function of each value. */
  public <U> Generator<U> map(Function<? super T, ? extends U> f) {
    return new Generator<>(decider -> f.apply(generate(decider)));
  }

  /** A value of a generator that depends on a value of this one. The two shrink together. */
  public <U> Generator<U> flatMap(Function<? super T, Generator<U>> next) {
    return new Generator<>(decider -> next.apply(generate(decider)).generate(decider));
  }

  T generate(Decider decider) {
    model.forEach(decider::vary);
    return decider.group("value", () -> production.apply(decider));
  }
}
