package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Uninterpreted;
import dev.tertium.equivalence.internal.prover.Prover;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Predicate;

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
    this.byValue = queries.general();
    this.arguments =
        byValue.queries().map(side -> Lineages.of(byValue.schema()).collect(side, this::variable));
  }

  /** The two sides, where a function takes equal values alike only within one column. */
  Problem general() {
    return tagged((argument, side) -> columnsTag(argument));
  }

  /** That equal values of one column are written alike, if a proof of {@link #general} needs it. */
  Option<Assumption> assumption(Prover.Proved proof, Deadline deadline) {
    Seq<Seq<Lineage>> comparisons =
        byValue
            .queries()
            .flatMap(side -> Lineages.of(byValue.schema()).collect(side, EqualValues::compared));
    Seq<String> dependents =
        queries
            .rule()
            .conditions(SideCondition.Determines.class)
            .map(it -> it.table().parameters().get(it.dependent()).name());
    Predicate<Lineage> meetsItself =
        argument ->
            argument.sources().exists(it -> dependents.contains(it.toString()))
                || comparisons.exists(
                    operands ->
                        operands.forAll(
                            it -> it.sources().exists(columnsBeside(argument)::contains)));
    Seq<Lineage> merged =
        arguments
            .flatMap(all -> all)
            .filter(it -> it.has(Lineage.Trait.REPRESENTATIVE) || meetsItself.test(it));
    BiFunction<Lineage, Query, String> exact =
        (argument, side) ->
            meetsItself.test(argument)
                ? "on the " + (side.equals(byValue.left()) ? "left" : "right")
                : argument.has(Lineage.Trait.REPRESENTATIVE)
                    ? "for " + argument.text()
                    : columnsTag(argument);
    String subjects =
        merged
            .flatMap(Lineage::sources)
            .map(it -> it.toString().replace("." + Slot.OTHERS, "").replace("?", ""))
            .distinct()
            .mkString(" or ");
    return Option.when(
        !subjects.isEmpty() && !Prover.provesLike(tagged(exact), proof, deadline),
        () ->
            new Assumption(
                Assumption.Kind.SPELLING,
                "no function tells apart equal values of " + subjects + ", such as 1.0 and 1.00"));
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
            .filter(it -> it._2.canBeWrittenOtherwise())
            .map(it -> context.of(it._1))
        : Vector.empty();
  }

  /** The pairs of values that a node compares. */
  private static Seq<Seq<Lineage>> compared(Node node, Lineages context) {
    if (node instanceof Query.Window window) {
      return window
          .calls()
          .flatMap(WindowCall::partition)
          .map(key -> Vector.of(context.inside(window).of(key)));
    }
    if (node instanceof Query.Recursion recursion
        && recursion.quantifier() == Quantifier.DISTINCT) {
      return context.columns(node).map(Vector::of);
    }
    if (node instanceof Condition.In in) {
      return in.terms()
          .zipWith(
              context.columns(in.query()), (term, column) -> Vector.of(context.of(term), column));
    }
    return node instanceof Condition.Same
            || (node instanceof Condition.Holds holds && holds.predicate() instanceof Comparison)
        ? Vector.of(Subtrees.of(node).map(operand -> context.of((Term) operand.node())))
        : Vector.empty();
  }

  private String columnsTag(Lineage argument) {
    return columnsBeside(argument).map(Object::toString).toSortedSet().mkString(" ");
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

  /**
   * A step of a proof with each function under its own name. What holds with tags holds without.
   */
  static String untagged(String step) {
    return step.replaceAll("(\\?[\\w$]+)\\[[^\\[\\]]*]", "$1");
  }

  private Problem tagged(BiFunction<Lineage, Query, String> tag) {
    return byValue.rewritten(
        side ->
            (node, rewritten, context) -> {
              Seq<String> tags = variable(node, context).map(argument -> tag.apply(argument, side));
              if (tags.isEmpty() || !(rewritten instanceof Term.Apply call)) {
                return rewritten;
              }
              String name = tags.mkString(call.function().name() + "[", "; ", "]");
              return new Term.Apply(
                  new Uninterpreted(name, call.function().nulls()), call.arguments(), call.type());
            });
  }
}
