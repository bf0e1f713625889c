package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinConditionContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;

/** Joins open tables. An inner join is a product with a condition; other joins make one table. */
public final class Joins {
  private final Binder binder;
  private final NameScope outer;
  private boolean sawLateral;

  /** The names in conditions that the tables so far do not have. */
  private Seq<QualifiedNameContext> unmatched = Vector.empty();

  private boolean postpones;
  private Seq<ExpressionContext> postponed = Vector.empty();

  public Joins(Binder binder, NameScope outer) {
    this.binder = binder;
    this.outer = outer;
  }

  /** From now on a right side may read a left one. */
  void expectLateral() {
    sawLateral = true;
  }

  /** The tables of some inner joins, under conditions that each see all of them. */
  OpenFrom withLateConditions(Supplier<OpenFrom> tables) {
    postpones = true;
    OpenFrom all = tables.get();
    return postponed.map(it -> condition(it, all.fields())).foldLeft(all, OpenFrom::where);
  }

  OpenFrom product(OpenFrom left, OpenFrom right) {
    return product(left, right, Condition.TRUE, fieldsOfBoth(left, right));
  }

  OpenFrom join(OpenFrom left, OpenFrom right, JoinChain.Link link) {
    JoinContext join = link.join();
    Option<Table.Side> side =
        Option.of(join.joinKind())
            .filter(kind -> kind.INNER() == null)
            .map(kind -> Table.Side.valueOf(kind.getStart().getText().toUpperCase(Locale.ROOT)));
    JoinConditionContext written = link.condition().getOrNull();
    Seq<Field> both = fieldsOfBoth(left, right);
    Seq<Field> fields = both;
    Condition on = Condition.TRUE;
    if (written != null && written.expression() != null && postpones) {
      postponed = postponed.append(written.expression());
    } else if (written != null && written.expression() != null) {
      Supplier<Condition> condition = () -> condition(written.expression(), both);
      on =
          binder.follows(Convention.NAMES_REACH_FORWARD) && isFollowed(join)
              ? Rejection.doubting(condition)
              : condition.get();
    } else if (written != null || join.NATURAL() != null) {
      UsingColumns shared =
          written != null
              ? new UsingColumns(binder, left, right, binder.names.of(written.nameList()))
              : UsingColumns.natural(binder, left, right);
      on = shared.equality();
      fields =
          shared
              .fields(side)
              .appendAll(
                  Option.of(written)
                      .flatMap(it -> Option.of(it.name()))
                      .toVector()
                      .flatMap(alias -> shared.under(binder.names.of(alias), side)));
    } else if (join.CROSS() == null
        && !binder.follows(
            side.isEmpty()
                ? Convention.CROSS_JOIN_IS_INNER
                : Convention.OUTER_JOIN_WITHOUT_CONDITION)) {
      throw Rejection.invalid("this JOIN needs ON or USING").hinting("or write CROSS JOIN");
    }
    return side.isEmpty()
        ? product(left, right, on, fields)
        : outerJoin(side.get(), left, right, on, fields);
  }

  public OpenFrom outerJoin(
      Table.Side side, OpenFrom left, OpenFrom right, Condition on, Seq<Field> fields) {
    if (dependsOn(right, left)) {
      if (side != Table.Side.LEFT) {
        throw Rejection.invalid(
            "a LATERAL subquery cannot read the other side of a RIGHT or FULL join");
      }
      // For each left row: one row without columns, outer-joined with what the subquery gives.
      OpenFrom padded = outerJoin(side, OpenFrom.NONE, right, on, fields);
      return lateral(left, padded, padded.fields(), Condition.TRUE);
    }
    Seq<Integer> sides = Vector.of(binder.freshId(), binder.freshId());
    Condition moved =
        right.moveTo(sides.get(1)).condition(left.moveTo(sides.get(0)).condition(on, 0), 0);
    Table join =
        new Table.OuterJoin(
            side, left.asTable(), right.asTable(), OpenTables.close(sides).condition(moved, 0));
    return joined(join, left.times(right), fields, Condition.TRUE);
  }

