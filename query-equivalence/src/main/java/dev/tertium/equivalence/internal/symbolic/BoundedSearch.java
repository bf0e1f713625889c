package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.solver.EncodingAbandoned;
import dev.tertium.equivalence.internal.solver.Z3;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;

/** Asks Z3 for a difference among the databases of one row a table, then of two, and so on. */
public final class BoundedSearch {
  private static final int[] SIZES = {1, 2, 3, 4, 5, 6, 8, 12};

  /** The next size is taken to need at least this many times the work of all before it. */
  private static final int GROWTH = 3;

  private final Problem problem;
  private final DraftLayout layout;
  private int exhausted;

  /**
   * How much one size may cost.
   *
   * @param terms the size of its encoding
   * @param solving the solver's work on it
   */
  public record Limits(int terms, int solving) {}

  public BoundedSearch(Problem problem, DraftLayout layout) {
    this.problem = problem;
    this.layout = layout;
  }

  /**
   * Databases that may show a difference, the plainest first, or why Z3 gave no answer. They may
   * not, where a function was left uninterpreted or a query fails on them.
   */
  public Either<String, Seq<Draft>> run(Limits limits, Deadline deadline) {
    return Z3.inFreshContext(deadline, z3 -> grow(z3, limits, deadline));
  }

  /** The number of rows a table up to which there is certainly no difference; zero if none. */
  public int exhausted() {
    return exhausted;
  }

  private Seq<Draft> grow(Context z3, Limits limits, Deadline deadline) {
    Seq<Node> roots =
        Vector.<Node>ofAll(problem.queries())
            .appendAll(
                layout
                    .tables()
                    .flatMap(table -> table.constraints(Constraint.Check.class))
                    .map(Constraint.Check::condition));
    List<Z3Terms> alive = new ArrayList<>();
    try {
      for (int size : SIZES) {
        Z3Terms formulas = new Z3Terms(z3, deadline, limits.terms);
        alive.add(formulas);
        SearchEncoding encoding = new SearchEncoding(formulas, roots);
        SymbolicDatabase database = new SymbolicDatabase(layout, encoding, size);
        Seq<BoolExpr> question = database.constraints().append(differ(encoding));
        Solver solver = solver(z3, formulas, limits, question);
        Status status = solver.check();
        if (status == Status.UNKNOWN) {
          break;
        }
        if (status == Status.SATISFIABLE) {
          Seq<BoolExpr> preferred = question.appendAll(encoding.preferences());
          return Vector.of(preferred.appendAll(database.smallness()), preferred)
              .iterator()
              .map(narrower -> solver(z3, formulas, limits, narrower))
              .filter(other -> other.check() == Status.SATISFIABLE)
              .take(1)
              .toVector()
              .append(solver)
              .map(satisfied -> database.read(satisfied.getModel()));
        }
        exhausted = encoding.isComplete() ? size : exhausted;
        if (Z3.spent(solver) > limits.solving / GROWTH) {
          break;
        }
      }
    } catch (EncodingAbandoned e) {
      // The smaller sizes stand.
    } finally {
      java.lang.ref.Reference.reachabilityFence(alive);
    }
    return Vector.empty();
  }

  private static Solver solver(
      Context z3, Z3Terms formulas, Limits limits, Seq<BoolExpr> question) {
    Solver solver = formulas.keep(Z3.solver(z3, limits.solving));
    solver.add(question.toJavaArray(BoolExpr[]::new));
    return solver;
  }

  /** Two bags differ if some tuple occurs in them a different number of times. */
  private BoolExpr differ(SearchEncoding encoding) {
    Z3Terms f = encoding.formulas;
    Seq<Seq<SymbolicRow>> results = problem.queries().map(query -> result(encoding, query));
    Seq<Seq<SqlType>> shapes =
        results.flatMap(rows -> rows.map(row -> row.cells().map(SymbolicValue::type))).distinct();
    return f.any(
        shapes.map(
            types -> {
              Seq<SymbolicValue> tuple =
                  types.map(type -> new SymbolicValue(type, f.unknownTruth(), f.unknown(type)));
              return f.not(
                  f.equal(
                      f.count(encoding.copies(results.head(), tuple)),
                      f.count(encoding.copies(results.last(), tuple))));
            }));
  }

  /** A sequence is a bag whose rows carry their positions. */
  private Seq<SymbolicRow> result(SearchEncoding encoding, Query query) {
    ScalarEncoder root = ScalarEncoder.of(encoding, problem.logic());
    if (!problem.ordered()) {
      return root.rows(query);
    }
    Query.Sort sort =
        query instanceof Query.Sort own
            ? own
            : new Query.Sort(
                Binding.of(query, "result"), Vector.empty(), 0, Option.none(), query.arity());
    return new RelationEncoder(root, encoding, encoding.formulas).numbered(sort);
  }
}
