package dev.tertium.rules.internal.search;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Something that a match must achieve, in each of the ways in which it can. */
interface Goal {
  Goal MET = Vector::of;
  Goal FAILED = match -> Vector.empty();

  /** No goal is pursued in more ways than this, so that matching a large query ends soon. */
  int WAYS = 64;

  Seq<Match> meet(Match match);

  default Goal and(Goal next) {
    return match -> meet(match).flatMap(next::meet);
  }

  static Goal when(boolean premise, Supplier<Goal> goal) {
    return premise ? goal.get() : FAILED;
  }

  static Goal all(Seq<Goal> goals) {
    return goals.fold(MET, Goal::and);
  }

  /** A goal for each of two lists' pairs, if they have one length. */
  static <A, B> Goal pairwise(Seq<A> patterns, Seq<B> subjects, BiFunction<A, B, Goal> goal) {
    return when(patterns.size() == subjects.size(), () -> all(patterns.zipWith(subjects, goal)));
  }

  /** The goal for any one of some choices. */
  static <T> Goal some(Iterable<T> choices, Function<T, Goal> goal) {
    return match ->
        io.vavr.collection.Iterator.ofAll(choices)
            .take(WAYS)
            .flatMap(choice -> goal.apply(choice).meet(match))
            .take(WAYS)
            .toVector();
  }

  /** A goal that depends on what has been found. */
  static Goal knowing(Function<Match, Goal> goal) {
    return match -> goal.apply(match).meet(match);
  }

  static Goal noting(UnaryOperator<Match> finding) {
    return match -> Vector.of(finding.apply(match));
  }

  static Goal later(Match.Stage stage, Goal goal) {
    return noting(match -> match.later(stage, goal));
  }
}
