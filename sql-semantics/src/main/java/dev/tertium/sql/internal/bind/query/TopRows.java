package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** DISTINCT ON and WITH TIES: each keeps rows by a window function. */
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
    return numbered(1, Positional.Kind.ROW_NUMBER, rows, partition, order.drop(leading.size()));
  }

  /** The first rows, and all that tie with the last of them. */
  static Query withTies(Binding rows, long count, Seq<SortKey> order) {
    if (order.isEmpty()) {
      throw Rejection.invalid("WITH TIES needs an ORDER BY");
    }
    return numbered(count, Positional.Kind.RANK, rows, Vector.empty(), order);
  }

  private static Query numbered(
      long most, Positional.Kind numbering, Binding rows, Seq<Term> partition, Seq<SortKey> order) {
    WindowCall call =
        new WindowCall(new Positional(numbering, Vector.empty()), partition, order, Frame.RUNNING);
    Binding input = new Binding(rows.table(), rows.alias(), Binding.numbered("c", rows.arity()));
    Binding numbered = Binding.of(new Query.Window(input, Vector.of(call)), "w");
    Seq<Term> columns = numbered.attributes(0);
    return new Query.Select(
        Quantifier.ALL,
        columns.init().zipWith(rows.names(), Item::new),
        Vector.of(numbered),
        Comparison.AT_MOST.on(columns.last(), Typed.of(most).term()));
  }
}
