package dev.tertium.equivalence.internal.witness;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** The parts of a query that can raise an error, and that an engine is free to evaluate early. */
final class EarlyEvaluation {
  private final IdentityHashMap<Condition, Seq<Node>> known = new IdentityHashMap<>();

  /**
   * The terms and subqueries of a condition that can fail. CASE and COALESCE stay whole, since they
   * are SQL's only promise about the order of evaluation.
   */
  Seq<Node> in(Condition condition) {
    return known.computeIfAbsent(condition, EarlyEvaluation::find);
  }

  private static Seq<Node> find(Condition condition) {
    List<Node> found = new ArrayList<>();
    if (canFail(condition)) {
      new Rewriter() {
        @Override
        public Query query(Query query, int depth) {
          found.add(query);
          return query;
        }

        @Override
        public Condition condition(Condition part, int depth) {
          if (part instanceof Condition.Any) {
            found.add(part);
            return part;
          }
          return super.condition(part, depth);
        }

        @Override
        public Term term(Term term, int depth) {
          found.add(term);
          return term instanceof Term.Apply ? super.term(term, depth) : term;
        }
      }.condition(condition, 0);
    }
    return Vector.ofAll(found).filter(EarlyEvaluation::canFail);
  }

  /**
   * Beyond the errors of the core, an integer may overflow, and a warning may count as an error.
   */
  private static boolean canFail(Node node) {
    return Failures.mayFail(node)
        || Nodes.of(Term.Apply.class, node)
            .exists(call -> call.type() == SqlType.INTEGER || call.function().mayFail());
  }

  /** A table without the filters that a condition from outside could overtake. */
  static Binding unfiltered(Binding binding) {
    return binding.table() instanceof Table.Derived derived
        ? binding.withTable(new Table.Derived(unfiltered(derived.query())))
        : binding;
  }

  private static Query unfiltered(Query query) {
    if (query instanceof Query.Select select) {
      return new Query.Select(
          select.quantifier(),
          select.items(),
          select.from().map(EarlyEvaluation::unfiltered),
          Condition.TRUE);
    }
    if (query instanceof Query.SelectStar star) {
      return unfiltered(star.expand());
    }
    return query instanceof Query.SetOperation operation
        ? new Query.SetOperation(
            SetOperator.UNION,
            Quantifier.ALL,
            unfiltered(operation.left()),
            unfiltered(operation.right()))
        : query;
  }
}
