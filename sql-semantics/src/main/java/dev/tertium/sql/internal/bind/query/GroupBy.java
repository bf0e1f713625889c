package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.GroupByContext;
import dev.tertium.sql.internal.parse.SqlParser.GroupingElementContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;

/** A GROUP BY clause as its grouping sets. A plain one has a single set. */
public record GroupBy(Seq<Seq<Typed>> sets) {
  /** Aggregation without GROUP BY: all rows are one group. */
  static final GroupBy NOTHING = new GroupBy(Vector.of(Vector.empty()));

  /** PostgreSQL's own limit. */
  private static final int MOST_SETS = 4096;

  static GroupBy of(
      GroupByContext clause, Function<ParserRuleContext, Seq<Typed>> key, Profile profile) {
    GroupBy all =
        Vector.ofAll(clause.groupingElement())
            .map(element -> of(element, key))
            .reduceLeft(GroupBy::times);
    if (clause.ROLLUP() != null && all.keys().size() < all.sets.head().size()) {
      throw Rejection.unsupported("a key twice in WITH ROLLUP");
    }
    if (clause.ROLLUP() != null
        && all.keys().exists(it -> !profile.comparisons.amongPeers(it).equals(it))) {
      throw Rejection.unsupported("a key of this type in WITH ROLLUP");
    }
    if (clause.ROLLUP() != null && !profile.follows(Convention.ROLLUP_NEEDS_ROWS)) {
      return rollup(all.keys().map(Vector::of));
    }
    if (clause.ROLLUP() != null) {
      // There is no grand total of no rows, so the last set has a constant key.
      return new GroupBy(
          rollup(all.keys().map(Vector::of))
              .sets
              .init()
              .append(Vector.of(Typed.nullOf(Shape.of(SqlType.INTEGER)))));
    }
    boolean distinct = clause.quantifier() != null && clause.quantifier().DISTINCT() != null;
    return distinct ? new GroupBy(all.sets.distinctBy(Seq::toSet)) : all;
  }

  /** Every key of any set. */
  Seq<Typed> keys() {
    return sets.flatMap(set -> set).distinctBy(Typed::term);
  }

  private static GroupBy of(
      GroupingElementContext element, Function<ParserRuleContext, Seq<Typed>> key) {
    if (element.star != null) {
      return new GroupBy(Vector.of(key.apply(element)));
    }
    if (element.SETS() != null) {
      return new GroupBy(
          Vector.ofAll(element.groupingElement()).flatMap(inner -> of(inner, key).sets));
    }
    Seq<Seq<Typed>> units =
        Vector.ofAll(element.expression()).map(unit -> ExpressionBinder.parts(unit).flatMap(key));
    if (element.CUBE() != null) {
      return units.map(unit -> rollup(Vector.of(unit))).reduceLeft(GroupBy::times);
    }
    return element.ROLLUP() != null
        ? rollup(units)
        : new GroupBy(Vector.of(units.flatMap(unit -> unit)));
  }

  private static GroupBy rollup(Seq<Seq<Typed>> units) {
    return new GroupBy(
        Vector.rangeClosedBy(units.size(), 0, -1)
            .map(count -> units.take(count).flatMap(unit -> unit)));
  }

  private GroupBy times(GroupBy other) {
    if ((long) sets.size() * other.sets.size() > MOST_SETS) {
      throw Rejection.invalid("there are more than " + MOST_SETS + " grouping sets");
    }
    return new GroupBy(sets.flatMap(set -> other.sets.map(set::appendAll)));
  }
}
