package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** ORDER BY, OFFSET and LIMIT. */
record Orderings<B, K>(Interpretation<B, K> meaning, Environment<K> outer) {
  private static final String CONSTRUCT = "ORDER BY or LIMIT";

  /** The rows that a sort keeps. Order is chosen only among ties that a cut falls between. */
  Seq<Tuple> kept(Query.Sort sort) {
    return keptGroups(sort).flatMap(group -> group);
  }

  /** The rows that a sort keeps, with every tie put in a chosen order. */
  Seq<Tuple> sequence(Query.Sort sort) {
    Seq<Seq<Tuple>> groups = keptGroups(sort);
    Ties ties =
        new Ties(
            meaning.choices(), Choices.Kind.RESULT_ORDER, sort, groups.flatMap(group -> group));
    return groups.flatMap(ties::arrange);
  }

  /** The rows of a query without ORDER BY, all of which tie. */
  Seq<Tuple> inAnyOrder(Query query, Relation<K> result) {
    Seq<Tuple> rows = meaning.annotations().listed(result, CONSTRUCT);
    return new Ties(meaning.choices(), Choices.Kind.RESULT_ORDER, query, rows).arrange(rows);
  }

  private Seq<Seq<Tuple>> keptGroups(Query.Sort sort) {
    Seq<Tuple> rows = meaning.annotations().listed(meaning.table(sort.input(), outer), CONSTRUCT);
    Seq<Term> keys = sort.keys().map(SortKey::term);
    Ties ties =
        new Ties(
            meaning.choices(),
            Choices.Kind.LIMIT,
            sort,
            meaning.situation(rows, keys, outer::push));
    long skip = sort.offset();
    long wanted = sort.limit().getOrElse(Long.MAX_VALUE);
    Seq<Seq<Tuple>> kept = Vector.empty();
    for (Seq<Tuple> tied :
        Ties.groups(rows, row -> meaning.terms(keys, outer.push(row)), sort.keys())) {
      int skipped = (int) Math.min(skip, tied.size());
      int taken = (int) Math.min(wanted, tied.size() - skipped);
      Seq<Tuple> visible = tied.map(row -> row.slice(0, sort.arity()));
      // Any `taken` rows of the group can be the ones that fall between the two cuts.
      kept = kept.append(ties.arrange(visible, taken == tied.size() ? 0 : taken).take(taken));
      skip -= skipped;
      wanted -= taken;
    }
    return kept;
  }
}
