package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** ⟦T⟧η, by cases on T (appendix A.4). */
record TableSemantics<B, K>(Interpretation<B, K> meaning, Environment<K> outer)
    implements Table.Visitor<Relation<K>> {
  @Override
  public Relation<K> stored(Table.Stored stored) {
    return meaning.tables().apply(stored);
  }

  @Override
  public Relation<K> derived(Table.Derived derived) {
    return meaning.query(derived.query(), outer);
  }

  /** σ_c (L × R), plus each preserved row that has no partner in it, padded with NULLs. */
  @Override
  public Relation<K> outerJoin(Table.OuterJoin join) {
    Seq<Binding> both = Vector.of(join.left(), join.right());
    Relation<K> left = meaning.table(join.left(), outer);
    Relation<K> right = meaning.table(join.right(), outer);
    Relation<K> matched =
        left.times(right)
            .sel(row -> meaning.sem().isTrue(meaning.condition(join.on(), outer.push(both, row))));
    Relation<K> result = matched;
    if (join.side() != Table.Side.RIGHT) {
      result = result.plus(unmatched(left, matched, 0).times(nulls(join.right())));
    }
    if (join.side() != Table.Side.LEFT) {
      result = result.plus(nulls(join.left()).times(unmatched(right, matched, left.arity())));
    }
    return result;
  }

  /** The sum, over the rows l of L, of σ_{= l} L × ⟦R⟧(l, η). */
  @Override
  public Relation<K> lateral(Table.Lateral lateral) {
    Relation<K> left = meaning.table(lateral.left(), outer);
    return left.supp()
        .map(row -> left.sel(row::equals).times(meaning.table(lateral.right(), outer.push(row))))
        .fold(meaning.model().empty(lateral.types().size()), Relation::plus);
  }

  @Override
  public Relation<K> working(Table.Working working) {
    return outer.working().get(working.name()).get();
  }

  private Relation<K> unmatched(Relation<K> side, Relation<K> matched, int offset) {
    Relation<K> partnered =
        matched.sum(side.arity(), row -> row.slice(offset, offset + side.arity()));
    return side.sel(row -> side.semiring().isZero(partnered.memb(row)));
  }

  private Relation<K> nulls(Binding table) {
    return meaning
        .model()
        .rone()
        .sum(table.arity(), none -> Tuple.ofAll(table.types().map(Value::nullOf)));
  }
}
