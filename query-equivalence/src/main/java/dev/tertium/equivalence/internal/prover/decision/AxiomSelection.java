package dev.tertium.equivalence.internal.prover.decision;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Formulas;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.OpenBinder;
import dev.tertium.equivalence.internal.prover.algebra.OpenChoice;
import dev.tertium.equivalence.internal.prover.algebra.Pick;
import dev.tertium.equivalence.internal.prover.algebra.RowMatch;
import dev.tertium.equivalence.internal.prover.algebra.Sort;
import dev.tertium.equivalence.internal.prover.algebra.Summand;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Decides which axioms a model calls for. Nothing here bears on soundness, only on reach. */
final class AxiomSelection {
  /**
   * An axiom, not yet built.
   *
   * @param premises the nodes that it is about
   * @param delay how many generations it waits behind others about nodes of the same age
   */
  record Candidate(Object key, Seq<Expr> premises, int delay, Supplier<Axioms.Axiom> axiom) {
    static Candidate of(Lemma lemma, int delay, Supplier<Axioms.Axiom> axiom, Expr... premises) {
      return new Candidate(Array.of(lemma, Array.of(premises)), Array.of(premises), delay, axiom);
    }

    Candidate later(int generations) {
      return new Candidate(key, premises, delay + generations, axiom);
    }
  }

  /** A greater count is not taken apart into its rows. */
  private static final int MOST_COUNTED = 6;

  private final Algebra algebra;
  private final Axioms axioms;
  private final LawSelection laws;
  private final ToIntFunction<Expr> generation;
  private final ProofGoal kind;
  private final IdentityHashMap<Expr, OpenBinder> opened = new IdentityHashMap<>();

  private final IdentityHashMap<Expr, Option<Seq<Expr>>> factors = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Alignment.Roles> roles = new IdentityHashMap<>();
  private final java.util.Map<Seq<Expr>, Seq<Candidate>> comparisons = new java.util.HashMap<>();

  AxiomSelection(Algebra algebra, Axioms axioms, ToIntFunction<Expr> generation, ProofGoal kind) {
    this.generation = generation;
    this.kind = kind;
    this.laws = new LawSelection(algebra, axioms, generation);
    this.algebra = algebra;
    this.axioms = axioms;
  }

  /** {@code relevant} has the nodes that matter to the model, oldest first. */
  Seq<Candidate> of(Seq<Expr> relevant, Valuation model) {
    algebra.log.spend(relevant.size());
    Seq<Expr> members = relevant.filter(node -> node.op == Op.MEMBER && model.holds(node));
    Seq<Expr> rows =
        members.distinctBy(row -> row.args.map(model::value).prepend(row.label.toString()));
    Seq<Expr> constants = relevant.filter(node -> node.isConstant() && !node.isNullConstant());
    Seq<Expr> positions =
        relevant
            .filter(node -> node.op == Op.VARIABLE && node.sort.equals(Sort.INTEGER))
            .prepend(algebra.number(1));
    Seq<Candidate> own =
        relevant.flatMap(
            node ->
                switch (node.op) {
                  case EXISTS ->
                      model.holds(node)
                          ? Array.of(
                              Candidate.of(Lemma.WITNESS, 0, () -> axioms.witness(node), node))
                          : instances(node, rows, positions).appendAll(firstRows(node));
                  case SUM -> sum(node, model);
                  case LESS, SAME -> countedRows(node, rows);
                  case PICK ->
                      Array.of(Candidate.of(Lemma.EXTREME, 0, () -> axioms.extreme(node), node));
                  case CALL, HOLDS -> evaluations(node, constants, model);
                  default -> Array.<Candidate>empty();
                });
    return own.appendAll(
            rows.map(row -> Candidate.of(Lemma.ROW_OBEYS_SCHEMA, 0, () -> axioms.row(row), row)))
        .appendAll(pairs(relevant, model))
        .appendAll(ties(relevant, model))
        .appendAll(laws.of(relevant, constants, model));
  }

  private Seq<Candidate> sum(Expr sum, Valuation model) {
    Seq<Candidate> first =
        Array.of(Candidate.of(Lemma.FIRST_SUMMAND, 2, () -> axioms.firstSummand(sum), sum));
    if (sum.body().size() == 1) {
      return model.value(sum).matches("[012]") ? first : first.appendAll(ofLargeCount(sum));
    }
    return first.append(
        model.value(sum).matches("0|.*-.*")
            ? Candidate.of(Lemma.SIGN_OF_SUM, 3, () -> axioms.sign(sum), sum)
            : Candidate.of(Lemma.EMPTY_SUM, 5, () -> axioms.positive(sum), sum));
  }

