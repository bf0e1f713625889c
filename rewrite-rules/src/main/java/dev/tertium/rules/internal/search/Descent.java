package dev.tertium.rules.internal.search;

import java.util.function.Function;
import dev.tertium.rules.internal.kernel.Congruence;
import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.rules.internal.kernel.Site;
import dev.tertium.rules.internal.kernel.Step;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Chooses steps: first while one makes the query smaller, then while one saves work, and last while
 * one makes it smaller at no extra work. Each measure falls with every step and cannot fall for
 * ever, so the search ends.
 */
public final class Descent {
  private static final int MOST_STEPS = 200;

  private final Schema schema;
  private final Map<String, Equation> rules;
  private final Seq<Integer> within;

  /** A step that the kernel has accepted, and the query after it. */
  public record Move(Step step, Query result) {}

  private record Offer(Step step, double gain) {}

  /** The search among the sites at a position and below it. */
  public Descent(Schema schema, Map<String, Equation> rules, Seq<Integer> within) {
    this.within = within;
    this.schema = schema;
    this.rules = rules;
  }

  /** The moves from a query to the best that is found. */
  public Seq<Move> from(Query query) {
    Seq<Move> simplified = descend(query, Vector.empty(), Aim.SMALLER);
    Seq<Move> cheaper = descend(query, simplified, Aim.CHEAPER);
    if (cheaper.size() == simplified.size()) {
      return simplified;
    }
    // Saving work may put back what simplifying took away; such a detour is dropped.
    Seq<Move> moves = descend(query, cheaper, Aim.TIDIER);
    Seq<Query> queries = moves.map(Move::result).prepend(query);
    Query last = queries.last();
    return moves.take(queries.indexWhere(it -> Congruence.holds(it, last) && Estimate.of(it).work() <= Estimate.of(last).work()));
  }

  private Seq<Move> descend(Query start, Seq<Move> sofar, Aim aim) {
    Seq<Move> moves = sofar;
    while (moves.size() < MOST_STEPS) {
      Query query = moves.lastOption().map(Move::result).getOrElse(start);
      Function<Query, Option<Double>> gain = aim.gainOver(query);
      Option<Move> next = sites(Site.root(schema, query)).iterator().filter(site -> site.position().startsWith(within)).flatMap(site -> best(site, query, gain)).headOption();
      if (next.isEmpty()) {
        break;
      }
      moves = moves.append(next.get());
    }
    return moves;
  }

  /** Children before their parents. */
  private static Seq<Site> sites(Site site) {
    return (Caution.entersInto(site.node())
            ? site.children().flatMap(Descent::sites)
            : Vector.<Site>empty())
        .append(site);
  }

  private Option<Move> best(Site site, Query query, Function<Query, Option<Double>> gain) {
    if (site.node() instanceof Term.Attribute || site.node() instanceof Term.Constant || site.node() instanceof Condition.Literal) {
      return Option.none();
    }
    if (site.subject() instanceof Term term && Kernel.isConstant(term)) {
      Step step = Step.evaluating(site.position());
      for (Query result : Kernel.evaluate(step, schema, query).toOption().filter(it -> gain.apply(it).isDefined())) {
        return Option.of(new Move(step, result));
      }
    }
    return rules.toVector()
        .flatMap(rule -> Steps.at(rule._1, rule._2, site).filter(Caution::allows)
            .flatMap(step -> Kernel.preview(step, rule._2, site).toOption().flatMap(it -> gain.apply(site.replacedBy(it))).map(it -> new Offer(step, it))))
        .sortBy(offer -> -offer.gain)
        .iterator()
        .flatMap(offer -> Kernel.take(offer.step, rules.get(offer.step.rule()).get(), schema, query).map(result -> new Move(offer.step, result)))
        .headOption();
  }
}
