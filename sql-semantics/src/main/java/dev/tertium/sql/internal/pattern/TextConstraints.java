package dev.tertium.sql.internal.pattern;

import dev.tertium.sql.internal.pattern.Automaton.Bound;
import dev.tertium.sql.internal.pattern.Regex.Chars;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Some patterns that a text must match, and some that it must not. */
public record TextConstraints(Seq<Automaton> matched, Seq<Automaton> unmatched) {
  /** The search of the product gives up after this many steps of single automata. */
  private static final int MOST_STEPS = 30_000;

  /** The characters of ASCII, the plainest first. */
  private static final Seq<Integer> ASCII =
      Vector.rangeClosed('a', 'z')
          .appendAll(Vector.rangeClosed('1', '9'))
          .appendAll(Vector.rangeClosed('A', 'Z'))
          .appendAll(Vector.of('0', '-'))
          .appendAll(Vector.rangeClosed(' ', '\u007F'))
          .appendAll(Vector.range('\1', ' '))
          .map(c -> (int) c)
          .distinct();

  /** The shortest text that meets them in every locale, if one is found. */
  public Option<String> example() {
    return search(Bound.SURELY, Bound.PERHAPS).flatMap(found -> found);
  }

  /** Whether it is found that in no locale a text meets them. */
  public boolean isContradictory() {
    return search(Bound.PERHAPS, Bound.SURELY).exists(Option::isEmpty);
  }

  /** Breadth first; none if it gives up. */
  private Option<Option<String>> search(Bound ofMatched, Bound ofUnmatched) {
    Seq<Automaton> all = matched.appendAll(unmatched);
    Seq<Integer> alphabet = alphabet(all.flatMap(Automaton::sets));
    java.util.Set<Seq<BitSet>> seen = new java.util.HashSet<>();
    Deque<Tuple2<String, Seq<BitSet>>> waiting =
        new ArrayDeque<>(List.of(new Tuple2<>("", all.map(Automaton::initial))));
    for (int steps = 0; !waiting.isEmpty(); steps += alphabet.size() * all.size()) {
      String text = waiting.element()._1;
      Seq<BitSet> current = waiting.remove()._2;
      if (Vector.range(0, all.size())
          .forAll(
              i -> all.get(i).accepts(current.get(i), text.isEmpty()) == (i < matched.size()))) {
        return Option.of(Option.of(text));
      }
      if (steps > MOST_STEPS) {
        return Option.none();
      }
      for (int c : alphabet) {
        Seq<BitSet> next =
            all.zipWithIndex(
                (it, i) ->
                    it.step(
                        current.get(i),
                        text.isEmpty(),
                        c,
                        i < matched.size() ? ofMatched : ofUnmatched));
        if (!next.take(matched.size()).exists(BitSet::isEmpty) && seen.add(next)) {
          waiting.add(new Tuple2<>(text + Character.toString(c), next));
        }
      }
    }
    return Option.of(Option.none());
  }

  /** One of each class of characters that the sets do not tell apart. */
  private static Seq<Integer> alphabet(Seq<Chars> sets) {
    return ASCII
        .append((int) 'é')
        .append(0x80)
        .append(0)
        .appendAll(
            sets.flatMap(Chars::ends)
                .flatMap(c -> Vector.of(c, c + 1))
                .filter(Character::isValidCodePoint))
        .distinctBy(
            c -> sets.map(set -> (set.surely().test(c) ? 1 : 0) + (set.perhaps().test(c) ? 1 : 0)));
  }
}
