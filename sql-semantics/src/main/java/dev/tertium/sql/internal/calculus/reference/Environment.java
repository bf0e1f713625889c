package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;

/**
 * η: a row for each table of Γ, innermost first, and the last round of each enclosing recursion.
 */
public record Environment<K>(List<Tuple> rows, Map<String, Relation<K>> working) {
  public static <K> Environment<K> empty() {
    return of(List.empty());
  }

  public static <K> Environment<K> of(Seq<Tuple> rows) {
    return new Environment<>(rows.toList(), HashMap.empty());
  }

  /** [σ ↦ row] ++ η. */
  public Environment<K> push(Tuple row) {
    return new Environment<>(rows.prepend(row), working);
  }

  /** [Γ′ ↦ row] ++ η, for a row of the product of some tables. */
  public Environment<K> push(Seq<Binding> tables, Tuple row) {
    Environment<K> result = this;
    int end = row.arity();
    for (Binding table : tables.reverse()) {
      result = result.push(row.slice(end - table.arity(), end));
      end -= table.arity();
    }
    return result;
  }

  Environment<K> withWorking(String name, Relation<K> round) {
    return new Environment<>(rows, working.put(name, round));
  }

  Value lookup(Term.Attribute attribute) {
    return Value.at(rows.get(attribute.table()), attribute.column());
  }
}
