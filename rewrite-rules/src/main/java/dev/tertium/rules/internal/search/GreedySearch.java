package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.Congruence;
import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.rules.internal.kernel.RewriteStep;
import dev.tertium.rules.internal.kernel.Site;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.SharedTables;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.Tuple2;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Chooses steps: first while one makes the query smaller, then while one saves work, and last while
 * one makes it smaller at no extra work. Each measure falls with every step and cannot fall for
 * ever, so the search ends. It ends sooner if its {@link SearchBudget} is spent. One search serves
 * one query.
 */
public final class GreedySearch {
  /**
   * Listing the sites, trying all rules or taking a step costs about this many traversals of a
   * node.
   */
  private static final int TRAVERSALS = 20;

  private static final int LONG_CHAIN = 100;
  private static final int SHORT_RUN = 3;

  private final Schema schema;
  private final Seq<Tuple2<String, Equation>> rules;
  private final Seq<Integer> within;
  private final Style style;
  private final SearchBudget budget = new SearchBudget();

  /** A step that the kernel has accepted, and the query after it. */
  public record Move(RewriteStep step, Query result) {}

  /**
   * What the caller asks of the form of the result.
   *
   * @param sharesTables whether the copies of a subquery are one common table, and must stay alike
   * @param allows whether one query may follow another
   */
  public record Style(boolean sharesTables, BiPredicate<Query, Query> allows) {
    /** No demand. */
    public static final Style ANY = new Style(/* sharesTables= */ false, (before, after) -> true);
  }

  /** Without a rule, it folds a constant. */
  private record Offer(RewriteStep step, Option<Equation> rule, double gain) {}

  /** The search among the sites at a position and below it. */
  public GreedySearch(
      Schema schema, Seq<Tuple2<String, Equation>> rules, Seq<Integer> within, Style style) {
    this.style = style;
    this.within = within;
    this.schema = schema;
    this.rules = rules;
  }

  /** The moves from a query to the best that is found. */
  public Seq<Move> from(Query query) {
    if (StepGuards.leavesAlone(query)) {
      return Vector.empty();
    }
    Seq<Move> moves = byRules(query);
    Query last = moves.lastOption().map(Move::result).getOrElse(query);
    Query narrow = Kernel.narrow(last);
    return narrow.equals(last) || !within.isEmpty() || !style.allows.test(last, narrow)
        ? moves
        : moves.append(new Move(RewriteStep.NARROW, narrow));
  }

  private Seq<Move> byRules(Query query) {
    Seq<Move> simplified = descend(query, Vector.empty(), Objective.SMALLER);
    Seq<Move> cheaper = descend(query, simplified, Objective.CHEAPER);
    if (cheaper.size() == simplified.size()) {
      return simplified;
    }
    // Saving work may put back what simplifying took away; such a detour is dropped.
    Seq<Move> moves = descend(query, cheaper, Objective.TIDIER);
    Seq<Query> queries = moves.map(Move::result).prepend(query);
    Query last = queries.last();
    return moves.take(
        queries.indexWhere(
            it ->
                Congruence.holds(it, last)
                    && CostModel.of(it).work() <= CostModel.of(last).work()));
  }

  /** Sweeps over the sites until a whole sweep finds nothing. After a move it looks there again. */
  private Seq<Move> descend(Query start, Seq<Move> sofar, Objective objective) {
    Seq<Move> moves = sofar;
    Seq<Integer> resume = within;
    while (true) {
      Seq<Move> next =
          first(moves.lastOption().map(Move::result).getOrElse(start), resume, objective);
      if (next.isEmpty() && resume.equals(within)) {
        return moves;
      }
      moves = moves.appendAll(next);
      resume = next.headOption().map(move -> move.step().position()).getOrElse(within);
    }
  }

