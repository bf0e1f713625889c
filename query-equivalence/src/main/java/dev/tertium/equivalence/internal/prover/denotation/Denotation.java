package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.OpenChoice;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Collation;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.IdentityHashMap;

/** Gives the queries of one side of a proof their bags. They are read in two-valued logic. */
public final class Denotation {
  final Algebra algebra;
  final Spellings spellings;
  private final String side;
  private final IdentityHashMap<Object, Integer> picks = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> texts = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> orders = new IdentityHashMap<>();

  /** How a group shows one of several equal texts. */
  public enum Spellings {
    /** It shows the one that is preferred everywhere. */
    PREFERRED,
    /**
     * It shows a {@link OpenChoice.ShownText}. That is far simpler, and enough where only the
     * text's key matters.
     */
    UNKNOWN
  }

  /** {@code side} keeps this side's ways of breaking ties apart from the other's. */
  public Denotation(Algebra algebra, String side, Spellings spellings) {
    this.spellings = spellings;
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

  /** The text that a place shows for a key, in one group. */
  Expr shown(Object site, Collation collation, Expr key, Seq<Expr> group) {
    String name = side + "_text" + texts.computeIfAbsent(site, any -> texts.size() + 1);
    Expr number = algebra.scalars.call(FunctionLabel.unknown(name + "_group"), group);
    return algebra.scalars.call(
        new OpenChoice.ShownText(name, collation).label(),
        Array.of(key, algebra.polynomials.plus(number, algebra.number(0))));
  }

  /** A name for the way in which ties are broken at a place. */
  String tieBreaker(Object site) {
    return side + "_order" + orders.computeIfAbsent(site, any -> orders.size() + 1);
  }

  private Context in(Seq<Seq<Expr>> rows) {
    return new Context(this, rows);
  }
}
