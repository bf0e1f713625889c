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
  private final Function<Dice, T> recipe;

  /** The decisions of the value that those of this generator are near. */
  private final Option<Decision> model;

  Generator(Function<Dice, T> recipe) {
    this(recipe, Option.none());
  }

  private Generator(Function<Dice, T> recipe, Option<Decision> model) {
    this.recipe = recipe;
    this.model = model;
  }

  /** The value for a seed; always the same one. */
  public T draw(long seed) {
    return roll(Dice.seeded(seed));
  }

  /** The value for a seed, made simpler for as long as it keeps a property, such as failing. */
  public T shrunk(long seed, Predicate<? super T> keeps) {
    Dice dice = Dice.seeded(seed);
    T value = roll(dice);
    for (Decision before = null; !dice.record().equals(before); ) {
      before = dice.record();
      for (Decision simpler : before.simplifications()) {
        Dice again = Dice.replaying(simpler);
        T candidate = roll(again);
        if (again.record().weight() < before.weight() && keeps.test(candidate)) {
          dice = again;
          value = candidate;
          break;
        }
      }
    }
    return value;
  }

  /** Values that are like the one for a seed, but for a part or two. They shrink as any other. */
  public Generator<T> near(long seed) {
    Dice first = Dice.seeded(seed);
    roll(first);
    return new Generator<>(recipe, Option.of(first.record()));
  }

  /** The values for jqwik. What they shrink to is again a value of this generator. */
  @SuppressWarnings("exports") // To require jqwik transitively would force it on every user.
  public Arbitrary<T> arbitrary() {
    return Shrinking.arbitrary(this);
  }

  /** A function of each value. */
  public <U> Generator<U> map(Function<? super T, ? extends U> f) {
    return new Generator<>(dice -> f.apply(roll(dice)));
  }

  /** A value of a generator that depends on a value of this one. The two shrink together. */
  public <U> Generator<U> flatMap(Function<? super T, Generator<U>> next) {
    return new Generator<>(dice -> next.apply(roll(dice)).roll(dice));
  }

  T roll(Dice dice) {
    model.forEach(dice::vary);
    return dice.group("value", () -> recipe.apply(dice));
  }
}