  /**
   * Refuses a condition that was bound without a later table, which the engine would let it see.
   */
  OpenFrom checked(OpenFrom all) {
    for (QualifiedNameContext name : unmatched.find(it -> has(all.fields(), it))) {
      throw Rejection.unsupported("a name in ON that a later table has").at(name);
    }
    return all;
  }

  private Condition condition(ExpressionContext written, Seq<Field> fields) {
    if (binder.follows(Convention.NAMES_REACH_FORWARD)) {
      Seq<QualifiedNameContext> others =
          Parsing.below(ColumnContext.class, written)
              .map(ColumnContext::qualifiedName)
              .reject(it -> has(fields, it));
      for (QualifiedNameContext name :
          others.find(it -> it.anyName().isEmpty() && isAlias(binder.names.last(it), written))) {
        throw Rejection.unsupported("an alias in ON").hinting("repeat its expression").at(name);
      }
      unmatched = unmatched.appendAll(others);
    }
    return binder.in(outer.nested(fields)).condition(written);
  }

  private boolean has(Seq<Field> fields, QualifiedNameContext name) {
    return outer.nested(fields).hasOwn(binder.names, binder.names.parts(name));
  }

  /** Whether an item of the SELECT around a node has a name. */
  private boolean isAlias(String name, ParserRuleContext node) {
    return Parsing.above(SelectContext.class, node)
        .take(1)
        .flatMap(SelectContext::selectItem)
        .exists(it -> it.alias() != null && binder.names.same(binder.names.of(it.alias()), name));
  }

  /** Whether another table comes after a join. */
  private static boolean isFollowed(JoinContext join) {
    ParserRuleContext chain = join.getParent();
    List<JoinedTableContext> all = chain.getParent().getRuleContexts(JoinedTableContext.class);
    return all.get(all.size() - 1).getStop() != join.getStop();
  }

  private Seq<Field> fieldsOfBoth(OpenFrom left, OpenFrom right) {
    if (!binder.follows(Convention.REPEATED_TABLE_NAMES)) {
      for (String alias :
          right
              .fields()
              .flatMap(Field::table)
              .distinct()
              .find(it -> left.fields().exists(field -> it.equals(field.table().getOrNull())))) {
        Rejection twice = Rejection.invalid("two tables are called \"" + alias + "\"");
        throw (binder.tables.hasNamesakes(alias) ? twice.doubted() : twice)
            .hinting("give one an alias");
      }
    }
    return left.fields().appendAll(right.fields());
  }

  private OpenFrom product(OpenFrom left, OpenFrom right, Condition on, Seq<Field> fields) {
    return dependsOn(right, left)
        ? lateral(left, right, fields, on)
        : left.times(right).where(on).withFields(fields);
  }

  private OpenFrom lateral(OpenFrom left, OpenFrom right, Seq<Field> fields, Condition where) {
    int leftId = binder.freshId();
    Binding dependent =
        OpenTables.close(Vector.of(leftId))
            .binding(left.moveTo(leftId).binding(right.asTable(), 0), 0);
    return joined(new Table.Lateral(left.asTable(), dependent), left.times(right), fields, where);
  }

  /** One table that has the columns of some others. */
  private OpenFrom joined(Table table, OpenFrom parts, Seq<Field> fields, Condition where) {
    int id = binder.freshId();
    Rewriter move = parts.moveTo(id);
    return OpenFrom.single(id, new Binding(table, "j", parts.tables().flatMap(Binding::names)))
        .where(move.condition(where, 0))
        .withFields(fields.map(field -> field.rewritten(move)));
  }

  private boolean dependsOn(OpenFrom right, OpenFrom left) {
    return sawLateral
        && right
            .tables()
            .flatMap(table -> OpenTables.readBy(table.table()))
            .exists(left.ids()::contains);
  }
}
