package dev.tertium.equivalence.internal.problem;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The plain SELECTs that are built around the queries of a problem. */
public final class Selects {
  private Selects() {}

  public static Query.SelectStar star(Binding from) {
    return star(from, Condition.TRUE);
  }

  public static Query.SelectStar star(Binding from, Condition where) {
    return new Query.SelectStar(Quantifier.ALL, Vector.of(from), where);
  }

  public static Query.Select named(Seq<Term> terms, Seq<String> names, Seq<Binding> from) {
    return new Query.Select(Quantifier.ALL, terms.zipWith(names, Item::new), from, Condition.TRUE);
  }

  public static Query.Select of(Seq<Term> terms, Binding from) {
    return of(terms, Vector.of(from), Condition.TRUE);
  }

  public static Query.Select of(Seq<Term> terms, Seq<Binding> from, Condition where) {
    return new Query.Select(
        Quantifier.ALL, terms.zipWith(Binding.numbered("c", terms.size()), Item::new), from, where);
  }
}
