package dev.tertium.equivalence.internal.prover.decision;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Formulas;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.internal.function.PatternFunction;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.pattern.Automaton;
import dev.tertium.sql.internal.pattern.Regex;
import dev.tertium.sql.internal.pattern.TextConstraints;
import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A formula that says of a text, where that is not NULL, that it matches a constant pattern. */
record PatternTest(Expr formula, Expr text, Regex pattern) {
  /**
   * In every locale, only the letters of ASCII become these in lower case, and no length changes.
   */
  private static final Pattern LOWERED_ALIKE =
      Pattern.compile("(?:\\\\_|[\\p{ASCII}&&[^ik_\\\\]])*+");

  /** Whether a node is LIKE, or a call with a regular expression. */
  static boolean isPattern(Expr node) {
    return (node.label instanceof Formulas.Test test && test.predicate() == StandardPredicate.LIKE)
        || (node.label instanceof FunctionLabel call
            && call.function() instanceof PatternFunction
            && call.result() == SqlType.BOOLEAN);
  }

  /** What a node says of a text and, if that is another in lower case, of the other. */
  static Seq<PatternTest> of(Algebra algebra, Expr node) {
    Seq<Expr> sides = node.op == Op.SAME ? node.args.sortBy(Expr::isConstant) : node.args;
    if ((node.op != Op.SAME && !isPattern(node))
        || !(sides.last().label instanceof Value.Text written)) {
      return Array.empty();
    }
    Expr text = sides.head();
    if (node.label instanceof FunctionLabel call) {
      return Try.of(() -> ((PatternFunction) call.function()).language(written.value()))
          .toArray()
          .map(
              regex ->
                  new PatternTest(
                      algebra.formulas.same(node, algebra.constant(Value.TRUE)), text, regex));
    }
    String like = node.op == Op.SAME ? LikePattern.quoted(written.value()) : written.value();
    PatternTest test = new PatternTest(node, text, Regex.like(LikePattern.of(like)));
    boolean isLowered =
        text.calls(SqliteFunction.ASCII_LOWER)
            || (text.calls(TextFunction.LOWER) && LOWERED_ALIKE.matcher(like).matches());
    return isLowered
        ? Array.of(test, new PatternTest(node, text.arg(0), test.pattern.beforeLowering()))
        : Array.of(test);
  }

  /** The formula or its negation, whichever a model makes true. */
  Expr outcome(Algebra algebra, Valuation model) {
    return model.holds(formula) ? formula : algebra.formulas.not(formula);
  }

  /** Outcomes of some tests that contradict each other, and of which none can go. */
  static Option<Seq<Expr>> conflict(Algebra algebra, Seq<PatternTest> tests, Valuation model) {
    Predicate<Seq<PatternTest>> contradict =
        some -> {
          algebra.log.deadline().check();
          Function<Boolean, Seq<Automaton>> automata =
              outcome ->
                  some.filter(it -> model.holds(it.formula) == outcome)
                      .map(it -> new Automaton(it.pattern));
          return Try.of(
                  () ->
                      new TextConstraints(automata.apply(true), automata.apply(false))
                          .isContradictory())
              .getOrElse(false);
        };
    return Option.when(
        contradict.test(tests),
        () ->
            tests
                .foldLeft(
                    tests,
                    (kept, one) -> contradict.test(kept.remove(one)) ? kept.remove(one) : kept)
                .map(it -> it.outcome(algebra, model)));
  }
}
