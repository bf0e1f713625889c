package dev.tertium.equivalence.internal.search;

import dev.tertium.sql.Semantics;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.util.function.Consumer;

/**
 * Follows values from the stored columns and the literals to where they meet.
 *
 * @param scope the origins of the columns of each table of Γ
 * @param meetings is told of each set of origins whose values are compared or combined
 * @param reads is told of each origin whose values matter at all
 */
record ValueFlow(List<Seq<Origin>> scope, Consumer<Origin> meetings, Consumer<Origin> reads)
    implements Query.Visitor<Seq<Origin>>,
        Table.Visitor<Seq<Origin>>,
        Condition.Visitor<Origin>,
        Term.Visitor<Origin> {

  ValueFlow inside(Seq<Binding> from) {
    return under(from.map(this::of));
  }

  /** The origins of columns that are compared row against row. */
  Seq<Origin> compared(Seq<Origin> left, Seq<Origin> right) {
    return left.zipWith(right, (a, b) -> meet(a.and(b)));
  }

  @Override
  public Seq<Origin> select(Query.Select select) {
    ValueFlow inner = inside(select.from());
    select.where().accept(inner);
    return select.terms().map(inner::of);
  }

  @Override
  public Seq<Origin> selectStar(Query.SelectStar star) {
    return select(star.expand());
  }

  @Override
  public Seq<Origin> setOperation(Query.SetOperation operation) {
    return compared(operation.left().accept(this), operation.right().accept(this));
  }

  @Override
  public Seq<Origin> values(Query.Values values) {
    return values.rows().map(row -> row.map(this::of)).reduce((a, b) -> a.zipWith(b, Origin::and));
  }

  @Override
  public Seq<Origin> group(Query.Group group) {
    ValueFlow inner = inside(group.from());
    group.where().accept(inner);
    return group.keys().map(inner::of).appendAll(group.aggregates().map(inner::of));
  }

  @Override
  public Seq<Origin> window(Query.Window window) {
    ValueFlow inner = inside(Vector.of(window.input()));
    for (WindowCall call : window.calls()) {
      call.partition().forEach(inner::of);
      Origin order = inner.all(call.order().map(SortKey::term));
      for (BigDecimal bound : Vector.ofAll(call.frame().start()).appendAll(call.frame().end())) {
        Origin distance = Origin.of(Value.of(bound.abs()));
        meet(
            call.frame().unit() == Frame.Unit.RANGE
                ? distance.and(order)
                : distance.with(Origin.Trait.COUNTED));
      }
    }
    return inner.scope.head().appendAll(window.calls().map(call -> inner.of(call.function())));
  }

  @Override
  public Seq<Origin> sort(Query.Sort sort) {
    ValueFlow inner = inside(Vector.of(sort.input()));
    sort.keys().forEach(key -> inner.of(key.term()));
    meet(
        Origin.of(Value.of(sort.offset() + sort.limit().getOrElse(0L))).with(Origin.Trait.COUNTED));
    return inner.scope.head().take(sort.arity());
  }

  @Override
  public Seq<Origin> recursion(Query.Recursion recursion) {
    // What the step compares with its own last round may meet any column of the seed.
    Seq<Origin> seed = recursion.seed().accept(this);
    Origin any = Origin.of(seed);
    ValueFlow step = new ValueFlow(scope, meeting -> meetings.accept(meeting.and(any)), reads);
    return compared(seed, recursion.step().accept(step));
  }

  @Override
  public Seq<Origin> stored(Table.Stored stored) {
    return Vector.tabulate(
        stored.types().size(), column -> Origin.of(new StoredColumn(stored.name(), column)));
  }

  @Override
  public Seq<Origin> derived(Table.Derived derived) {
    return derived.query().accept(this);
  }

  @Override
  public Seq<Origin> outerJoin(Table.OuterJoin join) {
    Seq<Seq<Origin>> both = Vector.of(of(join.left()), of(join.right()));
    join.on().accept(under(both));
    return both.flatMap(columns -> columns);
  }

  @Override
  public Seq<Origin> lateral(Table.Lateral lateral) {
    ValueFlow inner = inside(Vector.of(lateral.left()));
    return inner.scope.head().appendAll(inner.of(lateral.right()));
  }

  @Override
  public Seq<Origin> working(Table.Working working) {
    return working.types().map(type -> Origin.NONE);
  }

  @Override
  public Origin literal(Condition.Literal literal) {
    return Origin.NONE;
  }

  @Override
  public Origin isNull(Condition.IsNull test) {
    return of(test.term());
  }

  @Override
  public Origin holds(Condition.Holds holds) {
    Origin arguments = all(holds.arguments());
    return meet(
        holds.predicate() == StandardPredicate.LIKE
            ? arguments.with(Origin.Trait.MATCHED)
            : arguments);
  }

  @Override
  public Origin in(Condition.In in) {
    return Origin.of(compared(in.terms().map(this::of), in.query().accept(this)));
  }

  @Override
  public Origin exists(Condition.Exists exists) {
    return Origin.of(exists.query().accept(this));
  }

  @Override
  public Origin and(Condition.And and) {
    and.left().accept(this);
    return and.right().accept(this);
  }

  @Override
  public Origin or(Condition.Or or) {
    or.left().accept(this);
    return or.right().accept(this);
  }

  @Override
  public Origin not(Condition.Not not) {
    return not.operand().accept(this);
  }

  @Override
  public Origin any(Condition.Any any) {
    return any.test().accept(inside(Vector.of(any.rows())));
  }

  @Override
  public Origin isTrue(Condition.IsTrue test) {
    return test.operand().accept(this);
  }

  @Override
  public Origin same(Condition.Same same) {
    return meet(of(same.left()).and(of(same.right())));
  }

  @Override
  public Origin attribute(Term.Attribute attribute) {
    Origin origin = scope.get(attribute.table()).get(attribute.column());
    reads.accept(origin);
    return origin;
  }

  @Override
  public Origin constant(Term.Constant constant) {
    return Origin.of(constant.value());
  }

  @Override
  public Origin apply(Term.Apply apply) {
    Origin arguments = all(apply.arguments());
    if (Builtin.is(apply.function(), Property.COLLATION_KEY)) {
      return arguments;
    }
    if (arguments.places().isEmpty()
        && Nodes.freeAttributes(apply).isEmpty()
        && Nodes.of(Query.class, apply).isEmpty()) {
      return Semantics.ofBags(Sem3.INSTANCE)
          .evaluate(apply, Vector.empty(), Database.empty(Schema.EMPTY))
          .fold(failure -> arguments, Origin::of);
    }
    return meet(arguments.with(Origin.Trait.COMPUTED));
  }

  @Override
  public Origin conditional(Term.Case conditional) {
    conditional.branches().forEach(branch -> branch.when().accept(this));
    return all(conditional.branches().map(Term.Branch::then).append(conditional.otherwise()));
  }

  @Override
  public Origin coalesce(Term.Coalesce coalesce) {
    return meet(all(coalesce.terms()));
  }

  @Override
  public Origin scalar(Term.Scalar scalar) {
    return scalar.query().accept(this).head();
  }

  @Override
  public Origin truthOf(Term.TruthOf truth) {
    truth.condition().accept(this);
    return Origin.NONE;
  }

  private Origin of(Analytic function) {
    Origin arguments = all(function.arguments());
    if (function instanceof Aggregate aggregate) {
      aggregate.order().forEach(key -> of(key.term()));
      return switch (aggregate.function()) {
        case COUNT -> Origin.NONE.with(Origin.Trait.COUNTED);
        case SUM -> arguments.places().isEmpty() ? arguments.with(Origin.Trait.COUNTED) : arguments;
        default -> arguments;
      };
    }
    meet(
        Origin.of(function.arguments().filter(Term.Constant.class::isInstance).map(this::of))
            .with(Origin.Trait.COUNTED));
    return function.arguments().isEmpty()
        ? arguments.with(Origin.Trait.COUNTED)
        : of(function.arguments().head());
  }

  private Origin of(Term term) {
    return term.accept(this);
  }

  private Seq<Origin> of(Binding binding) {
    return binding.table().accept(this);
  }

  private Origin all(Seq<Term> terms) {
    return Origin.of(terms.map(this::of));
  }

  private Origin meet(Origin origin) {
    meetings.accept(origin);
    return origin;
  }

  private ValueFlow under(Seq<Seq<Origin>> tables) {
    return new ValueFlow(scope.prependAll(tables), meetings, reads);
  }
}
