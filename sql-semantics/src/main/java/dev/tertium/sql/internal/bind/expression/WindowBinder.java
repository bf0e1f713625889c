package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.FrameContext;
import dev.tertium.sql.internal.parse.SqlParser.NameContext;
import dev.tertium.sql.internal.parse.SqlParser.NamedWindowContext;
import dev.tertium.sql.internal.parse.SqlParser.OrderByContext;
import dev.tertium.sql.internal.parse.SqlParser.WindowSpecificationContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds {@code f(…) OVER (…)}. */
public final class WindowBinder {
  private final Binder binder;
  private final ExpressionBinder expressions;
  private final CallContext node;
  private final SelectCalls block;

  WindowBinder(ExpressionBinder around, CallContext node) {
    this.binder = around.binder;
    this.expressions = around;
    this.node = node;
    this.block = around.scope.block().getOrElseThrow(WindowBinder::misplaced);
  }

  public static Rejection misplaced() {
    return Rejection.invalid(
            "a window function is allowed only in SELECT and ORDER BY, and not inside another")
        .hinting("compute it in a subquery");
  }

  Typed bind() {
    if (!AggregateBinder.isAggregate(binder, node)
        && (node.star != null
            || node.quantifier() != null
            || node.where() != null
            || node.orderBy() != null)) {
      throw Rejection.uncertain("a clause of an aggregate in " + CallBinder.name(node));
    }
    return bind(Option.none());
  }

  /** The call of a function that the caller makes, given what stands for a column of the window. */
  Typed bind(Function<Function<Analytic, Term>, Typed> function) {
    return bind(Option.of(function));
  }

  private Typed bind(Option<Function<Function<Analytic, Term>, Typed>> own) {
    Seq<WindowSpecificationContext> parts =
        specification(node.over().name(), node.over().windowSpecification(), block.namedWindows);
    ExpressionBinder keys =
        binder.follows(Convention.ALIASES_AFTER_WHERE)
            ? binder.in(expressions.scope.withAliases(Vector.empty(), block.items))
            : expressions;
    Seq<Term> partition =
        parts
            .flatMap(part -> keys.values(part.expression()))
            .map(binder.comparisons::amongPeers)
            .map(binder.comparisons::key);
    Seq<SortKey> order =
        parts
            .flatMap(part -> Option.of(part.orderBy()))
            .flatMap(OrderByContext::sortItem)
            .map(
                item ->
                    keys.sortKey(
                        item, binder.comparisons.amongPeers(sortValue(keys, item.expression()))));
    Option<FrameContext> written = parts.flatMap(part -> Option.of(part.frame())).headOption();
    Frame frame =
        written
            .map(new FrameBinder(expressions)::frame)
            .getOrElse(
                order.isEmpty() || binder.follows(Convention.WHOLE_DEFAULT_FRAME)
                    ? Frame.WHOLE
                    : Frame.RUNNING);
    Seq<SortKey> measured = FrameBinder.measured(order, frame);
    Function<Analytic, Term> column =
        given -> {
          Analytic function = inFrame(inOrder(given, order), frame);
          if (function
              .arguments()
              .appendAll(partition)
              .exists(term -> OpenTables.readBy(term).contains(block.windows.id))) {
            throw misplaced();
          }
          return block.windows.add(
              new WindowCall(function, partition, measured, frame), function.type());
        };
    if (own.isDefined()) {
      return own.get().apply(column);
    }
    if (CallBinder.name(node).equals("percent_rank") || CallBinder.name(node).equals("cume_dist")) {
      return share(partition, order);
    }
    return AggregateBinder.isAggregate(binder, node)
        ? new AggregateBinder(expressions, node).over(column::apply)
        : positional(
            new Call(
                binder.profile,
                CallBinder.name(node),
                expressions.values(node.expression()).map(Typed::rounded)),
            column);
  }

  private Typed sortValue(ExpressionBinder keys, ExpressionContext key) {
    return Option.when(
            binder.follows(Convention.WINDOWS_PREFER_ALIASES)
                && ExpressionBinder.core(key) instanceof ColumnContext,
            key)
        .flatMap(name -> ItemReferences.find(binder, name, block.items))
        .getOrElse(() -> keys.value(key));
  }

