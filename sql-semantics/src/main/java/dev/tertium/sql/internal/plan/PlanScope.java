package dev.tertium.sql.internal.plan;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.plan.runtime.Criterion;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Operator;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;

/**
 * Γ at compile time.
 *
 * @param slots the slot of each table, innermost first
 * @param recursions the enclosing recursions, by name
 */
record PlanScope(RowLayout layout, List<Integer> slots, Map<String, Fixpoint.Round> recursions) {
  static PlanScope empty(RowLayout layout) {
    return new PlanScope(layout, List.empty(), HashMap.empty());
  }

  /** (Γ′, Γ), where the tables of Γ′ have these slots. */
  PlanScope push(int... inner) {
    List<Integer> all = slots;
    for (int i = inner.length - 1; i >= 0; i--) {
      all = all.prepend(inner[i]);
    }
    return new PlanScope(layout, all, recursions);
  }

  PlanScope within(String recursion, Fixpoint.Round round) {
    return new PlanScope(layout, slots, recursions.put(recursion, round));
  }

  /** Whether what is compiled here runs at most once. */
  boolean isOutermost() {
    return slots.isEmpty() && recursions.isEmpty();
  }

  Operator query(Query query) {
    return new QueryCompiler(this).compile(query);
  }

  Operator table(Binding binding) {
    return binding.table().accept(new TableCompiler(this));
  }

  /** A table that is computed again only when a row that it depends on has changed. */
  Operator.Listed keptTable(Binding binding) {
    if (binding.table() instanceof Table.Stored stored) {
      return new TableCompiler(this).stored(stored);
    }
    return Memo.of(layout, () -> table(binding)::rows, rows -> rows.size())::get;
  }

  Criterion condition(Condition condition) {
    return condition.accept(new ConditionCompiler(this));
  }

  Expression term(Term term) {
    return term.accept(new TermCompiler(this));
  }

  Expression[] terms(Seq<Term> terms) {
    Expression[] compiled = new Expression[terms.size()];
    for (int i = 0; i < compiled.length; i++) {
      compiled[i] = term(terms.get(i));
    }
    return compiled;
  }
}
