package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Window functions: each call in turn appends its value to every row. */
record Windows<B, K>(Interpretation<B, K> meaning, Environment<K> outer) {
  Relation<K> of(Query.Window window) {
    Seq<Tuple> rows =
        meaning.annotations().listed(meaning.table(window.input(), outer), "a window");
    // Calls with one partition and one order must see the rows that tie in the same order.
    Seq<Seq<WindowCall>> sorts =
        window
            .calls()
            .groupBy(call -> Vector.of(call.partition(), call.order()))
            .values()
            .map(Vector::ofAll);
    Seq<WindowCall> computed = sorts.flatMap(calls -> calls);
    int arity = window.input().arity();
    return meaning
        .model()
        .ofTuples(window.arity(), sorts.foldLeft(rows, this::extend))
        .sum(
            window.arity(),
            row ->
                row.slice(0, arity)
                    .concat(
                        Tuple.ofAll(
                            window.calls().map(call -> row.get(arity + computed.indexOf(call))))));
  }

  private Seq<Tuple> extend(Seq<Tuple> rows, Seq<WindowCall> calls) {
    WindowCall first = calls.head();
    Seq<Term> keys = first.order().map(SortKey::term);
    UnaryOperator<Tuple> keyOf = row -> meaning.terms(keys, outer.push(row));
    Ties ties =
        new Ties(
            meaning.choices(),
            Choices.Kind.WINDOW_ORDER,
            first,
            meaning.situation(rows, first.partition().appendAll(keys), outer::push));
    return rows.groupBy(row -> meaning.terms(first.partition(), outer.push(row)))
        .values()
        .toVector()
        .flatMap(
            members -> {
              Seq<Seq<Tuple>> groups = Ties.groups(members, keyOf, first.order());
              Partition partition =
                  new Partition(
                      calls.exists(WindowCall::seesTies) ? groups.map(ties::arrange) : groups,
                      keyOf);
              return partition
                  .rows()
                  .zipWithIndex(
                      (row, at) ->
                          row.concat(Tuple.ofAll(calls.map(call -> value(call, partition, at)))));
            });
  }

  private Value value(WindowCall call, Partition partition, int at) {
    if (call.function() instanceof Aggregate aggregate) {
      int arity = partition.rows().head().arity();
      return new Aggregation<>(meaning, outer::push)
          .of(aggregate, meaning.model().ofTuples(arity, partition.frame(call, at)));
    }
    Positional function = (Positional) call.function();
    IntFunction<Value> argument =
        i -> meaning.term(function.arguments().get(i), outer.push(partition.rows().get(at)));
    Function<Tuple, Value> valueOf =
        row -> meaning.term(function.arguments().head(), outer.push(row));
    Value none = Value.nullOf(function.type());
    return switch (function.kind()) {
      case ROW_NUMBER -> Value.of(at + 1L);
      case RANK -> Value.of(partition.rowsBeforeGroupOf(at) + 1L);
      case DENSE_RANK -> Value.of(partition.groupOf(at) + 1L);
      case NTILE ->
          argument.apply(0).isNull()
              ? none
              : Value.of(partition.bucket(at, positive(argument.apply(0))));
      case LEAD ->
          argument.apply(1).isNull()
              ? none
              : nth(partition.rows(), at + Numbers.whole(argument.apply(1)))
                  .map(valueOf)
                  .getOrElse(() -> argument.apply(2));
      case NTH_VALUE ->
          argument.apply(1).isNull()
              ? none
              : nth(partition.frame(call, at), positive(argument.apply(1)) - 1)
                  .map(valueOf)
                  .getOrElse(none);
      case LAST_VALUE -> partition.frame(call, at).lastOption().map(valueOf).getOrElse(none);
    };
  }

  private static Option<Tuple> nth(Seq<Tuple> rows, long index) {
    return Option.when(index >= 0 && index < rows.size(), () -> rows.get((int) index));
  }

  private static long positive(Value count) {
    if (Numbers.whole(count) <= 0) {
      throw new EvaluationException("the count given to a window function must be positive");
    }
    return Numbers.whole(count);
  }
}
