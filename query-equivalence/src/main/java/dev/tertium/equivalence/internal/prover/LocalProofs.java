package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.ProofStep;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Notation;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * Proves two queries equal by the parts in which they differ, so that what they share costs no
 * proof. A part that is not equal by itself is tried again with more of what is around it.
 */
final class LocalProofs {
  /**
   * After a failure, parts are passed over while the one around them is at most so many times as
   * large.
   */
  private static final int GROWTH = 4;

  private final Problem problem;
  private final ProofLog log;
  private final Function<Problem, Either<String, Seq<String>>> prover;
  private final QueryDiff whole;

  /** The size of the last part that was not proved; 0 after a proof. */
  private int failed;

  LocalProofs(
      Problem problem,
      QueryDiff whole,
      ProofLog log,
      Function<Problem, Either<String, Seq<String>>> prover) {
    this.problem = problem;
    this.whole = whole;
    this.log = log;
    this.prover = prover;
  }

  Either<String, Seq<String>> prove() {
    return ofParts(whole)
        .map(
            steps ->
                steps.append(
                    "The rest is the same on both sides, so they are equal by "
                        + Lemma.EQUAL_PARTS
                        + "."))
        .toEither("the parts that differ are not equal by themselves");
  }

  private Option<Seq<String>> ofParts(QueryDiff around) {
    Option<Seq<String>> steps =
        Option.when(around.isNone() || !around.parts().isEmpty(), Vector.empty());
    for (QueryDiff part : around.parts()) {
      steps =
          steps.flatMap(
              sofar -> ofParts(part).orElse(() -> alone(part, around)).map(sofar::appendAll));
    }
    return steps;
  }

  private Option<Seq<String>> alone(QueryDiff part, QueryDiff around) {
    if (part.size() <= 2
        || part.size() > whole.size() / 2
        || around.size() <= Math.min(GROWTH * failed, whole.size() / 2)
        || (part.left() instanceof Table.Derived && part.right() instanceof Table.Derived)) {
      return Option.none();
    }
    Seq<Query> sides =
        Vector.of(part.left(), part.right()).map(it -> asQuery(it, part.place().observed()));
    if (!areReplaceable(sides)) {
      return Option.none();
    }
    Problem closed = closed(sides, part.place());
    Option<Seq<String>> proof = prover.apply(closed).toOption();
    failed = proof.isDefined() ? 0 : part.size();
    return proof.map(
        steps ->
            steps.prepend(
                new ProofStep(
                        "Compare two parts in which the queries differ, for any rows around them.",
                        log.isInFull() ? closed.queries().map(Notation::of) : Vector.empty())
                    .toString()));
  }

  /**
   * Whether equal bags are all that the rest can see. It can tell a month from thirty days, and may
   * follow an ORDER BY. A choice for each outer row cannot be told from the choices for them all.
   */
  private boolean areReplaceable(Seq<Query> sides) {
    return sides.head().types().equals(sides.last().types())
        && !sides.head().types().contains(SqlType.INTERVAL)
        && sides.forAll(it -> PairedOperator.isClosed(it) || !Orders.hasChoice(it))
        && (sides.forAll(it -> Orders.statedIn(it).isEmpty())
            || !Nodes.of(Query.class, problem.left()).exists(Orders::lacksOrder));
  }

  private static Query asQuery(Node node, QueryDiff.Observed observed) {
    if (node instanceof Query query) {
      return query;
    }
    if (node instanceof Table table) {
      return rowsOf(table);
    }
    if (node instanceof Condition test && observed == QueryDiff.Observed.TRUTH) {
      return Selects.of(Vector.empty(), Vector.empty(), test);
    }
    return Selects.of(
        Vector.of(node instanceof Term term ? term : new Term.TruthOf((Condition) node)),
        Vector.empty(),
        Condition.TRUE);
  }

  /**
   * Each side beside the outer columns that either reads, for all rows of their tables. A table
   * that is not stored becomes a new one, of which nothing is known.
   */
  private Problem closed(Seq<Query> sides, QueryDiff.Place place) {
    Seq<Term.Attribute> read = sides.flatMap(Nodes::freeAttributes).distinct();
    if (read.isEmpty()) {
      return problem.withQueries(sides).comparing(RowOrder.IGNORED);
    }
    Seq<Term.Attribute> unknown = read.filter(it -> place.tables().get(it.table()).isEmpty());
    Seq<Integer> stored = read.removeAll(unknown).map(Term.Attribute::table).distinct();
    TableDefinition others =
        new NewTables(problem.schema(), log).of("outer", unknown.map(Term::type));
    Seq<Binding> from =
        stored
            .flatMap(place.tables()::get)
            .appendAll(Option.when(!unknown.isEmpty(), others::binding));
    Seq<Term> columns =
        read.map(
            it ->
                unknown.contains(it)
                    ? new Term.Attribute(stored.size(), unknown.indexOf(it), it.type())
                    : new Term.Attribute(stored.indexOf(it.table()), it.column(), it.type()));
    Binding outer = Binding.of(Selects.of(columns, from, Condition.TRUE), "outer");
    Rewriter bound = Substitution.of(it -> new Term.Attribute(0, read.indexOf(it), it.type()));
    Seq<Query> closed =
        sides.map(it -> rowsOf(new Table.Lateral(outer, Binding.of(bound.query(it, 0), "part"))));
    return problem
        .withSchema(problem.schema().with(others))
        .withQueries(closed)
        .comparing(RowOrder.IGNORED);
  }

  private static Query rowsOf(Table table) {
    return Selects.star(new Binding(table, "part", Binding.numbered("c", table.types().size())));
  }
}
