package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.AggregateLaws;
import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.RewriteStep;
import dev.tertium.rules.internal.kernel.Site;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** The steps that a rule offers in a query. They are proposals, which the kernel may refuse. */
public final class StepFinder {
  private StepFinder() {}

  /** Those at a site and below it. */
  public static Seq<RewriteStep> by(String name, Equation rule, Site site) {
    return at(name, rule, site).appendAll(site.children().flatMap(child -> by(name, rule, child)));
  }

  /** Those at a site. */
  static Seq<RewriteStep> at(String name, Equation rule, Site site) {
    return goal(rule, site)
        .meet(Match.EMPTY)
        .flatMap(Match::completed)
        .map(match -> rule.conditions().foldLeft(match, StepFinder::implied))
        .filter(
            match ->
                match.tables().size() == rule.tables().size()
                    && match.functions().size() == rule.symbols().size())
        .map(match -> new RewriteStep(name, site.position(), match.enclosure(), match.instance()));
  }

  /** The match with what a side condition fixes, for a variable that only the right side has. */
  private static Match implied(Match match, SideCondition condition) {
    Function<Symbol, Option<Meaning>> meaning = symbol -> match.functions().get(symbol.label());
    if (condition instanceof SideCondition.Combines it && meaning.apply(it.total()).isEmpty()) {
      return meaning
          .apply(it.partial())
          .flatMap(partial -> AggregateLaws.combining((Meaning.Aggregates) partial))
          .fold(() -> match, total -> match.with(it.total(), total));
    }
    if (condition instanceof SideCondition.OnEmpty it
        && it.value().exists(value -> meaning.apply(value).isEmpty())) {
      return meaning
          .apply(it.expression())
          .flatMap(
              f ->
                  meaning
                      .apply(it.aggregates())
                      .flatMap(
                          g -> AggregateLaws.onEmpty((Meaning.Terms) f, (Meaning.Aggregates) g)))
          .fold(
              () -> match,
              value ->
                  match.with(
                      it.value().get(), new Meaning.Terms(Vector.empty(), Vector.of(value))));
    }
    return match;
  }

  private static Goal goal(Equation rule, Site site) {
    ScalarMatcher matcher =
        new ScalarMatcher(rule, new AtomicInteger()::decrementAndGet, Vector.empty());
    Node node = site.node();
    if (rule.from() instanceof Term pattern) {
      // The condition below a truth value is a site of its own.
      boolean isScalar =
          (node instanceof Term && !(node instanceof Term.TruthOf)) || node instanceof Condition;
      return Goal.when(isScalar, () -> matcher.terms(pattern, Vector.of((Term) site.subject())));
    }
    // Any other table is matched within the FROM clause that holds it.
    if (!(node instanceof Query
        || (node instanceof Table.OuterJoin
            && site.parent().exists(it -> FromWhere.of(it.node()).isEmpty())))) {
      return Goal.FAILED;
    }
    Query pattern = (Query) rule.from();
    Query subject = (Query) site.subject();
    Option<FromWhere> block =
        FromWhere.plain(pattern).isDefined()
            ? FromWhere.of(subject)
            : Option.when(
                FromWhere.plain(subject).isEmpty(),
                () -> FromWhere.of(QueryMatcher.plain(subject)).get());
    return Goal.some(block, it -> new PartMatcher(matcher, QueryMatcher.plain(pattern), it).goal());
  }
}
