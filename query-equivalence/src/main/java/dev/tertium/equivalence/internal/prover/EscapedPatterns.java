package dev.tertium.equivalence.internal.prover;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * LIKE with a text whose wildcards have all been escaped, as applications do it, is a search for
 * that text.
 */
final class EscapedPatterns extends Rewriter {
  private static final Term ANY = text("%");

  @Override
  public Condition condition(Condition condition, int depth) {
    Condition inner = super.condition(condition, depth);
    if (!(inner instanceof Condition.Holds like && like.predicate() == StandardPredicate.LIKE)) {
      return inner;
    }
    Term subject = like.arguments().head();
    Term written = like.arguments().last();
    Option<Seq<Term>> lowered = arguments(written, TextFunction.LOWER);
    Seq<Term> parts = parts(lowered.map(Seq::head).getOrElse(written));
    Option<Term> sought =
        Option.of(parts.removeAll(ANY))
            .filter(rest -> rest.size() == 1)
            .flatMap(rest -> unescaped(rest.head()))
            .map(it -> lowered.isDefined() ? TextFunction.LOWER.of(it) : it);
    Term one = new Term.Constant(Value.of(1));
    return sought
        .filter(any -> parts.size() == 1 || parts.last().equals(ANY))
        .map(
            it ->
                parts.size() == 1
                    ? Comparison.EQUAL.on(subject, it)
                    : (parts.head().equals(ANY) ? Comparison.AT_LEAST : Comparison.EQUAL)
                        .on(TextFunction.POSITION.of(subject, it), one))
        .<Condition>map(it -> it)
        .getOrElse(inner);
  }

  private static Seq<Term> parts(Term text) {
    return arguments(text, TextFunction.CONCAT)
        .fold(() -> Vector.of(text), both -> both.flatMap(EscapedPatterns::parts));
  }

  /** The backslash must have been escaped first. */
  private static Option<Term> unescaped(Term pattern) {
    return Vector.of(Vector.of("%", "_", "\\"), Vector.of("_", "%", "\\"))
        .flatMap(
            order ->
                order.foldLeft(
                    Option.of(pattern),
                    (term, special) ->
                        term.flatMap(it -> arguments(it, TextFunction.REPLACE))
                            .filter(
                                it ->
                                    it.tail()
                                        .equals(Vector.of(text(special), text("\\" + special))))
                            .map(Seq::head)))
        .headOption();
  }

  private static Option<Seq<Term>> arguments(Term term, Builtin function) {
    return term instanceof Term.Apply call && call.function() == function
        ? Option.of(call.arguments())
        : Option.none();
  }

  private static Term text(String text) {
    return new Term.Constant(Value.of(text));
  }
}
