package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.PatternFunction;
import dev.tertium.sql.internal.pattern.Automaton;
import dev.tertium.sql.internal.pattern.Regex;
import dev.tertium.sql.internal.pattern.TextConstraints;
import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;

/** Texts that tell the patterns on a column apart, and enough that match them all to fill a key. */
final class PatternExamples {
  private static final int MOST_PATTERNS = 5;
  private static final int EXAMPLES = 4;

  private PatternExamples() {}

  /** The constant pattern of a LIKE or of a call with a regular expression. */
  static Option<Regex> patternOf(ScalarFunction function, Seq<Term> arguments) {
    return Option.when(
            function instanceof PatternFunction || function == MySqlFunction.MATCHES,
            () -> arguments.get(1))
        .filter(Term.Constant.class::isInstance)
        .flatMap(
            it ->
                Try.of(
                        () ->
                            (function == PatternFunction.FINDS_IN_ANY_CASE
                                    ? PatternFunction.FINDS_IN_ANY_CASE
                                    : PatternFunction.FINDS)
                                .language(((Term.Constant) it).value().toString()))
                    .toOption());
  }

  static Seq<Value> of(Seq<Regex> patterns, Deadline deadline) {
    Seq<Automaton> all =
        patterns.take(MOST_PATTERNS).flatMap(it -> Try.of(() -> new Automaton(it)));
    Seq<TextConstraints> wanted =
        all.crossProduct()
            .toVector()
            .filter(pair -> pair._1 != pair._2)
            .map(pair -> new TextConstraints(Vector.of(pair._1), Vector.of(pair._2)))
            .appendAll(all.map(it -> new TextConstraints(Vector.of(it), Vector.empty())))
            .append(new TextConstraints(all, Vector.empty()));
    return wanted
        .flatMap(it -> examples(it, it.unmatched().isEmpty() ? EXAMPLES : 1, deadline))
        .distinct()
        .map(Value::of);
  }

  private static Seq<String> examples(TextConstraints wanted, int count, Deadline deadline) {
    return Option.when(count > 0 && !deadline.isPast(), wanted)
        .flatMap(TextConstraints::example)
        .toVector()
        .flatMap(
            text ->
                examples(
                        new TextConstraints(
                            wanted.matched(),
                            wanted
                                .unmatched()
                                .append(
                                    new Automaton(
                                        Regex.like(LikePattern.of(LikePattern.quoted(text)))))),
                        count - 1,
                        deadline)
                    .prepend(text));
  }
}
