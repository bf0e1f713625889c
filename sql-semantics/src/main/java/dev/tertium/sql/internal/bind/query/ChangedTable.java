package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ChosenContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.LimitContext;
import dev.tertium.sql.internal.parse.SqlParser.OrderByContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.parse.SqlParser.TargetContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;

/** The table that an UPDATE or a DELETE changes, and those that are joined to it. */
final class ChangedTable {
  private static final Item ONE = new Item(Typed.of(1).term(), "one");

  private final Binder binder;
  private final NameScope scope;
  private final TargetContext written;
  private final ChosenContext chosen;
  final TableDefinition table;
  private final String alias;
  final OpenFrom row;

  /** The partners of one row. They offer its names too. */
  private final OpenFrom partners;

  /**
   * Those that pass WHERE, which is bound after SET so that errors come in the order of the text.
   */
  private final Lazy<OpenFrom> matching;

  ChangedTable(
      Binder binder,
      NameScope scope,
      TargetContext written,
      List<JoinedTableContext> after,
      ChosenContext chosen) {
    this.binder = binder;
    this.scope = scope;
    this.written = written;
    this.chosen = chosen;
    if (written.alias() != null
        && written.qualifiedName().getText().matches("(?i)ignore|low_priority|only|quick")) {
      throw Rejection.unsupported(
          written.qualifiedName().getText() + " before the table of a change");
    }
    table = binder.table(written.qualifiedName());
    alias =
        written.alias() == null
            ? TableDefinition.unqualified(table.name())
            : binder.names.of(written.alias());
    row = binder.from(table, alias);
    boolean inPlace = binder.follows(Convention.JOINS_BEFORE_SET);
    if (inPlace
        ? !after.isEmpty()
        : !written.join().isEmpty() || !written.joinedTable().isEmpty()) {
      throw Rejection.uncertain("a join in this place").at(written);
    }
    partners =
        new FromBinder(binder, scope)
            .partners(row.fields(), written.join(), inPlace ? written.joinedTable() : after);
    if (inPlace && isReadBy(partners.select(Quantifier.ALL, Vector.of(ONE)))) {
      throw Rejection.unsupported("a join with the table that changes").at(written);
    }
    matching =
        Lazy.of(
            () -> partners.where(binder.in(scope.nested(partners.fields())).where(chosen.where())));
  }

  boolean isCalled(String name) {
    return binder.names.same(alias, name);
  }

  boolean isJoined() {
    return !partners.tables().isEmpty();
  }

  boolean isReadBy(Node node) {
    return Nodes.of(Table.Stored.class, node).exists(it -> it.name().equals(table.name()));
  }

  Seq<Field> beside() {
    return partners.fields().drop(row.fields().size());
  }

  /** Whether the row, as table 0, changes. */
  Condition condition() {
    OpenFrom matches = matching.get();

    Condition test =
        chosen.limit() != null
            ? amongFirst()
            : isJoined()
                ? new Condition.Exists(matches.select(Quantifier.ALL, Vector.of(ONE)))
                : Condition.all(matches.conditions());
    return row.close().condition(test, 0);
  }

  /** Without a LIMIT, an order bears only on whether a key is broken on the way. */
  void requireIdleOrder(Seq<Integer> changed) {
    if (chosen.orderBy() == null || chosen.limit() != null) {
      return;
    }
    if (!binder.follows(Convention.LIMITED_CHANGES)
        || table
            .constraints(Constraint.Key.class)
            .flatMap(Constraint.Key::columns)
            .exists(changed::contains)
        || table
            .constraints(Constraint.ForeignKey.class)
            .exists(it -> it.parent().equals(table.name()))) {
      throw Rejection.unsupported("an ORDER BY that may decide whether a change breaks a key")
          .at(chosen.orderBy());
    }
    chosen
        .orderBy()
        .sortItem()
        .forEach(it -> binder.in(scope.nested(row.fields())).value(it.expression()));
  }

  /** If several partners match, the engine takes a value from any. */
  Term fromPartner(Term value) {
    if (!OpenTables.readBy(value).exists(partners.ids()::contains)) {
      return value;
    }
    Seq<Field> item = Vector.of(Field.of("value", Typed.of(value)));
    return new Term.Scalar(
        BoundQuery.select(matching.get(), Quantifier.ALL, item).firstRow().query());
  }

  /** The row is known by a key, which must also break the ties of the order. */
  private Condition amongFirst() {
    LimitContext limit = chosen.limit();
    if (!binder.follows(Convention.LIMITED_CHANGES)
        || isJoined()
        || limit.skip != null
        || limit.LIMIT() == null) {
      throw Rejection.uncertain("this LIMIT of a change").at(limit);
    }
    OpenFrom all = binder.from(table, alias);
    ExpressionBinder expressions = binder.in(scope.nested(all.fields()));
    Seq<SortItemContext> order =
        Option.of(chosen.orderBy()).toVector().flatMap(OrderByContext::sortItem);
    Seq<Typed> keys = order.map(it -> expressions.value(it.expression()));
    Seq<Integer> key =
        table
            .constraints(Constraint.Key.class)
            .map(Constraint.Key::columns)
            .find(
                columns ->
                    columns.forAll(
                        i ->
                            !table.columns().get(i).isNullable()
                                && keys.contains(all.fields().get(i).value())))
            .filter(any -> keys.forAll(it -> it.constant().isEmpty()))
            .getOrElseThrow(
                () ->
                    Rejection.unsupported("a change of some first rows that are not fixed")
                        .hinting("end ORDER BY with the primary key")
                        .at(written));
    Seq<Field> items =
        key.map(all.fields()::get)
            .appendAll(keys.zipWithIndex((value, i) -> Field.of("sort" + i, value)));
    BoundQuery rows =
        BoundQuery.select(all.where(expressions.where(chosen.where())), Quantifier.ALL, items);
    BoundQuery first =
        new SortBinder(binder, scope)
            .sorted(
                new SelectBinder.Ordered(rows, Vector.range(key.size(), items.size()), key.size()),
                order,
                Vector.of(limit),
                QueryUse.ROWS);
    return new Condition.In(
        Condition.Polarity.POSITIVE, key.map(row.attributes()::get), first.query());
  }
}
