package dev.tertium.equivalence.internal.prover.decision;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import dev.tertium.equivalence.ProofStep;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Display;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.OpenBinder;
import dev.tertium.equivalence.internal.solver.Z3;
import dev.tertium.sql.core.Condition;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;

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

  /** So many units of that take about as long as one of the prover's own. */
  private static final int SOLVER_UNITS = 20;

  private final Context z3;
  private final ProofGoal kind;
  private final Algebra algebra;
  private final Solver solver;
  private final ProofEncoding encoding;
  private final AxiomSelection selection;
  private final java.util.Map<Object, Expr> added = new java.util.HashMap<>();
  private final IdentityHashMap<Expr, Integer> generations = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Expr> names = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Expr> named = new IdentityHashMap<>();

  /** In a proof in full, each axiom holds only if a switch is on, so that it can be left out. */
  private final java.util.Map<BoolExpr, Axioms.Axiom> switches = new java.util.LinkedHashMap<>();

  /** {@code isFalse} gives the formula that a condition is false of a row, in SQL's own logic. */
  public AxiomSearch(
      Context z3, Algebra algebra, ProofGoal kind, BiFunction<Condition, Seq<Expr>, Expr> isFalse) {
    this.z3 = z3;
    this.kind = kind;
    this.algebra = algebra;
    this.solver =
        kind.usesSimplex() ? Z3.simplexSolver(z3, SOLVER_WORK) : Z3.solver(z3, SOLVER_WORK);
    this.encoding = new ProofEncoding(z3, algebra, solver, kind);
    this.selection =
        new AxiomSelection(
            algebra, new Axioms(algebra, isFalse, this::name), this::generation, kind);
  }

  /**
   * If the formula has no model, the axioms that show it, though only for a proof in full.
   * Otherwise what the last model could not be denied.
   */
  public Either<String, Seq<ProofStep>> refute(Expr goal) {
    encoding.require(encoding.formula(goal));
    date(goal, 0);
    dateConstants(goal, Collections.newSetFromMap(new IdentityHashMap<>()));
    for (int round = 0; round < MOST_ROUNDS && added.size() < MOST_AXIOMS; round++) {
      Status status = check(Array.ofAll(switches.keySet()));
      if (status == Status.UNSATISFIABLE) {
        return Either.right(needed());
      }
      // The older arithmetic leaves products open, and its guess at them serves as a model.
      if (status == Status.UNKNOWN
          && !(kind.usesSimplex() && solver.getReasonUnknown().contains("incomplete"))) {
        return Either.left("the solver could not decide the arithmetic");
      }
      Seq<AxiomSelection.Candidate> wanted =
          wanted(goal, new Valuation(encoding, solver.getModel()));
      int oldest = wanted.map(this::generation).min().getOrElse(LAST_GENERATION);
      if (oldest >= LAST_GENERATION) {
        return Either.left("no lemma makes the two equal");
      }
      for (AxiomSelection.Candidate candidate :
          wanted.filter(it -> generation(it) == oldest).take(MOST_AXIOMS - added.size())) {
        Axioms.Axiom axiom = candidate.axiom().get();
        algebra.step(axiom.lemma(), () -> algebra.formulas.truth(true), () -> statement(axiom));
        added.put(candidate.key(), axiom.formula());
        add(axiom, oldest + 1);
      }
    }
    return Either.left("the search for lemmas reached its limit");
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

  private void add(Axioms.Axiom axiom, int generation) {
    BoolExpr formula = encoding.formula(axiom.formula());
    if (algebra.log.isInFull()) {
      BoolExpr on = z3.mkBoolConst("axiom " + switches.size());
      switches.put(on, axiom);
      formula = z3.mkImplies(on, formula);
    }
    encoding.require(formula);
    date(axiom.formula(), generation);
  }

  private Status check(Seq<BoolExpr> on) {
    long before = kind.isMetered() ? Z3.spent(solver) : 0;
    Status status = on.isEmpty() ? solver.check() : solver.check(on.toJavaArray(BoolExpr[]::new));
    algebra.log.deadline().check();
    if (kind.isMetered()) {
      algebra.log.spend((Z3.spent(solver) - before) / SOLVER_UNITS);
    }
    return status;
  }

  /** Of the axioms with switches, some that give the contradiction and of which none can go. */
  private Seq<ProofStep> needed() {
    Seq<BoolExpr> core =
        switches.isEmpty()
            ? Array.empty()
            : Array.ofAll(switches.keySet()).retainAll(Array.of(solver.getUnsatCore()));
    Seq<Axioms.Axiom> axioms =
        core.foldRight(
                core,
                (one, kept) ->
                    check(kept.remove(one)) == Status.UNSATISFIABLE ? kept.remove(one) : kept)
            .flatMap(on -> Option.of(switches.get(on)));
    return axioms.zipWith(
        Display.together(axioms.map(this::withSums)),
        (axiom, formula) -> new ProofStep("By " + axiom.lemma() + ".", Array.of(formula)));
  }

  private void date(Expr expr, int generation) {
    if (generations.putIfAbsent(expr, generation) == null && expr.bound == 0) {
      expr.args.forEach(arg -> date(arg, generation));
    }
  }

  /** The constants of the goal are as old as it is, even those below a binder. */
  private void dateConstants(Expr expr, java.util.Set<Expr> seen) {
    if (expr.isConstant()) {
      generations.put(expr, 0);
    }
    expr.args.filter(seen::add).forEach(arg -> dateConstants(arg, seen));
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

  /** An axiom as a claim that can be evaluated: its witnesses exist. */
  private Expr statement(Axioms.Axiom axiom) {
    return algebra.binders.plainExists(
        new OpenBinder(axiom.witnesses(), withSums(axiom), Array.empty()));
  }

  /** An axiom's formula with the sums in place of their names. */
  private Expr withSums(Axioms.Axiom axiom) {
    Seq<Expr> variables = axiom.formula().freeVariables().filter(named::containsKey);
    return algebra
        .rewriting
        .rename(Array.of(axiom.formula()), variables, variables.map(named::get))
        .head();
  }
}
