package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** DISTINCT ON, WITH TIES and a LIMIT that is a parameter: each keeps rows by a window function. */
final class TopRows {
  private TopRows() {}

  /** In each group of rows that agree on some columns, one that comes first. */
  static Query firstOfEach(Binding rows, Seq<Term> partition, Seq<SortKey> order) {
    Seq<Seq<Term.Attribute>> columns = partition.map(Nodes::freeAttributes);
    Seq<Seq<Term.Attribute>> sorted = order.map(key -> Nodes.freeAttributes(key.term()));
    Seq<Seq<Term.Attribute>> leading = sorted.takeWhile(columns::contains);
    if (leading.size() < sorted.size() && !leading.containsAll(columns)) {
      throw Rejection.invalid("ORDER BY must begin with the expressions of DISTINCT ON");
    }
    return numbered(
        atMost(1), Positional.Kind.ROW_NUMBER, rows, partition, order.drop(leading.size()));
  }

  /** The first rows, and all that tie with the last of them. */
  static Query withTies(Binding rows, long count, Seq<SortKey> order) {
    if (order.isEmpty()) {
      throw Rejection.invalid("WITH TIES needs an ORDER BY");
    }
    return numbered(atMost(count), Positional.Kind.RANK, rows, Vector.empty(), order);
  }

  /** Some rows after some others, where the two counts read no table that is in scope. */
  static Query page(Binding rows, Option<Term> skip, Option<Term> count, Seq<SortKey> order) {
    Option<Term> last = count.map(it -> skip.fold(() -> it, first -> Arithmetic.ADD.of(first, it)));
    return numbered(
        number ->
            Condition.all(
                skip.map(it -> Comparison.GREATER.on(number, it))
                    .toVector()
                    .appendAll(last.map(it -> Comparison.AT_MOST.on(number, it)))),
        Positional.Kind.ROW_NUMBER,
        rows,
        Vector.empty(),
        order);
  }

  private static Function<Term, Condition> atMost(long most) {
    return number -> Comparison.AT_MOST.on(number, Typed.of(most).term());
  }

  private static Query numbered(
      Function<Term, Condition> kept,
      Positional.Kind numbering,
      Binding rows,
      Seq<Term> partition,
      Seq<SortKey> order) {
    WindowCall call =
        new WindowCall(new Positional(numbering, Vector.empty()), partition, order, Frame.RUNNING);
    Binding input = new Binding(rows.table(), rows.alias(), Binding.numbered("c", rows.arity()));
    Binding numbered = Binding.of(new Query.Window(input, Vector.of(call)), "w");
    Seq<Term> columns = numbered.attributes(0);
    return new Query.Select(
        Quantifier.ALL,
        columns.init().zipWith(rows.names(), Item::new),
        Vector.of(numbered),
        kept.apply(columns.last()));
  }
}
