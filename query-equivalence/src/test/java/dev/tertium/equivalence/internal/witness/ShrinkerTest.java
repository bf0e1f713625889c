package dev.tertium.equivalence.internal.witness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ShrinkerTest {
  /**
   * The property is that the cells compare as they did, so one can fall only with or after others.
   */
  @Property(seed = "1", tries = 100)
  void valuesFallToTheirRanks(@ForAll @Size(5) List<@IntRange(min = 1, max = 9) Integer> cells) {
    Draft start = new Draft(layout());
    start.rows(0).add(Tuple.tabulate(5, i -> Value.of(cells.get(i))));
    Seq<Integer> distinct = Vector.ofAll(cells).distinct().sorted();
    Tuple ranks = Tuple.tabulate(5, i -> Value.of(1 + distinct.indexOf(cells.get(i))));
    Predicate<Draft> keeps =
        draft -> draft.size() == 1 && order(draft.rows(0).get(0)).equals(order(ranks));
    assertThat(new Shrinker(start, keeps).shrink().rows(0).toList()).isEqualTo(List.of(ranks));
  }

  private static Seq<Integer> order(Tuple row) {
    return Vector.tabulate(row.arity(), i -> Value.at(row, i))
        .crossProduct()
        .map(it -> Integer.signum(it._1.compareTo(it._2)))
        .toVector();
  }

  private static DraftLayout layout() {
    Sql sql = Sql.of(Dialect.POSTGRES);
    Schema schema =
        sql.schema(Source.of("CREATE TABLE t (a INT, b INT, c INT, d INT, e INT)")).get();
    Query all = sql.query(schema, Source.of("SELECT * FROM t")).get();
    return new DraftLayout(new Problem(schema, all, all, Logic.THREE_VALUED, RowOrder.IGNORED));
  }
}
