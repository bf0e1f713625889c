package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.math.BigDecimal;
import org.apache.calcite.adapter.enumerable.EnumerableBatchNestedLoopJoin;
import org.apache.calcite.adapter.enumerable.EnumerableInterpreter;
import org.apache.calcite.adapter.enumerable.EnumerableLimit;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.Converter;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Exchange;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.rules.HyperGraph;
import org.apache.calcite.rel.rules.MultiJoin;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.jspecify.annotations.Nullable;

/** Each relational operator as a table in Γ. */
final class RelOperators {
  private RelOperators() {}

  static Binding of(RelTree plan, RexContext context) {
    RelNode node = plan.node();
    if (context.depth() == 0 && context.translation().generalises(node)) {
      return context.translation().anyRows(node);
    }
    if (!(node instanceof RelSubset) && plan.inputs().size() != node.getInputs().size()) {
      throw Rejection.unsupported("a plan that is its own input");
    }
    if (node instanceof Correlate correlate) {
      return BinaryJoins.correlate(correlate, plan.inputs().head(), plan.inputs().last(), context);
    }
    // The right input of this join reads a batch of the left one's rows.
    if (node instanceof EnumerableBatchNestedLoopJoin) {
      throw unknown(node);
    }
    Seq<Binding> inputs = plan.inputs().map(input -> of(input, context));
    if (node instanceof TableScan scan) {
      // Any other attribute is work that an adapter has pushed into the scan.
      if (plan.attributes().size() > 1 || !scan.getRowType().equals(scan.getTable().getRowType())) {
        throw unknown(node);
      }
      return context.translation().table(scan.getTable());
    } else if (node instanceof Values values) {
      return values(values, context);
    } else if (node instanceof SetOp operation) {
      return setOperation(operation, inputs);
    } else if (node instanceof Join join) {
      return BinaryJoins.join(join, inputs.head(), inputs.last(), context);
    } else if (node instanceof MultiJoin join) {
      return MultiwayJoins.of(join, inputs, context);
    } else if (node instanceof HyperGraph graph) {
      return MultiwayJoins.of(graph, inputs, context);
    } else if (inputs.size() == 1) {
      return unary(node, inputs.head(), context);
    }
    throw unknown(node);
  }

  private static Binding unary(RelNode node, Binding input, RexContext outer) {
    RexContext row = outer.inside(input).binding(node.getVariablesSet());
    if (node instanceof Filter filter) {
      return calc(input, row, Option.none(), Option.of(filter.getCondition()));
    } else if (node instanceof Project project) {
      return calc(
          input,
          project.getVariablesSet().isEmpty() ? row.bindingTheRest() : row,
          Option.of(Vector.ofAll(project.getProjects())),
          Option.none());
    } else if (node instanceof Calc calc) {
      RexProgram program = calc.getProgram();
      return calc(
          input,
          row,
          Option.of(Vector.ofAll(program.getProjectList()).map(program::expandLocalRef)),
          Option.of(program.getCondition()).map(program::expandLocalRef));
    } else if (node instanceof Aggregate aggregate) {
      return Grouping.of(aggregate, input, outer);
    } else if (node instanceof Window window) {
      return new RelWindows(input).of(window, row);
    } else if (node instanceof Sort sort) {
      return sort(
          input, Vector.ofAll(sort.getCollation().getFieldCollations()), sort.offset, sort.fetch);
    } else if (node instanceof EnumerableLimit limit) {
      return sort(input, Vector.empty(), limit.offset, limit.fetch);
    } else if (node instanceof RelSubset set) {
      return sort(input, RelTree.keys(set), null, null);
    } else if (node instanceof Exchange
        || node instanceof Converter
        || node instanceof EnumerableInterpreter) {
      return input;
    }
    throw unknown(node);
  }

  /** A projection of a filter. The windows of both see every row of the input. */
  private static Binding calc(
      Binding input, RexContext row, Option<Seq<RexNode>> items, Option<RexNode> condition) {
    RelWindows windows = new RelWindows(input);
    Expressions expressions = new Expressions(row, Option.of(windows));
    Seq<Term> terms = items.map(expressions::terms).getOrElse(row.row());
    Condition where = condition.map(expressions::condition).getOrElse(Condition.TRUE);
    return Bindings.select(terms, where, windows.rows());
  }

  private static Binding values(Values values, RexContext context) {
    Seq<RelDataType> types = types(values);
    Expressions expressions = new Expressions(context);
    Seq<Seq<Term>> rows =
        Vector.ofAll(values.getTuples())
            .map(row -> expressions.terms(row).zipWith(types, RelTypes::widened));
    return rows.isEmpty()
        ? Bindings.select(types.map(RelTypes::nullOf), Condition.FALSE)
        : Bindings.of(new Query.Values(Binding.numbered("c", types.size()), rows));
  }

  private static Binding setOperation(SetOp operation, Seq<Binding> inputs) {
    return Bindings.setOperation(
        SetOperator.valueOf(operation.kind.name()),
        operation.all ? Quantifier.ALL : Quantifier.DISTINCT,
        inputs.map(
            input -> {
              Seq<Term> terms = input.attributes(0).zipWith(types(operation), RelTypes::widened);
              return terms.equals(input.attributes(0))
                  ? input
                  : Bindings.select(terms, Condition.TRUE, input);
            }));
  }

  /** A limit without keys keeps the first rows in the order that its input has. */
  private static Binding sort(
      Binding input,
      Seq<RelFieldCollation> keys,
      @Nullable RexNode offset,
      @Nullable RexNode fetch) {
    Option<Query.Sort> given =
        keys.isEmpty() ? Bindings.ordered(input).map(Bindings::uncut) : Option.none();
    return Bindings.of(
        new Query.Sort(
            given.map(Query.Sort::input).getOrElse(input),
            given.map(Query.Sort::keys).getOrElse(() -> sortKeys(keys, input.attributes(0))),
            Option.of(offset).map(RelOperators::count).getOrElse(0L),
            Option.of(fetch).map(RelOperators::count),
            input.arity()));
  }

  static Seq<SortKey> sortKeys(Iterable<RelFieldCollation> keys, Seq<Term> row) {
    return Vector.ofAll(keys)
        .map(key -> sortKey(row.get(key.getFieldIndex()), key.direction, key.nullDirection));
  }

  static SortKey sortKey(
      Term term, RelFieldCollation.Direction direction, RelFieldCollation.NullDirection nulls) {
    if (direction == RelFieldCollation.Direction.CLUSTERED) {
      throw Rejection.unsupported("a clustered order");
    }
    boolean first =
        nulls == RelFieldCollation.NullDirection.UNSPECIFIED
            ? direction.isDescending()
            : nulls == RelFieldCollation.NullDirection.FIRST;
    return new SortKey(
        term,
        direction.isDescending() ? SortKey.Direction.DESC : SortKey.Direction.ASC,
        first ? SortKey.NullOrder.FIRST : SortKey.NullOrder.LAST);
  }

  private static long count(RexNode count) {
    return Try.of(
            () -> new BigDecimal(String.valueOf(((RexLiteral) count).getValue())).longValueExact())
        .filter(rows -> rows >= 0)
        .getOrElseThrow(() -> Rejection.unsupported("the limit or offset " + count));
  }

  private static Seq<RelDataType> types(RelNode node) {
    return Vector.ofAll(RelOptUtil.getFieldTypeList(node.getRowType()));
  }

  private static Rejection unknown(RelNode node) {
    return Rejection.unsupported("the operator " + node.getRelTypeName());
  }
}
