package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlKind;

/** Gathers the window calls over one input, each of which becomes a further column of it. */
final class RelWindows {
  private final Binding input;
  private final List<WindowCall> calls = new ArrayList<>();

  /** What stands in OVER. */
  private record Over(Seq<Term> partition, Seq<SortKey> order, Frame frame) {}

  RelWindows(Binding input) {
    this.input = input;
  }

  /** The input with the columns of the calls so far. */
  Binding rows() {
    return calls.isEmpty() ? input : Bindings.of(new Query.Window(input, Vector.ofAll(calls)));
  }

  /** The operator, whose references past the input's columns are to its constants. */
  Binding of(Window window, RexContext context) {
    Seq<Term> row = context.row();
    Expressions expressions =
        new Expressions(
            context.withRow(row.appendAll(new Expressions(context).terms(window.constants))));
    Seq<Term> terms = row;
    for (Window.Group group : window.groups) {
      Over over =
          new Over(
              Vector.ofAll(group.keys).map(row::get),
              RelOperators.sortKeys(group.orderKeys.getFieldCollations(), row),
              frame(group.isRows, group.lowerBound, group.upperBound, group.exclude, expressions));
      for (Window.RexWinAggCall call : group.aggCalls) {
        terms = terms.append(call(call, call.distinct, call.ignoreNulls, over, expressions));
      }
    }
    return Bindings.select(terms, Condition.TRUE, rows());
  }

  Term of(RexOver call, Expressions expressions) {
    RexWindow window = call.getWindow();
    Over over =
        new Over(
            expressions.terms(window.partitionKeys),
            Vector.ofAll(window.orderKeys)
                .map(
                    key ->
                        RelOperators.sortKey(
                            expressions.term(key.getKey()),
                            key.getDirection(),
                            key.getNullDirection())),
            frame(
                window.isRows(),
                window.getLowerBound(),
                window.getUpperBound(),
                window.getExclude(),
                expressions));
    return call(call, call.isDistinct(), call.ignoreNulls(), over, expressions);
  }

  private Term call(
      RexCall call, boolean distinct, boolean ignoresNulls, Over over, Expressions expressions) {
    if (ignoresNulls) {
      throw Rejection.unsupported("IGNORE NULLS");
    }
    Seq<Term> arguments = expressions.terms(call.getOperands());
    Term one = Typed.of(1).term();
    Over unframed = new Over(over.partition, over.order, Frame.RUNNING);
    return switch (call.getKind()) {
      case ROW_NUMBER, RANK, DENSE_RANK, NTILE ->
          column(
              new Positional(Positional.Kind.valueOf(call.getKind().name()), arguments), unframed);
      case LEAD, LAG -> {
        Typed distance = Typed.of(arguments.drop(1).getOrElse(one));
        Seq<Term> all =
            Vector.of(
                RelTypes.widened(arguments.head(), call.getType()),
                (call.getKind() == SqlKind.LAG ? Typed.call(Arithmetic.NEGATE, distance) : distance)
                    .term(),
                RelTypes.widened(arguments.drop(2).getOrElse(Typed.NULL.term()), call.getType()));
        yield column(new Positional(Positional.Kind.LEAD, all), unframed);
      }
      case FIRST_VALUE, NTH_VALUE ->
          column(new Positional(Positional.Kind.NTH_VALUE, arguments.append(one).take(2)), over);
      case LAST_VALUE -> column(new Positional(Positional.Kind.LAST_VALUE, arguments), over);
      default ->
          new RelAggregates(
                  RelAggregates.quantifier(distinct), Condition.TRUE, it -> column(it, over))
              .of(call.getOperator(), arguments, call.getType());
    };
  }

  private Term column(Analytic function, Over over) {

    if (Orders.subtractsKeys(over.frame) && over.order.size() != 1) {
      throw Rejection.invalid(
          "a RANGE frame with a distance has " + over.order.size() + " sort keys");
    }
    WindowCall call = new WindowCall(function, over.partition, over.order, over.frame);
    if (!calls.contains(call)) {
      calls.add(call);
    }
    return new Term.Attribute(0, input.arity() + calls.indexOf(call), function.type());
  }

  private static Frame frame(
      boolean inRows,
      RexWindowBound lower,
      RexWindowBound upper,
      RexWindowExclusion exclusion,
      Expressions expressions) {
    if (exclusion != RexWindowExclusion.EXCLUDE_NO_OTHER) {
      throw Rejection.unsupported("EXCLUDE in a frame");
    }
    return new Frame(
        inRows ? Frame.Unit.ROWS : Frame.Unit.RANGE,
        bound(lower, expressions),
        bound(upper, expressions));
  }

  private static Option<BigDecimal> bound(RexWindowBound bound, Expressions expressions) {
    RexNode offset = bound.getOffset();
    if (offset == null) {
      return Option.when(bound.isCurrentRow(), BigDecimal.ZERO);
    }
    if (expressions.term(offset) instanceof Term.Constant constant
        && constant.value() instanceof Value.Numeric distance) {
      return Option.of(bound.isPreceding() ? distance.exact().negate() : distance.exact());
    }
    throw Rejection.unsupported("a frame that is bounded by " + offset);
  }
}
