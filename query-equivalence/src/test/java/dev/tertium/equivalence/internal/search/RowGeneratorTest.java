package dev.tertium.equivalence.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Which columns get more than one value. */
class RowGeneratorTest {
  private static final Sql SQL = Sql.of(Dialect.MARIADB);
  private static final Schema SCHEMA =
      SQL.schema(
              Source.of(
                  """
      CREATE TABLE parent (id INT PRIMARY KEY, code INT UNIQUE, note INT);
      CREATE TABLE child (code INT REFERENCES parent (code), shown INT, tested INT, checked INT CHECK (checked > 5), note INT)
      """))
          .get();

  @Test
  void thoseThatAreReadOrConstrained() {
    Query query = SQL.query(SCHEMA, Source.of("SELECT shown FROM child WHERE tested > 0")).get();
    assertThat(varied(query, "child")).containsExactly("code", "shown", "tested", "checked");
    assertThat(varied(query, "parent")).containsExactly("id", "code");
  }

  @Test
  void allThatAStarReads() {
    Query distinct =
        new Query.SelectStar(
            Quantifier.DISTINCT, Vector.of(SCHEMA.table("parent").get().binding()), Condition.TRUE);
    Query counted =
        new Query.Select(
            Quantifier.ALL, Vector.empty(), Vector.of(Binding.of(distinct, "d")), Condition.TRUE);
    assertThat(varied(counted, "parent")).containsExactly("id", "code", "note");
  }

  private static Seq<String> varied(Query query, String name) {
    Problem problem = new Problem(SCHEMA, query, query, Logic.THREE_VALUED, RowOrder.IGNORED);
    DraftLayout layout = new DraftLayout(problem);
    RowGenerator generator =
        new RowGenerator(
            layout,
            new SearchHints(problem, layout.tables(), Deadline.after(Duration.ofMinutes(1))));
    SplittableRandom random = new SplittableRandom(1);
    Seq<Tuple> rows =
        Vector.fill(
            50,
            () ->
                generator.draw(
                    layout.number(name),
                    SearchStrategy.draw(random, SearchStrategy.Spelling.UNIFORM)));
    Seq<String> names = SCHEMA.table(name).get().binding().names();
    return names.filter(
        column -> rows.distinctBy(row -> row.get(names.indexOf(column))).size() > 1);
  }
}
