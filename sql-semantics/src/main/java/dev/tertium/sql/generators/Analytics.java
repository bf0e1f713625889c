package dev.tertium.sql.generators;

import static dev.tertium.sql.generators.Feature.CHOICES;
import static dev.tertium.sql.generators.Feature.NULLS;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.function.Function;

/** The productions for groups, windows and orders. */
record Analytics(Grammar grammar, Decider decider) {
  Query group(GeneratorScope outer) {
    Seq<Binding> from = grammar.tables().from(outer);
    GeneratorScope scope = outer.inside(from);
    Condition where = grammar.conditions().filter(scope);
    // Without keys, the aggregates of no rows are NULL.
    Seq<Term> keys =
        decider.several(
            0, () -> grammar.terms().any(scope.operand()), grammar.given(2, NULLS), 4, 1);
    Seq<Aggregate> aggregates =
        decider.several(
            0, () -> aggregate(grammar.terms().type(scope), scope), keys.isEmpty() ? 0 : 1, 4, 2);
    return new Query.Group(keys, aggregates, from, where);
  }

  /** One aggregate over all rows. */
  Query total(SqlType type, GeneratorScope outer) {
    Seq<Binding> from = grammar.tables().from(outer);
    GeneratorScope scope = outer.inside(from);
    return new Query.Group(
        Vector.empty(),
        Vector.of(aggregate(type, scope)),
        from,
        grammar.conditions().filter(scope));
  }

  /** Two calls that see ties could number the copies of a row differently, so one is the limit. */
  Query window(GeneratorScope outer) {
    Binding input = grammar.tables().any(outer.subquery());
    GeneratorScope scope = outer.inside(input).operand();
    Seq<WindowCall> calls = decider.several(1, () -> call(input, scope), 3, 1);
    return new Query.Window(
        input,
        grammar.has(CHOICES) || calls.count(WindowCall::seesTies) < 2 ? calls : calls.take(1));
  }

  Seq<SortKey> order(GeneratorScope scope) {
    return decider.several(0, () -> key(grammar.terms().any(scope.operand())), 1, 4, 1);
  }

  /** Some keys, followed by enough to settle all ties unless choices are wanted. */
  Seq<SortKey> settled(Seq<SortKey> keys, Seq<Term> deciding) {
    return decider.chance(grammar.given(60, CHOICES))
        ? keys
        : keys.appendAll(deciding.removeAll(keys.map(SortKey::term)).map(this::key));
  }

  private SortKey key(Term term) {
    return new SortKey(
        term, decider.oneOf(SortKey.Direction.values()), decider.oneOf(SortKey.NullOrder.values()));
  }

  private Aggregate aggregate(SqlType type, GeneratorScope scope) {
    Aggregate plain = unordered(type, scope.operand());
    Term argument = plain.arguments().getOrElse(() -> integer(1));
    Seq<Term> first = Vector.of(argument);
    Quantifier quantifier = plain.arguments().isEmpty() ? Quantifier.ALL : grammar.quantifier(20);
    return decider
        .<Aggregate>alternatives("aggregate")
        .or(
            10,
            () -> new Aggregate(plain.function(), quantifier, plain.arguments(), Vector.empty()))
        .or(
            argument.type() == type ? 1 : 0,
            () ->
                new Aggregate(
                    AggregateFunction.ANY_VALUE,
                    Quantifier.ALL,
                    first,
                    settled(order(scope), first)))
        .or(
            type == SqlType.TEXT ? 5 : 0,
            () ->
                new Aggregate(
                    AggregateFunction.STRING_AGG,
                    quantifier,
                    first.append(new Term.Constant(Value.of(","))),
                    settled(quantifier == Quantifier.ALL ? order(scope) : Vector.empty(), first)))
        .pick();
  }

  private Aggregate unordered(SqlType type, GeneratorScope scope) {
    Function<AggregateFunction, Aggregate> of =
        f -> Aggregate.of(f, grammar.terms().of(type, scope));
    int integer = type == SqlType.INTEGER ? 1 : 0;
    return decider
        .<Aggregate>operators("function")
        .or(3 * integer, () -> Aggregate.of(AggregateFunction.COUNT))
        .or(3 * integer, () -> Aggregate.of(AggregateFunction.COUNT, grammar.terms().any(scope)))
        .or(4, () -> of.apply(decider.oneOf(AggregateFunction.MIN, AggregateFunction.MAX)))
        .or(type.isNumeric() ? 4 : 0, () -> of.apply(AggregateFunction.SUM))
        .or(
            integer,
            () -> of.apply(decider.oneOf(AggregateFunction.BIT_AND, AggregateFunction.BIT_OR)))
        .pick();
  }

  private WindowCall call(Binding input, GeneratorScope scope) {
    Analytic function = analytic(scope);
    Seq<Term> partition = decider.several(0, () -> grammar.terms().any(scope), 3, 2);
    Seq<SortKey> order = order(scope);
    boolean byDifference =
        function instanceof Aggregate
            && order.size() == 1
            && order.head().term().type().isNumeric();
    Frame frame = frame(order.isEmpty() ? 0 : 1, byDifference ? 1 : 0);
    WindowCall call = new WindowCall(function, partition, order, frame);
    return call.seesTies()
        ? new WindowCall(function, partition, settled(order, input.attributes(0)), frame)
        : call;
  }

  private Analytic analytic(GeneratorScope scope) {
    Term value = grammar.terms().any(scope);
    int nulls = grammar.given(1, NULLS);
    return decider
        .<Analytic>operators("analytic")
        .or(
            4,
            () ->
                positional(
                    decider.oneOf(
                        Positional.Kind.RANK,
                        Positional.Kind.DENSE_RANK,
                        Positional.Kind.ROW_NUMBER)))
        .or(1, () -> positional(Positional.Kind.NTILE, integer(decider.oneOf(1, 2, 3))))
        .or(8, () -> unordered(value.type(), scope))
        .or(
            2,
            () ->
                positional(
                    Positional.Kind.LEAD,
                    value,
                    integer(decider.oneOf(1, -1, 0, 2, -2)),
                    grammar.terms().of(value.type(), scope)))
        .or(nulls, () -> positional(Positional.Kind.NTH_VALUE, value, integer(decider.oneOf(1, 2))))
        .or(1, () -> positional(Positional.Kind.LAST_VALUE, value))
        .pick();
  }

  private Frame frame(int groupsWeight, int rangeWeight) {
    return decider
        .<Frame>operators("frame")
        .or(2, () -> Frame.RUNNING)
        .or(1, () -> Frame.WHOLE)
        .or(2, () -> bounded(Frame.Unit.ROWS))
        .or(groupsWeight, () -> bounded(Frame.Unit.GROUPS))
        .or(3 * rangeWeight, () -> bounded(Frame.Unit.RANGE))
        .pick();
  }

  /** A frame that leaves out its own row may be empty, and then gives NULL. */
  private Frame bounded(Frame.Unit unit) {
    int shift = decider.chance(grammar.given(30, NULLS)) ? decider.oneOf(1, -1) : 0;
    Function<Integer, Option<BigDecimal>> bound =
        sign ->
            decider.chance(25)
                ? Option.none()
                : Option.of(BigDecimal.valueOf(shift + (long) sign * decider.oneOf(0, 1, 2)));
    return new Frame(unit, bound.apply(-1), bound.apply(1));
  }

  private static Analytic positional(Positional.Kind kind, Term... arguments) {
    return new Positional(kind, Vector.of(arguments));
  }

  private static Term integer(int value) {
    return new Term.Constant(Value.of(value));
  }
}
