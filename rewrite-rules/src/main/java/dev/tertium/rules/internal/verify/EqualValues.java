package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Uninterpreted;
import dev.tertium.equivalence.internal.prover.Prover;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/**
 * A function of a rule may tell apart values that are equal, as a cast to text does 1.0 and 1.00.
 * So two calls are of one function, for the prover, only if their arguments come from the same
 * columns.
 */
final class EqualValues {
  private static final int INSTANCES = 60;

  private final RuleQueries queries;
  private final Problem byValue;

  /** The arguments of each side's calls that can be written in several ways. */
  private final Seq<Seq<Lineage>> arguments;

  EqualValues(RuleQueries queries) {
    this.queries = queries;
    this.byValue = queries.problem(queries.general());
    this.arguments =
        byValue.queries().map(side -> Lineages.of(byValue.schema()).collect(side, this::variable));
  }

  /** The two sides, where a function takes equal values alike only within one column. */
  Problem general() {
    return tagged(
        (argument, side) ->
            columnsBeside(argument).map(Object::toString).toSortedSet().mkString(" "));
  }

  /** That equal values of one column are written alike, if a proof of {@link #general} needs it. */
  Option<Assumption> assumption(Prover.Proved proof, Deadline deadline) {
    Seq<Lineage.Source> merged =
        arguments
            .zipWith(
                byValue.queries(),
                (all, side) -> all.filter(it -> it.representative() || it.isReadTwiceBy(side)))
            .flatMap(all -> all)
            .flatMap(Lineage::sources)
            .distinct();
    return Option.when(
        !merged.isEmpty()
            && !Prover.provesLike(
                tagged(
                    (argument, side) ->
                        argument.origin(side, side.equals(byValue.left()) ? "left" : "right")),
                proof,
                deadline),
        () ->
            new Assumption(
                Assumption.Kind.SPELLING,
                "no function tells apart equal values of "
                    + merged.mkString(" or ").replace("." + Slot.OTHERS, "")
                    + ", such as 1.0 and 1.00"));
  }

  /** A counterexample in which untyped values are decimals, each column with a scale of its own. */
  Option<Counterexample> refute(Deadline deadline) {
    if (arguments.forAll(Seq::isEmpty)) {
      return Option.none();
    }
    InstanceSearch search = new InstanceSearch(queries.onDecimals(), deadline);
    return search.refute(search.plain(INSTANCES));
  }

  private Seq<Lineage> variable(Node node, Lineages context) {
    return node instanceof Term.Apply call && call.function() instanceof Symbol symbol
        ? call.arguments()
            .zip(symbol.parameters())
            .filter(it -> it._2.hasSpellings())
            .map(it -> context.of(it._1))
        : Vector.empty();
  }

  /** The columns that flow into an argument, and those that flow into another one beside them. */
  private Set<Lineage.Source> columnsBeside(Lineage argument) {
    Set<Lineage.Source> columns = argument.sources();
    for (int before = -1; before < columns.size(); ) {
      before = columns.size();
      for (Lineage other : arguments.flatMap(all -> all)) {
        columns =
            other.sources().exists(columns::contains) ? columns.addAll(other.sources()) : columns;
      }
    }
    return columns;
  }

  private Problem tagged(BiFunction<Lineage, Query, String> tag) {
    return byValue.withQueries(
        byValue
            .queries()
            .map(
                side ->
                    (Query)
                        Lineages.of(byValue.schema())
                            .rewrite(
                                side,
                                (node, rewritten, context) -> {
                                  Seq<String> tags =
                                      variable(node, context)
                                          .map(argument -> tag.apply(argument, side));
                                  return tags.isEmpty() || !(rewritten instanceof Term.Apply call)
                                      ? rewritten
                                      : new Term.Apply(
                                          new Uninterpreted(
                                              tags.mkString(
                                                  call.function().name() + "[", "; ", "]"),
                                              call.function().nulls(),
                                              /* commutative= */ false),
                                          call.arguments(),
                                          call.type());
                                })));
  }
}
