package dev.tertium.equivalence.internal.prover.decision;

import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.OpenBinder;
import dev.tertium.equivalence.internal.solver.Z3;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.function.Function;

/**
 * Refutes a formula by adding axioms on demand. An axiom is a generation younger than the nodes
 * that call for it, and the oldest that a model calls for are added first.
 */
public final class AxiomSearch {
  private static final int MOST_ROUNDS = 250;
  private static final int MOST_AXIOMS = 1500;
  private static final int LAST_GENERATION = 9;

  /** Z3's own measure of work, for one check. */
  private static final int SOLVER_WORK = 3_000_000;

  private final Algebra algebra;
  private final Solver solver;
  private final ProofEncoding encoding;
  private final AxiomSelection selection;
  private final java.util.Map<Object, Expr> added = new java.util.HashMap<>();
  private final IdentityHashMap<Expr, Integer> generations = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Expr> names = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Expr> named = new IdentityHashMap<>();

  /** {@code checks} gives what the CHECK constraints say of a row. */
  public AxiomSearch(Context z3, Algebra algebra, Function<Expr, Expr> checks) {
    this.algebra = algebra;
    this.solver = Z3.solver(z3, SOLVER_WORK);
    this.encoding = new ProofEncoding(z3, algebra, solver);
    this.selection = new AxiomSelection(algebra, new Axioms(algebra, checks, this::name));
  }

  /** Nothing if the formula has no model; otherwise what the last model could not be denied. */
  public Option<String> refute(Expr goal) {
    add(goal, 0);
    for (int round = 0; round < MOST_ROUNDS && added.size() < MOST_AXIOMS; round++) {
      Status status = solver.check();
      algebra.log.deadline().check();
      if (status != Status.SATISFIABLE) {
        return Option.when(status == Status.UNKNOWN, "the solver could not decide the arithmetic");
      }
      Seq<AxiomSelection.Candidate> wanted =
          wanted(goal, new Valuation(encoding, solver.getModel()));
      int oldest = wanted.map(this::generation).min().getOrElse(LAST_GENERATION);
      if (oldest >= LAST_GENERATION) {
        return Option.of("no lemma makes the two equal");
      }
      for (AxiomSelection.Candidate candidate :
          wanted.filter(it -> generation(it) == oldest).take(MOST_AXIOMS - added.size())) {
        Axioms.Axiom axiom = candidate.axiom().get();
        algebra.step(axiom.lemma(), () -> algebra.formulas.truth(true), () -> statement(axiom));
        added.put(candidate.key(), axiom.formula());
        add(axiom.formula(), oldest + 1);
      }
    }
    return Option.of("the search for lemmas reached its limit");
  }

  /** The axioms that a model calls for and does not have. Those that it has make more relevant. */
  private Seq<AxiomSelection.Candidate> wanted(Expr goal, Valuation model) {
    model.justify(goal);
    while (true) {
      int before = model.relevant().size();
      Seq<AxiomSelection.Candidate> all =
          selection.of(Array.ofAll(model.relevant()).sortBy(this::generation), model);
      all.flatMap(candidate -> Option.of(added.get(candidate.key()))).forEach(model::justify);
      if (model.relevant().size() == before) {
        return all.filter(candidate -> !added.containsKey(candidate.key()))
            .distinctBy(AxiomSelection.Candidate::key);
      }
    }
  }

  private void add(Expr formula, int generation) {
    encoding.require(encoding.formula(formula));
    date(formula, generation);
  }

  private void date(Expr expr, int generation) {
    if (generations.putIfAbsent(expr, generation) == null && expr.bound == 0) {
      expr.args.forEach(arg -> date(arg, generation));
    }
  }

  private int generation(Expr expr) {
    return generations.getOrDefault(expr, 0);
  }

  private int generation(AxiomSelection.Candidate candidate) {
    return candidate.premises().map(this::generation).max().getOrElse(0) + candidate.delay();
  }

  private Expr name(Expr sum) {
    return names.computeIfAbsent(
        sum,
        any -> {
          Expr variable = algebra.nonNullVariable(sum.sort, "sum");
          encoding.alias(variable, sum);
          named.put(variable, sum);
          return variable;
        });
  }

  /** An axiom as a claim that can be evaluated: its witnesses exist, and names are their sums. */
  private Expr statement(Axioms.Axiom axiom) {
    Seq<Expr> variables = axiom.formula().freeVariables().filter(named::containsKey);
    Expr formula =
        algebra
            .rewriting
            .rename(Array.of(axiom.formula()), variables, variables.map(named::get))
            .head();
    return algebra.binders.plainExists(new OpenBinder(axiom.witnesses(), formula, Array.empty()));
  }
}
