package dev.tertium.sql.core;

import static dev.tertium.sql.core.Quantifier.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Example;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

/**
 * Each premise of the judgments rejects something. That they accept enough is tested with the
 * generators.
 */
class WellFormedTest {
  private final Example example = Example.of("CREATE TABLE r (a INT, b TEXT)");
  private final Binding r = example.table("r");
  private final From from = From.of(r);
  private final Term a = from.at(0, "a");
  private final Term b = from.at(0, "b");

  @Test
  void namesMayRepeatButAReferenceToARepeatedOneIsIllFormed() {
    Binding twice = Binding.of(from.select(a, a, b), "t");
    From over = From.of(twice);
    assertThat(fault(over.select(over.at(0, "b")))).isEmpty();
    assertThat(fault(over.select(twice.attributes(0).head()))).contains("0.a is ambiguous");
    assertThatThrownBy(() -> over.at(0, "a")).hasMessage("0.a is ambiguous");
    assertThatThrownBy(() -> over.at(1, "b")).hasMessage("1.b is not in scope");
  }

  @Test
  void anAmbiguousStarIsLegalOnlyDirectlyUnderExists() {
    Query star = From.of(Binding.of(from.select(a, a), "t")).selectStar();
    assertThat(fault(new Condition.Exists(star))).isEmpty();
    assertThat(fault(star)).contains("ambiguous");
    assertThat(fault(new Condition.In(Condition.Polarity.POSITIVE, Vector.of(a, a), star)))
        .contains("ambiguous");
    assertThat(
            fault(new Condition.Exists(new Query.SetOperation(SetOperator.UNION, ALL, star, star))))
        .contains("ambiguous");
    assertThat(fault(From.of(r, r).selectStar())).as("two tables may share a name").isEmpty();
  }

  @Test
  void tablesAndAttributesMustExist() {
    assertThat(fault(new Term.Attribute(1, 0, SqlType.INTEGER))).contains("not in scope");
    assertThat(fault(new Term.Attribute(0, 2, SqlType.INTEGER))).contains("not in scope");
    assertThat(fault(new Term.Attribute(0, 0, SqlType.TEXT)))
        .contains("0.a needs the types (INTEGER), not (TEXT)");
    assertThat(fault(new Table.Stored("s", r.types()))).contains("no table s");
    assertThat(fault(new Table.Stored("r", r.types().tail()))).contains("table r needs");
    assertThat(fault(new Table.Working("w", r.types()))).contains("no enclosing recursion");
    assertThat(fault(From.of(new Binding(r.table(), "t", Vector.of("x"))).selectStar()))
        .contains("a name for each column");
  }

  @Test
  void aTableSeesItsNeighbourOnlyLaterally() {
    Binding readsOuter =
        Binding.of(From.of().select(new Term.Constant(Value.NULL)), "t")
            .withTable(new Table.Derived(from.subquery().select(a)));
    WellFormed closed = WellFormed.in(example.database().schema());
    assertThat(closed.check(From.of(r, readsOuter).selectStar()).isLeft()).isTrue();
    assertThat(
            closed
                .check(new Table.OuterJoin(Table.Side.LEFT, r, readsOuter, Condition.TRUE))
                .isLeft())
        .isTrue();
    assertThat(closed.check(new Table.Lateral(r, readsOuter)).isRight()).isTrue();
  }

  @Test
  void aritiesAndTypesMustAgree() {
    Query numbers = from.select(a);
    Query texts = from.select(b);
    Seq<SortKey> byText = Vector.of(new SortKey(b, SortKey.Direction.ASC, SortKey.NullOrder.LAST));
    Frame nearby = new Frame(Frame.Unit.RANGE, Option.none(), Option.of(BigDecimal.ONE));
    Seq<Node> illFormed =
        Vector.of(
            Comparison.EQUAL.on(a),
            Comparison.EQUAL.on(a, b),
            StandardPredicate.LIKE.on(a, b),
            StandardPredicate.BOOLEAN.on(a),
            new Condition.Same(a, b),
            new Condition.In(Condition.Polarity.POSITIVE, Vector.of(a, a), numbers),
            new Term.Coalesce(Vector.of(a, b)),
            new Term.Coalesce(Vector.empty()),
            new Term.Case(Vector.of(new Term.Branch(Condition.TRUE, a)), b),
            new Term.Scalar(from.selectStar()),
            TextFunction.UPPER.of(a),
            new Term.Apply(TextFunction.LENGTH, Vector.of(b), SqlType.TEXT),
            new Query.SetOperation(SetOperator.EXCEPT, ALL, numbers, texts),
            new Query.Recursion("w", ALL, numbers, texts),
            new Query.Values(Vector.of("x"), Vector.of(Vector.of(a), Vector.of(b))),
            new Query.Values(Vector.of("x"), Vector.empty()),
            new Query.Group(
                Vector.empty(),
                Vector.of(Aggregate.of(AggregateFunction.SUM, b)),
                Vector.of(r),
                Condition.TRUE),
            new Query.Window(
                r,
                Vector.of(
                    new WindowCall(
                        Aggregate.of(AggregateFunction.COUNT), Vector.empty(), byText, nearby))),
            new Query.Window(
                r,
                Vector.of(
                    new WindowCall(
                        new Positional(Positional.Kind.NTILE, Vector.empty()),
                        Vector.empty(),
                        byText,
                        Frame.WHOLE))),
            new Query.Sort(r, byText, -1, Option.none(), 1),
            new Query.Sort(r, byText, 0, Option.none(), 3));
    assertThat(illFormed).allMatch(node -> !fault(node).isEmpty());
  }

  private String fault(Node node) {
    return WellFormed.in(example.database().schema())
        .inside(Vector.of(r))
        .check(node)
        .fold(Diagnostic::message, checked -> "");
  }
}
