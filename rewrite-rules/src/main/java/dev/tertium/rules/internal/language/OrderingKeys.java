package dev.tertium.rules.internal.language;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Makes each ordering of a pattern a key of its sort. The binder computes it in a column below, but
 * an ordering has directions, which no column can carry; so its arguments are handed up instead.
 */
final class OrderingKeys extends Rewriter {
  @Override
  public Query query(Query query, int depth) {
    if (!(query instanceof Query.Sort sort)) {
      return super.query(query, depth);
    }
    RowLimit cut = RowLimit.of(sort);
    Binding input = binding(cut.input(), depth);
    if (!(input.table() instanceof Table.Derived derived
        && derived.query() instanceof Query.Select rows)) {
      return cut.over(input, cut.keys(), cut.arity()).query();
    }
    Function<Term, Option<Term.Apply>> ordering =
        term -> Symbol.callIn(term).filter(call -> Symbol.of(call).role() == Role.ORDERING);
    Seq<Item> hidden = rows.items().drop(cut.arity());
    if (hidden.forAll(it -> ordering.apply(it.term()).isEmpty())) {
      return cut.over(input, cut.keys(), cut.arity()).query();
    }
    Seq<Term> shown = rows.terms().take(cut.arity());
    Seq<Term> terms =
        shown.appendAll(
            hidden
                .map(Item::term)
                .flatMap(it -> ordering.apply(it).fold(() -> Vector.of(it), Term.Apply::arguments))
                .distinct()
                .removeAll(shown));
    Binding wider =
        Binding.of(
            new Query.Select(
                rows.quantifier(),
                terms.zipWith(
                    rows.names()
                        .take(cut.arity())
                        .appendAll(Binding.numbered("sort", terms.size())),
                    Item::new),
                rows.from(),
                rows.where()),
            input.alias());
    UnaryOperator<Term> column = term -> wider.attributes(0).get(terms.indexOf(term));
    Seq<Term> images =
        rows.terms()
            .map(
                term ->
                    terms.contains(term)
                        ? column.apply(term)
                        : new Term.Apply(
                            ((Term.Apply) term).function(),
                            ((Term.Apply) term).arguments().map(column),
                            term.type()));
    return cut.over(wider, Substitution.forInnermost(images, 1).keys(cut.keys(), 0), cut.arity())
        .query();
  }
}
