package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.IdentityHashMap;

/** Gives the queries of one side of a proof their bags. They are read in two-valued logic. */
public final class Denotation {
  final Algebra algebra;
  private final String side;
  private final IdentityHashMap<Object, Integer> picks = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> orders = new IdentityHashMap<>();

  /** {@code side} keeps this side's ways of breaking ties apart from the other's. */
  public Denotation(Algebra algebra, String side) {
    this.algebra = algebra;
    this.side = side;
  }

  /** The bag of a closed query. */
  public Bag of(Query query) {
    return in(Array.empty()).query(query);
  }

  /** A condition on one row. */
  public Expr of(Condition condition, Seq<Expr> row) {
    return in(Array.of(row)).condition(condition);
  }

  /** The number of a place at which a row of a group is picked. */
  int pickSite(Object site) {
    return picks.computeIfAbsent(site, any -> picks.size() + 1);
  }

  /** A name for the preference among equal texts, which both sides share if that is granted. */
  String preference() {
    return algebra.log.grants(Assumption.Kind.SPELLING) ? "preference" : side + "_preference";
  }

  /** A name for the way in which ties are broken at a place. */
  String tieBreaker(Object site) {
    return side + "_order" + orders.computeIfAbsent(site, any -> orders.size() + 1);
  }

  private Context in(Seq<Seq<Expr>> rows) {
    return new Context(this, rows);
  }
}
