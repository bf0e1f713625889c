package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** Matches aggregates, the calls of windows, and sort keys. */
record AnalyticMatcher(ScalarMatcher inner) {
  static boolean isList(Analytic pattern) {
    return variableIn(pattern).exists(call -> Symbol.of(call).result().range() == Slot.Range.LIST);
  }

  /** The subjects are one, unless the pattern is a list. */
  Goal aggregates(Aggregate pattern, Seq<Aggregate> subjects) {
    for (Term.Apply call : Symbol.callIn(pattern)) {
      return later(call, it -> it.aggregates(subjects));
    }
    Aggregate subject = subjects.head();
    return Goal.when(
        pattern.function() == subject.function() && pattern.quantifier() == subject.quantifier(),
        () ->
            terms(pattern.arguments(), subject.arguments())
                .and(keys(pattern.order(), subject.order())));
  }

  /** The kernel compares the frames, and the windows of the calls after the first. */
  Goal calls(WindowCall pattern, Seq<WindowCall> subjects) {
    if (subjects.isEmpty()) {
      return Goal.FAILED;
    }
    WindowCall first = subjects.head();
    for (Term.Apply call :
        variableIn(pattern.function()).filter(it -> Symbol.of(it).role() == Role.WINDOW)) {
      Seq<Term> common =
          first
              .partition()
              .distinct()
              .filter(key -> subjects.forAll(it -> it.partition().contains(key)));
      Seq<WindowCall> within =
          subjects.map(
              it ->
                  new WindowCall(
                      it.function(),
                      common.foldLeft(it.partition(), Seq::remove),
                      it.order(),
                      it.frame()));
      return terms(pattern.partition(), common).and(later(call, it -> it.windows(within)));
    }
    Goal function = Goal.FAILED;
    if (pattern.function() instanceof Aggregate aggregate
        && subjects.forAll(it -> it.function() instanceof Aggregate)) {
      function = aggregates(aggregate, subjects.map(it -> (Aggregate) it.function()));
    } else if (pattern.function() instanceof Positional a
        && first.function() instanceof Positional b) {
      function = terms(a.arguments(), b.arguments());
    }
    return function
        .and(terms(pattern.partition(), first.partition()))
        .and(keys(pattern.order(), first.order()));
  }

  /** An ordering takes all the keys but as many as the pattern has after it. */
  Goal keys(Seq<SortKey> patterns, Seq<SortKey> subjects) {
    if (patterns.isEmpty()
        || subjects.size() < patterns.count(key -> Symbol.callIn(key).isEmpty())) {
      return patterns.isEmpty() && subjects.isEmpty() ? Goal.MET : Goal.FAILED;
    }
    for (Term.Apply call : Symbol.callIn(patterns.head())) {
      int taken = Math.max(0, subjects.size() - patterns.tail().size());
      return later(call, it -> it.ordering(subjects.take(taken)))
          .and(keys(patterns.tail(), subjects.drop(taken)));
    }
    return inner
        .terms(patterns.head().term(), Vector.of(subjects.head().term()))
        .and(keys(patterns.tail(), subjects.tail()));
  }

  private Goal terms(Seq<Term> patterns, Seq<Term> subjects) {
    return QueryMatcher.terms(inner, patterns, subjects, Share.Order.FIXED, shares -> Goal.MET);
  }

  private Goal later(Term.Apply call, Function<SymbolCall, Goal> goal) {
    return Goal.later(Match.Stage.FUNCTIONS, inner.calling(call, goal));
  }

  private static Option<Term.Apply> variableIn(Analytic pattern) {
    return pattern instanceof Aggregate aggregate ? Symbol.callIn(aggregate) : Option.none();
  }
}