  /**
   * For a count that is compared with a small number, more than {@link Axioms#firstSummand} knows.
   */
  private Seq<Candidate> countedRows(Expr comparison, Seq<Expr> rows) {
    Seq<Expr> sides = comparison.args.sortBy(Expr::isConstant);
    Expr count = sides.head();
    if (count.op != Op.SUM
        || count.body().size() > 1
        || !(sides.last().label instanceof Value.Int bound)) {
      return Array.empty();
    }
    long telling = bound.value() + (comparison.op == Op.SAME ? 1 : 0);
    if (telling < 3 || telling > MOST_COUNTED) {
      return Array.empty();
    }
    OpenBinder scope = open(count);
    Seq<RowMatch> known = RowMatch.all(algebra, scope, rows, Array.empty()).take(2 * MOST_COUNTED);
    Seq<Seq<Expr>> values = known.map(RowMatch::values);
    return Array.of(
            new Candidate(
                Array.of(Lemma.COUNTED_ROWS, count, telling),
                Array.of(count),
                2,
                () -> axioms.counted(count, (int) telling)))
        .appendAll(
            Option.when(
                known.size() > 2,
                () ->
                    new Candidate(
                        Array.of(Lemma.COUNTED_ROWS, count, values),
                        known.flatMap(RowMatch::rows).append(count),
                        1,
                        () -> axioms.atLeast(count, scope, values))));
  }

  /** Rows that the model leaves in a tie. */
  private Seq<Candidate> ties(Seq<Expr> relevant, Valuation model) {
    return twos(relevant.filter(
            node ->
                node.label instanceof FunctionLabel call
                    && call.function() instanceof OpenChoice.TieBreaker))
        .filter(
            pair ->
                pair.head().label.equals(pair.last().label)
                    && model.value(pair.head()).equals(model.value(pair.last()))
                    && !pair.head()
                        .args
                        .map(model::value)
                        .equals(pair.last().args.map(model::value)))
        .map(
            pair ->
                new Candidate(
                    Array.of(Lemma.TIES_ARE_BROKEN, pair),
                    pair,
                    0,
                    () -> axioms.untied(pair.head(), pair.last())));
  }

  private Seq<Candidate> ofLargeCount(Expr count) {
    OpenBinder scope = open(count);
    Expr variable = scope.variables().head();
    if (scope.variables().size() == 1) {
      return Array.of(Candidate.of(Lemma.PIGEONHOLE, 4, () -> axioms.pigeonhole(count), count))
          .filter(any -> variable.sort.equals(Sort.INTEGER) && !variable.name().nullable());
    }
    return factors
        .computeIfAbsent(count, any -> algebra.binders.independentCounts(scope))
        .map(two -> Candidate.of(Lemma.PULL_OUT, 2, () -> axioms.product(count, two), count))
        .toArray();
  }

  private Seq<Candidate> firstRows(Expr exists) {
    OpenBinder scope = open(exists);
    Seq<Expr> parts = scope.guard().conjuncts();
    if (!scope
        .variables()
        .forAll(v -> parts.exists(it -> it.op == Op.MEMBER && it.args.contains(v)))) {
      return Array.empty();
    }
    Function<Seq<Expr>, Seq<Object>> ranges =
        all -> all.map(it -> Array.of(it.sort, it.name().nullable()));
    return parts.flatMap(
        part ->
            (part.op == Op.OR ? part.args : Array.of(part))
                .filter(it -> it.op == Op.NOT && it.arg(0).op == Op.EXISTS)
                .map(it -> it.arg(0))
                .filter(
                    before ->
                        ranges.apply(before.variables()).equals(ranges.apply(scope.variables())))
                .map(
                    before ->
                        new Candidate(
                            Array.of(Lemma.FIRST_ROW, part, before),
                            Array.of(exists),
                            2,
                            () -> axioms.firstRow(exists, scope, part, before))));
  }

  private Seq<Candidate> evaluations(Expr call, Seq<Expr> constants, Valuation model) {
    Seq<Expr> open = call.args.filter(arg -> !arg.isConstant());
    boolean computable =
        call.label instanceof FunctionLabel label
            ? label.function() instanceof Builtin
            : ((Formulas.Test) call.label).predicate() == StandardPredicate.LIKE;
    return open.size() != 1 || !computable
        ? Array.empty()
        : constants
            .filter(
                constant ->
                    open.head().sort.includes(constant.sort)
                        && constant.sort.type() != SqlType.INTERVAL
                        && model.value(constant).equals(model.value(open.head())))
            .map(
                constant ->
                    Candidate.of(
                        Lemma.DEFINITION,
                        0,
                        () -> axioms.evaluated(call, open.head(), constant),
                        call,
                        constant));
  }

  private Seq<Candidate> instances(Expr exists, Seq<Expr> rows, Seq<Expr> positions) {
    OpenBinder scope = open(exists);
    return RowMatch.all(algebra, scope, rows, positions)
        .map(
            match ->
                new Candidate(
                    Array.of(Lemma.INSTANCE, exists, match.values()),
                    match.rows().append(exists),
                    0,
                    () -> axioms.instance(exists, scope, match.values())));
  }

