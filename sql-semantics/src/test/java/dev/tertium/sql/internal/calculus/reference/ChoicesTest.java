package dev.tertium.sql.internal.calculus.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Cases;
import dev.tertium.sql.Example;
import dev.tertium.sql.SeededProperties;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The choices give exactly the results that SQL allows. */
class ChoicesTest extends SeededProperties {
  private final Example example =
      Example.of(
          "CREATE TABLE r (k INT, v TEXT); INSERT INTO r VALUES (1, 'a'), (1, 'b'), (1, 'b'), (2, 'c')");

  /**
   * The semantics is a function: of a determinate query nothing is left to choose but the order.
   */
  @Property(tries = 500)
  void lemma3(@ForAll("samples") Sample sample) {
    Interpretation<Truth, BigInteger> meaning =
        Interpretation.ofBags(Sem3.INSTANCE, sample.database());
    Database reversed =
        sample
            .schema()
            .tables()
            .map(TableDefinition::name)
            .foldLeft(
                sample.database(),
                (rows, table) -> rows.with(table, rows.rows(table).toReversed()));
    List<Choices.Choice> asked = new ArrayList<>();
    Choices last = (choice, alternatives) -> asked.add(choice) ? alternatives - 1 : 0;
    assertThat(Interpretation.ofBags(Sem3.INSTANCE, reversed).choosing(last).query(sample.query()))
        .isEqualTo(meaning.query(sample.query()));
    cover(50, "rows", !meaning.query(sample.query()).supp().isEmpty());
    assertThat(asked).isEmpty();
  }

  @Test
  void aLimitKeepsAnyOfTheRowsThatTie() {
    assertThat(bags("SELECT v FROM r ORDER BY k LIMIT 1", Choices.Kind.LIMIT))
        .containsExactly("('a')", "('b')");
    assertThat(bags("SELECT v FROM r ORDER BY k LIMIT 2", Choices.Kind.LIMIT))
        .containsExactly("('a') ('b')", "('b') ('b')");
    assertThat(bags("SELECT v FROM r ORDER BY k OFFSET 2", Choices.Kind.LIMIT))
        .containsExactly("('a') ('c')", "('b') ('c')");
    assertThat(bags("SELECT v FROM r ORDER BY k LIMIT 3")).containsExactly("('a') ('b') ('b')");
    assertThat(bags("SELECT k FROM r ORDER BY k LIMIT 2")).containsExactly("(1) (1)");
  }

  @Test
  void rowsThatTieComeInAnyOrder() {
    Function<String, Set<String>> sequences =
        sql ->
            all(
                meaning -> meaning.sequence(example.query(sql)).map(row -> row.get(0)).mkString(),
                Choices.Kind.RESULT_ORDER);
    assertThat(sequences.apply("SELECT v FROM r ORDER BY k"))
        .containsExactly("abbc", "babc", "bbac");
    assertThat(sequences.apply("SELECT DISTINCT k FROM r")).containsExactly("12", "21");
  }

  @Test
  void aWindowNumbersTiesInAnyOrderButInOneForAllItsCalls() {
    assertThat(
            bags(
                "SELECT n, m FROM (SELECT v, ROW_NUMBER() OVER o AS n, COUNT(*) OVER (o ROWS 9 PRECEDING) AS m FROM r WINDOW o AS (ORDER BY k)) t WHERE v = 'a'",
                Choices.Kind.WINDOW_ORDER))
        .containsExactly("(1, 1)", "(2, 2)", "(3, 3)");
    assertThat(bags("SELECT DISTINCT RANK() OVER (ORDER BY k), COUNT(v) OVER (ORDER BY k) FROM r"))
        .containsExactly("(1, 3) (4, 4)");
  }

  @Test
  void anAggregateReadsTiesInAnyOrder() {
    assertThat(
            bags("SELECT string_agg(v, '' ORDER BY k DESC) FROM r", Choices.Kind.AGGREGATE_ORDER))
        .containsExactly("('cabb')", "('cbab')", "('cbba')");
  }

  @Test
  void anyRowOfAGroupMaySupplyALooseColumn() {
    assertThat(bags("SELECT any_value(v) FROM r GROUP BY k", Choices.Kind.GROUP_ROW))
        .containsExactly("('a') ('c')", "('b') ('c')");
    assertThat(bags("SELECT any_value(v ORDER BY k DESC) FROM r")).containsExactly("('c')");
  }

  @Test
  void aDecisionThatIsMetAgainIsTheSameChoiceAndNoOtherIs() {
    List<Choices.Choice> asked = new ArrayList<>();
    Interpretation.ofBags(Sem3.INSTANCE, example.database())
        .choosing((choice, alternatives) -> asked.add(choice) ? 0 : 1)
        .query(example.query("SELECT (SELECT v FROM r LIMIT 1), (SELECT v FROM r LIMIT 1) FROM r"));
    assertThat(asked).hasSize(6);
    assertThat(new java.util.HashSet<>(asked)).hasSize(2);
    Choices.Choice first = asked.get(0);
    assertThat(first)
        .isNotEqualTo(asked.get(1))
        .isNotEqualTo(new Choices.Choice(first.kind(), first.site(), first.among(), 1))
        .isNotEqualTo(new Choices.Choice(first.kind(), first.site(), first.among().tail(), 0));
  }

  @Test
  void theOrderOfAResultIsAChoiceAmongItsRows() {
    List<Choices.Choice> asked = new ArrayList<>();
    Seq<Tuple> rows =
        Interpretation.ofBags(Sem3.INSTANCE, example.database())
            .choosing((choice, alternatives) -> asked.add(choice) ? 0 : 1)
            .sequence(example.query("SELECT v FROM r ORDER BY k"));
    assertThat(asked.get(0).among()).containsExactlyInAnyOrderElementsOf(rows);
  }

  @Test
  void aSubqueryChoosesAnewWhereItsKeysDiffer() {
    String sql =
        "SELECT (SELECT v FROM (VALUES (1, 'a'), (2, 'b'), (3, 'c')) t (k, v) ORDER BY k > n LIMIT 1) FROM (VALUES (2), (3)) o (n)";
    assertThat(bags(sql, Choices.Kind.LIMIT)).hasSize(5);
  }

  private Set<String> bags(String sql, Choices.Kind... kinds) {
    Query query = example.query(sql);
    return all(
        meaning -> Cases.outcome(query, meaning.annotations().listed(meaning.query(query), "")),
        kinds);
  }

  /** The outcomes of every sequence of decisions, which must be of the given kinds. */
  private Set<String> all(
      Function<Interpretation<Truth, BigInteger>, String> outcome, Choices.Kind... kinds) {
    Set<String> outcomes = TreeSet.empty();
    Deque<Seq<Integer>> prefixes = new ArrayDeque<>(List.of(Vector.<Integer>empty()));
    while (!prefixes.isEmpty()) {
      Seq<Integer> prefix = prefixes.pop();
      List<Integer> made = new ArrayList<>();
      Choices choices =
          (choice, alternatives) -> {
            assertThat(kinds).contains(choice.kind());
            assertThat(alternatives).isGreaterThan(1);
            boolean fresh = made.size() >= prefix.size();
            Vector.range(1, fresh ? alternatives : 1)
                .forEach(other -> prefixes.push(Vector.ofAll(made).append(other)));
            made.add(fresh ? 0 : prefix.get(made.size()));
            return made.get(made.size() - 1);
          };
      outcomes =
          outcomes.add(
              outcome.apply(
                  Interpretation.ofBags(Sem3.INSTANCE, example.database()).choosing(choices)));
    }
    return outcomes;
  }
}
