package dev.tertium.sql.internal.walk;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import io.vavr.collection.Seq;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/** Shows each child of a node, with the number of the node's tables that it sees. */
public record Subnodes(ObjIntConsumer<Node> visit) {

  /** Whether a node, or one below it, calls a function that passes a test. */
  public static boolean calls(Node root, Predicate<ScalarFunction> test) {
    var search =
        new ObjIntConsumer<Node>() {
          final Subnodes children = new Subnodes(this);
          boolean found;

          @Override
          public void accept(Node node, int tables) {
            found |= node instanceof Term.Apply call && test.test(call.function());
            if (!found) {
              children.of(node);
            }
          }
        };
    search.accept(root, 0);
    return search.found;
  }

  /** Shows the children of a node. */
  public void of(Node node) {
    if (node instanceof Term.Attribute || node instanceof Term.Constant) {
      return;
    }
    if (node instanceof Term term) {
      of(term);
    } else if (node instanceof Condition condition) {
      of(condition);
    } else if (node instanceof Table table) {
      of(table);
    } else {
      of((Query) node);
    }
  }

  private void of(Term term) {
    if (term instanceof Term.Apply apply) {
      all(apply.arguments(), 0);
    } else if (term instanceof Term.Case conditional) {
      conditional.branches().forEach(branch -> both(branch.when(), branch.then()));
      visit.accept(conditional.otherwise(), 0);
    } else if (term instanceof Term.Coalesce coalesce) {
      all(coalesce.terms(), 0);
    } else if (term instanceof Term.Scalar scalar) {
      visit.accept(scalar.query(), 0);
    } else if (term instanceof Term.TruthOf truth) {
      visit.accept(truth.condition(), 0);
    }
  }

  private void of(Condition condition) {
    if (condition instanceof Condition.Holds holds) {
      all(holds.arguments(), 0);
    } else if (condition instanceof Condition.And and) {
      both(and.left(), and.right());
    } else if (condition instanceof Condition.Or or) {
      both(or.left(), or.right());
    } else if (condition instanceof Condition.Not not) {
      visit.accept(not.operand(), 0);
    } else if (condition instanceof Condition.IsNull test) {
      visit.accept(test.term(), 0);
    } else if (condition instanceof Condition.In in) {
      all(in.terms(), 0);
      visit.accept(in.query(), 0);
    } else if (condition instanceof Condition.Exists exists) {
      visit.accept(exists.query(), 0);
    } else if (condition instanceof Condition.Any any) {
      visit.accept(any.rows().table(), 0);
      visit.accept(any.test(), 1);
    } else if (condition instanceof Condition.IsTrue test) {
      visit.accept(test.operand(), 0);
    } else if (condition instanceof Condition.Same same) {
      both(same.left(), same.right());
    }
  }

  private void of(Table table) {
    if (table instanceof Table.Derived derived) {
      visit.accept(derived.query(), 0);
    } else if (table instanceof Table.OuterJoin join) {
      both(join.left().table(), join.right().table());
      visit.accept(join.on(), 2);
    } else if (table instanceof Table.Lateral lateral) {
      visit.accept(lateral.left().table(), 0);
      visit.accept(lateral.right().table(), 1);
    }
  }

  private void of(Query query) {
    if (query instanceof Query.Select select) {
      select.items().forEach(item -> visit.accept(item.term(), select.from().size()));
      rows(select.from(), select.where());
    } else if (query instanceof Query.SelectStar star) {
      rows(star.from(), star.where());
    } else if (query instanceof Query.SetOperation operation) {
      both(operation.left(), operation.right());
    } else if (query instanceof Query.Values values) {
      values.rows().forEach(row -> all(row, 0));
    } else if (query instanceof Query.Group group) {
      all(group.keys(), group.from().size());
      group.aggregates().forEach(aggregate -> operands(aggregate, group.from().size()));
      rows(group.from(), group.where());
    } else if (query instanceof Query.Window window) {
      visit.accept(window.input().table(), 0);
      for (WindowCall call : window.calls()) {
        operands(call.function(), 1);
        all(call.partition(), 1);
        keys(call.order(), 1);
      }
    } else if (query instanceof Query.Sort sort) {
      visit.accept(sort.input().table(), 0);
      keys(sort.keys(), 1);
    } else if (query instanceof Query.Recursion recursion) {
      both(recursion.seed(), recursion.step());
    }
  }

  private void operands(Analytic function, int depth) {
    all(function.arguments(), depth);
    if (function instanceof Aggregate aggregate) {
      keys(aggregate.order(), depth);
    }
  }

  private void rows(Seq<Binding> from, Condition where) {
    from.forEach(binding -> visit.accept(binding.table(), 0));
    visit.accept(where, from.size());
  }

  private void keys(Seq<SortKey> keys, int depth) {
    keys.forEach(key -> visit.accept(key.term(), depth));
  }

  private void all(Seq<Term> terms, int depth) {
    for (Term term : terms) {
      visit.accept(term, depth);
    }
  }

  private void both(Node first, Node second) {
    visit.accept(first, 0);
    visit.accept(second, 0);
  }
}