  /** Aggregates that the model makes differ, though they might have to be equal. */
  private Seq<Candidate> pairs(Seq<Expr> relevant, Valuation model) {
    Seq<Expr> totals =
        relevant.filter(
            node -> node.op == Op.SUM || (node.op == Op.POLYNOMIAL && sums(node).size() > 1));
    Seq<Expr> picks =
        relevant.filter(
            node ->
                node.op == Op.FOLD || (node.op == Op.PICK && !((Pick) node.label).skipsNulls()));
    Predicate<Seq<Expr>> differ =
        pair -> !model.value(pair.head()).equals(model.value(pair.last()));
    Seq<Seq<Expr>> alone =
        totals
            .filter(total -> total.op == Op.POLYNOMIAL)
            .map(total -> Array.of(total, algebra.number(0)));
    algebra.log.spend((long) totals.size() * totals.size());
    return alone
        .appendAll(twos(totals).filter(differ))
        .flatMap(
            pair ->
                comparisons.computeIfAbsent(
                    pair,
                    any ->
                        comparison(pair)
                            .map(
                                it ->
                                    kind.defersNewSums()
                                        ? it.later(pair.map(generation::applyAsInt).max().get())
                                        : it)))
        .appendAll(
            twos(picks)
                .filter(pair -> alike(pair.head(), pair.last()) && differ.test(pair))
                .map(this::congruence));
  }

  private static Seq<Seq<Expr>> twos(Seq<Expr> all) {
    return Array.range(0, all.size())
        .flatMap(
            i -> all.drop(i + 1).map(other -> Array.of(all.get(i), other).sortBy(Expr::hashCode)));
  }

  private static boolean alike(Expr a, Expr b) {
    return a.op == b.op
        && a.label.equals(b.label)
        && a.sort.equals(b.sort)
        && a.bound == b.bound
        && a.args.corresponds(
            b.args,
            (x, y) ->
                (x.op == Op.VARIABLE && x.name().height() > 0)
                    ? x.sort.equals(y.sort)
                    : x.sort.join(y.sort).isDefined());
  }

  private Candidate congruence(Seq<Expr> pair) {
    Expr a = pair.head();
    Expr b = pair.last();
    return Candidate.of(
        Lemma.SAME_BAG,
        0,
        () -> a.op == Op.FOLD ? axioms.sameBag(a, b) : axioms.sameChoice(a, b),
        a,
        b);
  }

  /** An axiom for each set of sums in a difference whose variables can be paired. */
  private Seq<Candidate> comparison(Seq<Expr> pair) {
    Seq<Summand> rest = sums(algebra.polynomials.minus(pair.head(), pair.last()));
    Seq<Candidate> result = nested(pair, rest).toArray();
    while (!rest.isEmpty()) {
      Summand first = rest.head();
      Seq<Summand> like =
          rest.tail()
              .filter(
                  term ->
                      variables(term) == variables(first)
                          && roles(first).match(roles(term)).isDefined())
              .prepend(first);
      rest = rest.removeAll(like);
      if (like.size() == 2
          && pair.last().isConstant()
          && like.forAll(term -> term.sum().get().body().size() == 1)
          && rest.isEmpty()) {
        Seq<Expr> counts = like.map(term -> term.sum().get());
        result =
            result.append(
                new Candidate(
                    Array.of(Lemma.SPLIT_CASES, counts),
                    pair,
                    2,
                    () ->
                        axioms.difference(counts, new Alignment(algebra, like.map(this::roles)))));
      }
      if (like.size() > 1) {
        Supplier<Axioms.Axiom> axiom =
            () -> axioms.summands(like, new Alignment(algebra, like.map(this::roles)));
        boolean sameWeights =
            like.map(
                        term ->
                            term.sum()
                                .get()
                                .body()
                                .tail()
                                .map(factor -> factor.op == Op.FIELD ? factor.label : factor.op))
                    .distinct()
                    .size()
                == 1;
        result =
            result.append(
                new Candidate(
                    algebra.polynomials.of(like),
                    pair,
                    sameWeights || pair.last().isConstant() ? 0 : 2,
                    axiom));
      }
    }
    return result;
  }

  /** Sums over more and fewer variables are compared over the fewer. */
  private Option<Candidate> nested(Seq<Expr> pair, Seq<Summand> difference) {
    Seq<Summand> terms = difference.sortBy(AxiomSelection::variables);
    return Option.when(terms.map(AxiomSelection::variables).distinct().size() > 1, terms)
        .flatMap(all -> Alignment.of(algebra, all.map(this::roles)))
        .map(
            alignment ->
                new Candidate(
                    algebra.polynomials.of(terms),
                    pair,
                    pair.last().isConstant() ? 1 : 2,
                    () -> axioms.summands(terms, alignment)));
  }

  private OpenBinder open(Expr binder) {
    return opened.computeIfAbsent(binder, algebra.rewriting::open);
  }

  private static int variables(Summand term) {
    return term.sum().get().bound;
  }

  private Seq<Summand> sums(Expr number) {
    return algebra.polynomials.monomials(number).filter(term -> term.sum().isDefined());
  }

  private Alignment.Roles roles(Summand term) {
    return roles.computeIfAbsent(term.sum().get(), sum -> Alignment.Roles.of(algebra, sum));
  }
}
