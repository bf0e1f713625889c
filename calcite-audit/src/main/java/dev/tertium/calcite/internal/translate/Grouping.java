package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/** One grouping set of an Aggregate. The operator is the UNION ALL of these. */
final class Grouping {
  private final ImmutableBitSet keys;
  private final RexContext row;
  private final List<Aggregate> aggregates = new ArrayList<>();

  /** How many earlier sets have the same keys: the value of GROUP_ID. */
  private final int repeats;

  private Grouping(ImmutableBitSet keys, int repeats, RexContext row) {
    this.keys = keys;
    this.repeats = repeats;
    this.row = row;
  }

  static Binding of(org.apache.calcite.rel.core.Aggregate node, Binding input, RexContext outer) {
    Seq<AggregateCall> calls = Vector.ofAll(node.getAggCallList());
    Seq<ImmutableBitSet> sets = Vector.ofAll(node.getGroupSets());
    if (sets.equals(Vector.of(ImmutableBitSet.of())) && calls.forAll(Grouping::isScalarSubquery)) {
      return Bindings.select(
          calls.map(call -> scalarSubquery(input, call.getArgList().get(0))), Condition.TRUE);
    }
    return Bindings.setOperation(
        SetOperator.UNION,
        Quantifier.ALL,
        sets.zipWithIndex(
            (keys, i) ->
                new Grouping(keys, sets.take(i).count(keys::equals), outer.inside(input))
                    .rows(node.getGroupSet(), calls, input)));
  }

  private static boolean isScalarSubquery(AggregateCall call) {
    return call.getAggregation().getKind() == SqlKind.SINGLE_VALUE
        && !call.hasFilter()
        && !call.isDistinct();
  }

  private static Term scalarSubquery(Binding input, int column) {
    Seq<Term> value = Vector.of(input.attributes(0).get(column));
    return new Term.Scalar(Bindings.query(Bindings.select(value, Condition.TRUE, input)));
  }

  private Binding rows(ImmutableBitSet allKeys, Seq<AggregateCall> calls, Binding input) {
    Seq<Term> terms = Vector.ofAll(allKeys).map(this::key).appendAll(calls.map(this::call));
    Query groups =
        new Query.Group(
            Vector.ofAll(keys).map(row.row()::get),
            Vector.ofAll(aggregates),
            Vector.of(input),
            Condition.TRUE);
    return Bindings.select(terms, Condition.TRUE, Bindings.of(groups));
  }

  private Term key(int column) {
    SqlType type = row.row().get(column).type();
    return keys.get(column)
        ? new Term.Attribute(0, keys.indexOf(column), type)
        : new Term.Constant(Value.nullOf(type));
  }

  private Term call(AggregateCall call) {
    if (call.distinctKeys != null) {
      throw Rejection.unsupported("WITHIN DISTINCT");
    }
    Seq<Integer> columns = Vector.ofAll(call.getArgList());
    Condition filter =
        call.hasFilter() ? Expressions.holds(row.row().get(call.filterArg)) : Condition.TRUE;
    return switch (call.getAggregation().getKind()) {
      case GROUPING ->
          unfiltered(
              call,
              Typed.of(columns.foldLeft(0L, (bits, it) -> 2 * bits + (keys.get(it) ? 0 : 1)))
                  .term());
      case GROUP_ID -> unfiltered(call, Typed.of(repeats).term());
      case LITERAL_AGG ->
          unfiltered(call, new Expressions(row.withRow(Vector.empty())).term(call.rexList.get(0)));
      default ->
          new RelAggregates(RelAggregates.quantifier(call.isDistinct()), filter, this::column)
              .of(call.getAggregation(), columns.map(row.row()::get), call.getType());
    };
  }

  private static Term unfiltered(AggregateCall call, Term constant) {
    if (call.hasFilter()) {
      throw Rejection.unsupported(call.getAggregation() + " with FILTER");
    }
    return constant;
  }

  private Term column(Aggregate aggregate) {
    if (!aggregates.contains(aggregate)) {
      aggregates.add(aggregate);
    }
    return new Term.Attribute(
        0, keys.cardinality() + aggregates.indexOf(aggregate), aggregate.type());
  }
}
