package dev.tertium.sql.internal.pattern;

import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.pattern.Regex.Chars;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Thompson's automaton of a regular expression, which reads a text in linear time. It is never made
 * deterministic, as libraries do, since no deadline could bound that.
 */
public final class Automaton {
  private static final int ACCEPTING = 0;

  /**
   * It reads a character or checks an anchor, if it has a label, and then goes to each of some
   * others.
   */
  private record State(Option<Regex> label, List<Integer> next) {}

  /** Which of the bounds of its sets of characters is read. */
  enum Bound {
    SURELY,
    PERHAPS;

    IntPredicate of(Chars set) {
      return this == SURELY ? set.surely() : set.perhaps();
    }
  }

  private final List<State> states = new ArrayList<>();
  private final int start;

  public Automaton(Regex regex) {
    start = compile(regex, add(Option.none(), List.of()));
  }

  /** Whether it matches all of a text. Where that depends on the locale, it is unsupported. */
  public boolean matches(String text) {
    return longest(text, 0) == text.length();
  }

  /** Where the longest match from a place ends; −1 if there is none. */
  public int longest(String text, int from) {
    int end = longest(text, from, Bound.SURELY);
    if (end != longest(text, from, Bound.PERHAPS)) {
      throw EvaluationException.unsupported("matching '" + text + "', which depends on the locale");
    }
    return end;
  }

  private int longest(String text, int from, Bound bound) {
    int end = -1;
    BitSet current = initial();
    for (int at = from; !current.isEmpty(); at = text.offsetByCodePoints(at, 1)) {
      end = closure(current, at == 0, at == text.length()).get(ACCEPTING) ? at : end;
      if (at == text.length()) {
        break;
      }
      current = step(current, at == 0, text.codePointAt(at), bound);
    }
    return end;
  }

  BitSet initial() {
    BitSet initial = new BitSet();
    initial.set(start);
    return initial;
  }

  boolean accepts(BitSet current, boolean atStart) {
    return closure(current, atStart, /* atEnd= */ true).get(ACCEPTING);
  }

  BitSet step(BitSet current, boolean atStart, int character, Bound bound) {
    BitSet next = new BitSet();
    closure(current, atStart, /* atEnd= */ false).stream()
        .mapToObj(states::get)
        .filter(
            state -> state.label.getOrNull() instanceof Chars set && bound.of(set).test(character))
        .forEach(state -> state.next.forEach(next::set));
    return next;
  }

  Seq<Chars> sets() {
    return Vector.ofAll(states)
        .flatMap(State::label)
        .filter(Chars.class::isInstance)
        .map(Chars.class::cast)
        .distinct();
  }

  /** The states that are reached without reading. */
  private BitSet closure(BitSet current, boolean atStart, boolean atEnd) {
    BitSet reached = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>();
    current.stream().forEach(waiting::push);
    while (!waiting.isEmpty()) {
      int number = waiting.pop();
      State state = states.get(number);
      if (!reached.get(number)
          && state.label.forAll(
              it -> (it == Regex.Anchor.START && atStart) || (it == Regex.Anchor.END && atEnd))) {
        state.next.forEach(waiting::push);
      }
      reached.set(number);
    }
    return reached;
  }

  /** The state from which a match of an expression leads to another. */
  private int compile(Regex regex, int next) {
    if (regex instanceof Regex.Sequence sequence) {
      return sequence.parts().foldRight(next, this::compile);
    }
    if (regex instanceof Regex.Alternatives any) {
      return add(Option.none(), any.parts().map(part -> compile(part, next)).asJava());
    }
    if (!(regex instanceof Regex.Repeat repeat)) {
      return add(Option.of(regex), List.of(next));
    }
    int first = next;
    if (repeat.most().isEmpty()) {
      first = add(Option.none(), new ArrayList<>(List.of(next)));
      states.get(first).next.add(compile(repeat.part(), first));
    }
    for (int i = repeat.most().getOrElse(repeat.least()); i > 0; i--) {
      first = compile(repeat.part(), first);
      first = i > repeat.least() ? add(Option.none(), List.of(first, next)) : first;
    }
    return first;
  }

  private int add(Option<Regex> label, List<Integer> next) {
    Limit.PATTERN.requireOfValue(states.size());
    states.add(new State(label, next));
    return states.size() - 1;
  }
}
