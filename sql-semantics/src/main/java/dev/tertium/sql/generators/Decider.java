package dev.tertium.sql.generators;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Makes decisions, at random or as an earlier run did, and keeps a record of them. */
final class Decider {
  private static final Seq<String> REPEATABLE = Vector.of("query", "condition", "term", "entry");

  /** How often, under even odds, a part is made as the last of its kind beside it was. */
  private static final int PERCENT_REPEATED = 12;

  private final Option<SplittableRandom> random;
  private List<Decision> toReplay;
  private boolean isEven;
  private List<Decision> made = new ArrayList<>();

  private Decider(Option<SplittableRandom> random, List<Decision> toReplay) {
    this.random = random;
    this.toReplay = new ArrayList<>(toReplay);
  }

  static Decider seeded(long seed) {
    return new Decider(Option.of(new SplittableRandom(seed)), List.of());
  }

  /** Follows a record as far as it fits, and otherwise takes the simplest outcome. */
  static Decider replaying(Decision record) {
    return new Decider(Option.none(), List.of(record));
  }

  /** The first decision, with all that followed from it. */
  Decision record() {
    return made.get(0);
  }

  /** Makes a value with the same odds for each operator, and with parts that repeat. */
  <T> T evenly(Supplier<T> body) {
    boolean before = isEven;
    isEven = true;
    T value = body.get();
    isEven = before;
    return value;
  }

  boolean isEven() {
    return isEven;
  }

  /** Makes the next value as a record says, but for a part or two that are decided anew. */
  void vary(Decision record) {
    for (SplittableRandom source : random) {
      Decision once = record.forgetting(source);
      toReplay.add(0, source.nextBoolean() ? once : once.forgetting(source));
    }
  }

  /** Keeps some decisions together, so that a change among them disturbs no others. */
  <T> T group(String kind, Supplier<T> body) {
    return decide(kind, new int[] {1}, only -> body.get());
  }

  /** One of some values, of which the first is the simplest. */
  <T> T oneOf(Seq<T> values) {
    int[] weights = new int[values.size()];
    Arrays.fill(weights, 1);
    return decide("element", weights, values::get);
  }

  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  final <T> T oneOf(T... values) {
    return oneOf(Vector.of(values));
  }

  boolean chance(int percent) {
    return decide("chance", new int[] {100 - percent, percent}, outcome -> outcome == 1);
  }

  /** At least {@code least} values; the weights are those of that many, one more, and so on. */
  <T> Seq<T> several(int least, Supplier<T> each, int... weights) {
    return decide("list", weights, more -> Vector.fill(least + more, () -> group("entry", each)));
  }

  <T> Alternatives<T> alternatives(String kind) {
    return new Alternatives<>(kind, /* isEven= */ false);
  }

  /** Alternatives that are operators, which get the same odds if that was asked for. */
  <T> Alternatives<T> operators(String kind) {
    return new Alternatives<>(kind, isEven);
  }

  private <T> T decide(String kind, int[] weights, IntFunction<T> body) {
    Decision earlier = takeEarlier(kind);
    int wanted =
        earlier.isOpen()
            ? random.fold(() -> 0, source -> weighted(source, weights))
            : earlier.outcome();
    int outcome = wanted < weights.length && weights[wanted] > 0 ? wanted : firstPossible(weights);
    List<Decision> outerReplay = toReplay;
    List<Decision> outerMade = made;
    toReplay = earlier.consequences().toJavaList();
    made = new ArrayList<>();
    T result = body.apply(outcome);
    outerMade.add(new Decision(kind, outcome, Vector.ofAll(made)));
    toReplay = outerReplay;
    made = outerMade;
    return result;
  }

  private Decision takeEarlier(String kind) {
    for (int i = 0; i < toReplay.size(); i++) {
      if (toReplay.get(i).kind().equals(kind)) {
        return toReplay.remove(i);
      }
    }
    boolean repeats =
        isEven
            && REPEATABLE.contains(kind)
            && random.exists(source -> source.nextInt(100) < PERCENT_REPEATED);
    return Vector.ofAll(repeats ? made : List.of())
        .findLast(it -> it.kind().equals(kind))
        .getOrElse(() -> Decision.open(kind));
  }

  private static int weighted(SplittableRandom source, int[] weights) {
    int draw = source.nextInt(Arrays.stream(weights).sum());
    int outcome = 0;
    while (draw >= weights[outcome]) {
      draw -= weights[outcome++];
    }
    return outcome;
  }

  private static int firstPossible(int[] weights) {
    int outcome = 0;
    while (weights[outcome] == 0) {
      outcome++;
    }
    return outcome;
  }

  /** Alternatives with weights, simplest first. A weight of zero rules one out. */
  final class Alternatives<T> {
    private final String kind;
    private final boolean isEven;
    private final List<Integer> weights = new ArrayList<>();
    private final List<Supplier<? extends T>> alternatives = new ArrayList<>();

    private Alternatives(String kind, boolean isEven) {
      this.kind = kind;
      this.isEven = isEven;
    }

    Alternatives<T> or(int weight, Supplier<? extends T> alternative) {
      weights.add(isEven ? Integer.signum(weight) : weight);
      alternatives.add(alternative);
      return this;
    }

    T pick() {
      return decide(
          kind,
          weights.stream().mapToInt(Integer::intValue).toArray(),
          outcome -> alternatives.get(outcome).get());
    }
  }
}
