package dev.tertium.equivalence.internal.prover.decision;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Concatenations;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.Sort;
import dev.tertium.equivalence.internal.prover.decision.AxiomSelection.Candidate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.law.FunctionLaws;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.ToIntFunction;

/** Decides which laws of functions, of types and of patterns a model calls for. */
final class LawSelection {
  /** Laws mention further calls, which have laws too. Those of a later generation are left out. */
  private static final int LAST_GENERATION = 3;

  private static final int MOST_CONSTANTS = 24;

  private final Algebra algebra;
  private final Axioms axioms;
  private final ToIntFunction<Expr> generation;
  private final java.util.Map<Seq<Expr>, Option<Candidate>> known = new java.util.HashMap<>();
  private final java.util.Map<Seq<Expr>, Option<Seq<Expr>>> conflicts = new java.util.HashMap<>();

  LawSelection(Algebra algebra, Axioms axioms, ToIntFunction<Expr> generation) {
    this.algebra = algebra;
    this.axioms = axioms;
    this.generation = generation;
  }

  Seq<Candidate> of(Seq<Expr> relevant, Seq<Expr> constants, Valuation model) {
    Seq<Expr> stated = constants.filter(it -> generation.applyAsInt(it) == 0).take(MOST_CONSTANTS);
    Seq<Candidate> ofCalls =
        relevant
            .filter(
                node ->
                    node.label instanceof FunctionLabel label
                        && label.function() instanceof Builtin
                        && generation.applyAsInt(node) <= LAST_GENERATION)
            .flatMap(
                call ->
                    stated
                        .appendAll(
                            constants.filter(
                                it ->
                                    it.sort.equals(call.sort)
                                        && model.value(it).equals(model.value(call))))
                        .map(constant -> Array.of(call, constant))
                        .prepend(Array.of(call)))
            .flatMap(premises -> known.computeIfAbsent(premises, this::laws));
    return ofCalls
        .appendAll(ofInverses(relevant))
        .appendAll(ofConcatenations(relevant, model))
        .appendAll(ofMonotonePairs(relevant, model))
        .appendAll(ofInfinities(relevant, constants))
        .appendAll(ofPatterns(relevant, model));
  }

  /** Those of a call alone, or beside a constant. */
  private Option<Candidate> laws(Seq<Expr> premises) {
    Expr call = premises.head();
    Term.Apply term = ((FunctionLabel) call.label).asTerm(call.args);
    try {
      return Option.of(
              premises.size() == 1
                  ? FunctionLaws.of(term)
                  : FunctionLaws.beside(term, premises.last().value()))
          .filter(laws -> !laws.isEmpty())
          .map(
              laws ->
                  new Candidate(
                      Array.of(Lemma.FUNCTION_LAW, premises),
                      premises,
                      0,
                      () -> axioms.laws(laws, call.args)));
    } catch (EvaluationException notModelled) {
      return Option.none();
    }
  }

  /** For the concatenations that the model makes the same, and so for their first parts next. */
  private Seq<Candidate> ofConcatenations(Seq<Expr> relevant, Valuation model) {
    return relevant
        .filter(
            node ->
                node.op == Op.SAME
                    && node.args.forAll(side -> side.op == Op.CALL)
                    && model.holds(node))
        .flatMap(
            same ->
                new Concatenations(algebra)
                    .cancelled(same.arg(0), same.arg(1))
                    .map(
                        parts ->
                            Candidate.of(
                                Lemma.CONCATENATION,
                                0,
                                () -> Axioms.plain(Lemma.CONCATENATION, parts),
                                same)));
  }

  /** For the calls whose inverse is called too. */
  private Seq<Candidate> ofInverses(Seq<Expr> relevant) {
    Seq<Expr> calls = relevant.filter(node -> node.op == Op.CALL);
    return calls.flatMap(
        call ->
            algebra
                .scalars
                .inverse(call)
                .filter(inverse -> calls.exists(it -> it.label.equals(inverse)))
                .map(
                    inverse ->
                        new Candidate(
                            Array.of(inverse, call),
                            Array.of(call),
                            0,
                            () -> axioms.inverse(call, inverse))));
  }

  private Seq<Candidate> ofMonotonePairs(Seq<Expr> relevant, Valuation model) {
    Seq<Expr> calls =
        relevant
            .filter(
                node ->
                    node.label instanceof FunctionLabel label
                        && node.args.size() == 1
                        && Builtin.is(label.function(), Definition.Property.MONOTONE))
            .take(MOST_CONSTANTS);
    return calls.flatMap(
        a ->
            calls
                .filter(
                    b ->
                        a.label.equals(b.label)
                            && !a.equals(b)
                            && !model.holds(axioms.monotone(a, b).formula()))
                .map(
                    b ->
                        new Candidate(
                            Array.of(Definition.Property.MONOTONE, a, b),
                            Array.of(a, b),
                            0,
                            () -> axioms.monotone(a, b))));
  }

  private Seq<Candidate> ofInfinities(Seq<Expr> relevant, Seq<Expr> constants) {
    Seq<Sort> sorts = constants.filter(it -> Infinities.has(it.value())).map(it -> it.sort);
    return relevant
        .filter(
            node -> sorts.contains(node.sort) && (node.op == Op.FIELD || node.op == Op.VARIABLE))
        .map(node -> Candidate.of(Lemma.FUNCTION_LAW, 0, () -> axioms.infinities(node), node));
  }

  /** For each text, some of the tests on it whose outcomes in the model no text has. */
  private Seq<Candidate> ofPatterns(Seq<Expr> relevant, Valuation model) {
    if (!relevant.exists(PatternTest::isPattern)) {
      return Array.empty();
    }
    return relevant
        .flatMap(node -> PatternTest.of(algebra, node))
        .groupBy(PatternTest::text)
        .toArray()
        .filter(group -> group._2.size() <= MOST_CONSTANTS && !model.value(group._1).equals("NULL"))
        .flatMap(
            group ->
                conflicts
                    .computeIfAbsent(
                        group._2.map(it -> it.outcome(algebra, model)).prepend(group._1),
                        any -> PatternTest.conflict(algebra, Array.ofAll(group._2), model))
                    .map(
                        conflict ->
                            new Candidate(
                                Array.of(Lemma.PATTERNS, conflict),
                                Array.of(group._1),
                                0,
                                () -> axioms.patterns(group._1, conflict))));
  }
}