  /** The first step that is found, and the same step in each copy of a common table around it. */
  private Seq<Move> first(Query query, Seq<Integer> resume, Objective objective) {
    if (!budget.affords(TRAVERSALS, query)) {
      return Vector.empty();
    }
    Function<Query, Option<Double>> measure = objective.gainOver(query);
    Function<Query, Option<Double>> gain =
        next -> budget.affords(2, next) ? measure.apply(next) : Option.none();

    CommonTableCopies copies =
        new CommonTableCopies(
            Site.root(schema, query), style.sharesTables ? SharedTables.in(query) : Vector.empty());
    return sites(Site.root(schema, query))
        .iterator()
        .dropUntil(site -> site.position().startsWith(resume))
        .filter(site -> site.position().startsWith(within) && isWorthTrying(site, objective))
        .takeWhile(site -> budget.affords(traversalsToMatch(site.node()), site.node()))
        .flatMap(
            site ->
                Iterator.<Supplier<Iterable<Offer>>>of(
                        () -> folded(site, query, gain), () -> offers(site, gain))
                    .flatMap(Supplier::get)
                    .map(it -> copies.everywhere(site, it.step, (step, at) -> take(it, step, at))))
        .find(moves -> !moves.isEmpty() && style.allows.test(query, moves.last().result()))
        .getOrElse(Vector.empty());
  }

  /** Children before their parents. */
  private static Seq<Site> sites(Site site) {
    return (StepGuards.entersInto(site.node())
            ? site.children().flatMap(GreedySearch::sites)
            : Vector.<Site>empty())
        .append(site);
  }

  private static boolean isWorthTrying(Site site, Objective objective) {
    Node node = site.node();
    boolean isLeaf =
        node instanceof Term.Attribute
            || node instanceof Term.Constant
            || node instanceof Condition.Literal;
    // A chain of ANDs or ORs is matched as a whole unless it is very long, and in its short runs.
    boolean isRun = site.parent().exists(parent -> parent.node().getClass() == node.getClass());
    boolean isTooLong =
        node instanceof Condition chain
            && Math.max(chain.conjuncts().size(), chain.disjuncts().size())
                > (isRun ? SHORT_RUN : LONG_CHAIN);
    return !isLeaf && !isTooLong && (objective != Objective.CHEAPER || readsTables(node));
  }

  /** The tables of a rule are matched with those of a FROM clause in pairs. */
  private static int traversalsToMatch(Node node) {
    int width = Subtrees.boundBy(node).size();
    return TRAVERSALS * Math.max(1, Math.min(width * width, Goal.WAYS) / 2);
  }

  private static boolean readsTables(Node node) {
    return Nodes.of(Table.class, node)
        .exists(
            it ->
                !(it instanceof Table.Stored stored && TableDefinition.isParameter(stored.name())));
  }

  private Option<Query> take(Offer offer, RewriteStep step, Query query) {
    return offer
        .rule
        .fold(
            () -> Kernel.evaluate(step, schema, query),
            rule -> Kernel.take(step, rule, schema, query))
        .toOption();
  }

  private Option<Offer> folded(Site site, Query query, Function<Query, Option<Double>> gain) {
    RewriteStep step = RewriteStep.evaluating(site.position());
    return site.subject() instanceof Term term && Kernel.isConstant(term)
        ? Kernel.evaluate(step, schema, query)
            .toOption()
            .flatMap(gain)
            .map(it -> new Offer(step, Option.none(), it))
        : Option.none();
  }

  /** The steps by rules, the greatest gain first. */
  private Seq<Offer> offers(Site site, Function<Query, Option<Double>> gain) {
    return rules
        .flatMap(
            rule ->
                StepFinder.at(rule._1, rule._2, site)
                    .takeWhile(step -> budget.affords(1, site.node()))
                    .flatMap(step -> offer(step, rule._2, site, gain)))
        .sortBy(offer -> -offer.gain);
  }

  private static Option<Offer> offer(
      RewriteStep step, Equation rule, Site site, Function<Query, Option<Double>> gain) {
    return Kernel.preview(step, rule, site)
        .toOption()
        // Weighing a plain expression by itself spares most traversals of the whole query.
        .filter(it -> readsTables(site.node()) || Size.of(bare(it)) < Size.of(bare(site.subject())))
        .flatMap(
            it ->
                gain.apply(site.replacedBy(it))
                    .filter(
                        any ->
                            StepGuards.allows(step, rule, site)
                                && !StepGuards.correlatesTables(site.subject(), it)))
        .map(it -> new Offer(step, Option.of(rule), it));
  }

  private static Node bare(Node node) {
    return node instanceof Term.TruthOf truth ? truth.condition() : node;
  }
}