  /** PERCENT_RANK is (rank − 1) / (rows − 1), or 0 for one row; CUME_DIST is rows so far / rows. */
  private Typed share(Seq<Term> partition, Seq<SortKey> order) {
    new Call(binder.profile, CallBinder.name(node), expressions.values(node.expression()))
        .exactly(0);
    BiFunction<Analytic, Frame, Typed> column =
        (function, frame) ->
            binder.coercions.to(
                Typed.of(
                    block.windows.add(
                        new WindowCall(function, partition, order, frame), SqlType.INTEGER)),
                SqlType.FLOAT);
    Analytic count = Aggregate.of(AggregateFunction.COUNT);
    Typed rows = column.apply(count, Frame.WHOLE);
    if (CallBinder.name(node).equals("cume_dist")) {
      return Typed.call(Arithmetic.DIVIDE, column.apply(count, Frame.RUNNING), rows);
    }
    Typed one = Typed.of(Value.of(1.0));
    Typed rank = column.apply(new Positional(Positional.Kind.RANK, Vector.empty()), Frame.RUNNING);
    return Typed.call(
        Arithmetic.DIVIDE,
        Typed.call(Arithmetic.SUBTRACT, rank, one),
        Typed.call(Arithmetic.GREATEST, Typed.call(Arithmetic.SUBTRACT, rows, one), one));
  }

  private Analytic inFrame(Analytic function, Frame frame) {
    return binder.follows(Convention.SLIDING_SUMS)
            && !frame.start().equals(Frame.WHOLE.start())
            && function instanceof Aggregate sum
            && sum.function() == AggregateFunction.SUM
            && sum.type() == SqlType.FLOAT
        ? Aggregate.of(AggregateFunction.SUM, Implicit.EXACT_SUMMAND.of(sum.arguments().head()))
        : function;
  }

  /** STRING_AGG reads its frame in the order of the window. */
  private static Analytic inOrder(Analytic function, Seq<SortKey> order) {
    return function instanceof Aggregate aggregate
            && aggregate.function() == AggregateFunction.STRING_AGG
            && aggregate.order().isEmpty()
        ? new Aggregate(aggregate.function(), aggregate.quantifier(), aggregate.arguments(), order)
        : function;
  }

  /** A window's own clauses, then those of the named windows that it builds on. */
  private Seq<WindowSpecificationContext> specification(
      @Nullable NameContext name,
      @Nullable WindowSpecificationContext own,
      Seq<NamedWindowContext> visible) {
    if (own != null) {
      return specification(own.name(), null, visible).prepend(own);
    }
    if (name == null) {
      return Vector.empty();
    }
    NamedWindowContext named =
        visible
            .find(
                window -> binder.names.same(binder.names.of(window.name()), binder.names.of(name)))
            .getOrElseThrow(
                () -> Rejection.invalid("no window \"" + binder.names.of(name) + "\"").at(name));
    return specification(null, named.windowSpecification(), visible.remove(named));
  }

  private Typed positional(Call arguments, Function<Analytic, Term> column) {
    BiFunction<Positional.Kind, Seq<Typed>, Typed> call =
        (kind, values) -> {
          Term term = column.apply(new Positional(kind, values.map(Typed::term)));
          return new Typed(
              term, values.headOption().map(Typed::shape).getOrElse(Shape.bigInteger()));
        };
    return switch (arguments.function()) {
      case "row_number" -> call.apply(Positional.Kind.ROW_NUMBER, arguments.exactly(0).all());
      case "rank" -> call.apply(Positional.Kind.RANK, arguments.exactly(0).all());
      case "dense_rank" -> call.apply(Positional.Kind.DENSE_RANK, arguments.exactly(0).all());
      case "ntile" ->
          call.apply(Positional.Kind.NTILE, Vector.of(buckets(arguments.exactly(1).get(0))));
      case "first_value" ->
          call.apply(Positional.Kind.NTH_VALUE, arguments.exactly(1).all().append(Typed.of(1)));
      case "nth_value" ->
          call.apply(
              Positional.Kind.NTH_VALUE, arguments.exactly(2).all().update(1, this::integer));
      case "last_value" -> call.apply(Positional.Kind.LAST_VALUE, arguments.exactly(1).all());
      case "lead", "lag" -> {
        Typed distance = integer(arguments.between(1, 3).or(1, Typed.of(1)));
        if (binder.follows(Convention.FORWARD_DISTANCES)
            && !distance.constant().exists(it -> it.compareTo(Value.of(0)) >= 0)) {
          throw Rejection.unsupported("a distance that may be negative");
        }
        Seq<Typed> values =
            binder.coercions.merged(Vector.of(arguments.get(0), arguments.or(2, Typed.NULL)));
        yield call.apply(
            Positional.Kind.LEAD,
            values.insert(
                1,
                arguments.function().equals("lag")
                    ? binder.profile.call("-", distance)
                    : distance));
      }
      default -> throw Rejection.unsupported("the window function " + arguments.function());
    };
  }

  private Typed buckets(Typed count) {
    if (count.constant().isEmpty()) {
      throw Rejection.unsupported("a number of buckets that is not constant");
    }
    return integer(count);
  }

  private Typed integer(Typed value) {
    if (value.type() == SqlType.FLOAT) {
      throw Rejection.unsupported("a fraction as a number of rows");
    }
    return binder.coercions.to(value, SqlType.INTEGER);
  }
}
