package dev.tertium.sql.generators;

import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;

/**
 * One outcome of a {@link Decider}, with the decisions that it led to. Outcome 0 is always the
 * simplest, so a smaller tree of decisions makes a smaller value, and every tree makes a valid one.
 */
record Decision(String kind, int outcome, Seq<Decision> consequences) {
  static Decision simplest(String kind) {
    return new Decision(kind, 0, Vector.empty());
  }

  /** One that is yet to be made: at random, or else in the simplest way. */
  static Decision open(String kind) {
    return new Decision(kind, -1, Vector.empty());
  }

  boolean isOpen() {
    return outcome < 0;
  }

  /** The same with one decision open again: by itself, or with all that followed from it. */
  Decision forgetting(SplittableRandom random) {
    return forgetting(random.nextInt(size()), random.nextBoolean());
  }

  private Decision forgetting(int index, boolean alone) {
    if (index == 0) {
      return alone ? new Decision(kind, -1, consequences) : open(kind);
    }
    int before = 1;
    int child = 0;
    for (; before + consequences.get(child).size() <= index; child++) {
      before += consequences.get(child).size();
    }
    return new Decision(
        kind,
        outcome,
        consequences.update(child, consequences.get(child).forgetting(index - before, alone)));
  }

  private int size() {
    return consequences.foldLeft(1, (sum, next) -> sum + next.size());
  }

  /** Zero only if every outcome is the simplest. */
  long weight() {
    return consequences.foldLeft(
        outcome == 0 ? 0L : 100L + outcome, (sum, next) -> sum + next.weight());
  }

  /** Trees that differ from this one in one place, the boldest changes first. */
  Stream<Decision> simplifications() {
    if (weight() == 0) {
      return Stream.empty();
    }
    Stream<Integer> positions = Stream.range(0, consequences.size());
    return Stream.of(simplest(kind))
        .appendAll(descendants().filter(below -> below.kind.equals(kind)))
        .appendAll(
            positions.map(
                i -> new Decision(kind, Math.max(0, outcome - 1), consequences.removeAt(i))))
        .appendAll(Stream.range(0, outcome).map(less -> new Decision(kind, less, consequences)))
        .appendAll(
            positions.flatMap(
                i ->
                    consequences
                        .get(i)
                        .simplifications()
                        .map(next -> new Decision(kind, outcome, consequences.update(i, next)))));
  }

  private Seq<Decision> descendants() {
    return consequences.flatMap(next -> next.descendants().prepend(next));
  }
}
