package dev.tertium.sql.trace;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.calculus.reference.Observer.Stage;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.function.Supplier;

/**
 * One step of an evaluation that could have gone another way.
 *
 * @param event the step
 * @param otherwise what it could have given: whether a condition holds, or another relation
 * @param surprise how likely it is to be news to the reader, from 0 up
 * @param clause what happened, in words
 */
record CandidateCause(
    Event event,
    Either<Boolean, Relation<BigInteger>> otherwise,
    int surprise,
    Supplier<String> clause) {
  private static final int LONGEST_NAMED = 70;

  /** The ways in which an event could have gone otherwise. */
  static Seq<CandidateCause> in(Event event) {
    if (event.node instanceof Condition) {
      boolean decides =
          event.readsRow() || event.parent.exists(above -> above.node instanceof Term);
      return decides && event.node != Condition.TRUE ? Vector.of(decision(event)) : Vector.empty();
    }
    return event.isRelational()
        ? Vector.of(
                distinct(event),
                setOperation(event),
                padding(event),
                emptyGroup(event),
                merging(event),
                cut(event),
                copies(event))
            .flatMap(candidate -> candidate)
        : Vector.empty();
  }

  private static CandidateCause decision(Event event) {
    Truth truth = event.truth();
    boolean sawNull =
        event.all().exists(part -> part.node instanceof Term && part.value().isNull());
    int surprise =
        switch (truth) {
          case UNKNOWN -> 5;
          case FALSE -> sawNull ? 3 : 2;
          case TRUE -> 0;
        };
    return new CandidateCause(
        event,
        Either.left(truth != Truth.TRUE),
        surprise,
        () -> finding(decisive(event)) + consequence(event));
  }

  /**
   * A NULL speaks for itself, but {@code 0 > 1} does not, so then a short condition is named too.
   */
  private static String finding(Event part) {
    String text = part.wording().of(part.node);
    String instance = Reasons.instance(part);
    return part.truth() == Truth.UNKNOWN || text.equals(instance) || text.length() > LONGEST_NAMED
        ? instance + " is " + part.truth()
        : text + " is " + part.truth() + " (" + instance + ")";
  }

  /** The part of a conjunction that fails, or of a disjunction that holds. */
  private static Event decisive(Event event) {
    boolean onePartSuffices =
        event.truth() == Truth.TRUE
            ? event.node instanceof Condition.Or
            : event.node instanceof Condition.And;
    return onePartSuffices
        ? event
            .children(Condition.class)
            .find(part -> part.truth() == event.truth())
            .map(CandidateCause::decisive)
            .getOrElse(event)
        : event;
  }

  private static String consequence(Event event) {
    Node reader = event.parent.get().node;
    boolean holds = event.truth() == Truth.TRUE;
    if (reader instanceof Term.Case) {
      return holds ? ", so CASE takes that branch" : ", so CASE skips that branch";
    } else if (reader instanceof Term) {
      return "";
    } else if (reader instanceof Table.OuterJoin) {
      return holds ? ", so the join pairs the rows" : ", so the join does not pair the rows";
    }
    Seq<Binding> from = Subtrees.boundBy(reader);
    if (from.size() > 1 || from.exists(it -> it.table() instanceof Table.Lateral)) {
      // The core does not tell the ON of an inner join from a WHERE.
      return ", so %s is %s"
          .formatted(
              isNested(event.parent.get()) ? "the subquery's joined row" : "the joined row",
              holds ? "kept" : "dropped");
    }
    boolean having =
        from.size() == 1
            && from.head().table() instanceof Table.Derived derived
            && derived.query() instanceof Query.Group;
    return ", so %s%s %s the %s"
        .formatted(
            isNested(event.parent.get()) ? "the subquery's " : "",
            having ? "HAVING" : "WHERE",
            holds ? "keeps" : "drops",
            having ? "group" : "row");
  }

  private static boolean isNested(Event event) {
    return !event.isRelational() || event.parent.exists(CandidateCause::isNested);
  }

  private static Option<CandidateCause> distinct(Event event) {
    if (!event.stages.containsKey(Stage.BEFORE_FLAT) || event.node instanceof Query.Recursion) {
      return Option.none();
    }
    Relation<BigInteger> all = event.stage(Stage.BEFORE_FLAT);
    String keyword =
        event.node instanceof Query.SetOperation set ? set.operator().name() : "DISTINCT";
    Relation<BigInteger> otherwise =
        keyword.equals("EXCEPT") ? all.sel(row -> event.relation().memb(row).signum() > 0) : all;
    return repeated(otherwise)
        .map(
            row ->
                instead(
                    event,
                    otherwise,
                    4,
                    "%s keeps one of the %s copies of %s",
                    keyword,
                    all.memb(row),
                    Wording.row(row)));
  }

  private static Option<CandidateCause> setOperation(Event event) {
    if (!(event.node instanceof Query.SetOperation set) || set.operator() == SetOperator.UNION) {
      return Option.none();
    }
    Relation<BigInteger> left = event.children.get(0).relation();
    Relation<BigInteger> right = event.children.get(1).relation();
    Option<Tuple> common = left.supp().find(row -> right.memb(row).signum() > 0);
    boolean except = set.operator() == SetOperator.EXCEPT;
    return common.map(
        row -> {
          boolean hasNull = Vector.range(0, row.arity()).exists(i -> Value.at(row, i).isNull());
          return instead(
              event,
              except ? left : event.relation().sel(other -> !other.equals(row)),
              hasNull ? 4 : 1,
              "%s %s %s, which is on both of its sides%s",
              set.operator(),
              except ? "removes" : "keeps",
              Wording.row(row),
              hasNull ? ": it takes two NULLs to be the same" : "");
        });
  }

  private static Option<CandidateCause> padding(Event event) {
    if (!(event.node instanceof Table.OuterJoin)) {
      return Option.none();
    }
    Set<Tuple> pairs =
        event
            .children(Condition.class)
            .filter(on -> on.truth() == Truth.TRUE)
            .map(Event::row)
            .toSet();
    return event
        .relation()
        .supp()
        .find(row -> !pairs.contains(row))
        .map(
            row ->
                instead(
                    event,
                    event.relation().sel(pairs::contains),
                    4,
                    "a row has no partner, so the outer join pads it with NULLs to %s",
                    Wording.row(row)));
  }

  private static Option<CandidateCause> emptyGroup(Event event) {
    return Option.when(
        event.node instanceof Query.Group group
            && group.keys().isEmpty()
            && event.stage(Stage.SELECTION).supp().isEmpty(),
        () ->
            instead(
                event,
                event.relation().sel(row -> false),
                4,
                "an aggregate without GROUP BY gives a row, %s, even when it has no rows to read",
                Wording.row(event.relation().supp().head())));
  }

  private static Option<CandidateCause> merging(Event event) {
    if (!(event.node instanceof Query.Group group) || group.keys().isEmpty()) {
      return Option.none();
    }
    BigInteger rows = event.stage(Stage.SELECTION).card();
    Relation<BigInteger> groups = event.relation();
    return Option.when(
        rows.compareTo(groups.card()) > 0,
        () ->
            instead(
                event,
                groups.plus(groups),
                1,
                "rows with the same %s become one group",
                group.keys().map(event.inside()::of).mkString(" and ")));
  }

  private static Option<CandidateCause> cut(Event event) {
    if (!(event.node instanceof Query.Sort sort && sort.cuts())) {
      return Option.none();
    }
    Relation<BigInteger> all =
        event
            .children(Table.class)
            .head()
            .relation()
            .sum(sort.arity(), row -> row.slice(0, sort.arity()));
    return all.minus(event.relation(), Naturals.INSTANCE)
        .supp()
        .headOption()
        .map(
            row ->
                instead(
                    event,
                    all,
                    3,
                    "%s cuts off %s",
                    sort.limit().isDefined() ? "LIMIT" : "OFFSET",
                    Wording.row(row)));
  }

  private static Option<CandidateCause> copies(Event event) {
    boolean union =
        event.node instanceof Query.SetOperation set && set.operator() == SetOperator.UNION;
    if (!union && Subtrees.boundBy(event.node).size() < 2) {
      return Option.none();
    }
    Relation<BigInteger> rows = event.relation();
    return repeated(rows)
        .map(
            row ->
                instead(
                    event,
                    rows.flat(Naturals.INSTANCE),
                    2,
                    "%s gives %s copies of %s",
                    union ? "UNION ALL" : "the join",
                    rows.memb(row),
                    Wording.row(row)));
  }

  private static Option<Tuple> repeated(Relation<BigInteger> rows) {
    return rows.supp().find(row -> rows.memb(row).compareTo(BigInteger.ONE) > 0);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static CandidateCause instead(
      Event event, Relation<BigInteger> otherwise, int surprise, String format, Object... parts) {
    return new CandidateCause(
        event, Either.right(otherwise), surprise, () -> format.formatted(parts));
  }
}
