package dev.tertium.rules.internal.verify;

import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Makes SUM(w(row)) stand for any aggregate, by applying an uninterpreted function to it. On one
 * database there are weights w, the powers of a large number, from whose sum the bag of rows can be
 * read off; so every function of that bag is some function of the sum.
 */
final class AggregateAbstraction extends Rewriter {
  @Override
  public Query query(Query query, int depth) {
    Query rewritten = super.query(query, depth);
    if (!(rewritten instanceof Query.Group group)
        || group.aggregates().forAll(it -> Symbol.callIn(it).isEmpty())) {
      return rewritten;
    }
    Binding sums = Binding.of(group, "g");
    Seq<Term> columns =
        sums.attributes(0)
            .zipWithIndex(
                (column, i) ->
                    i < group.keys().size()
                        ? column
                        : decoded(group.aggregates().get(i - group.keys().size()), column));
    return new Query.Select(
        Quantifier.ALL, columns.zipWith(group.names(), Item::new), Vector.of(sums), Condition.TRUE);
  }

  private static Term decoded(Aggregate aggregate, Term sum) {
    return Symbol.callIn(aggregate)
        .map(Symbol::of)
        .<Term>map(
            weight -> {
              Slot result = new Slot(weight.label() + " of the sum", Slot.Range.ANY, sum.type());
              return new Term.Apply(
                  new Symbol(Role.EXPRESSION, result, Vector.of(weight.result())),
                  Vector.of(sum),
                  sum.type());
            })
        .getOrElse(sum);
  }
}
