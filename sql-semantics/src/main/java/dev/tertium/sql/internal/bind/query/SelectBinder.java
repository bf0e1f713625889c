package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.ColumnNames;
import dev.tertium.sql.internal.bind.expression.ItemReferences;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.GroupByContext;
import dev.tertium.sql.internal.parse.SqlParser.GroupingElementContext;
import dev.tertium.sql.internal.parse.SqlParser.OverContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectItemContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryTableContext;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.antlr.v4.runtime.ParserRuleContext;

/** Binds one SELECT, in the order FROM, WHERE, GROUP BY, HAVING, windows, the items, DISTINCT. */
final class SelectBinder {

  private final Binder binder;
  private final SelectContext select;
  private final SelectCalls block;
  private final QueryUse use;
  private final NameScope columns;
  private final NameScope withAliases;

  /** What a function among the items gives, if one gives rows. */
  private final Option<Typed> expansion;

  /**
   * A SELECT, with any columns that only its ORDER BY and then its DISTINCT ON need after the
   * {@code arity} of its own.
   */
  record Ordered(BoundQuery rows, Seq<Integer> sortColumns, int arity) {}

  SelectBinder(Binder binder, NameScope outer, SelectContext select, QueryUse use) {
    this.binder = binder;
    this.select = select;
    this.use = use;
    FromBinder tables = new FromBinder(binder, outer);
    OpenFrom stated = tables.tables(select.joinedTable());
    OpenFrom from =
        binder.follows(Convention.FUNCTIONS_IN_FROM)
            ? tables.expanded(stated, select.selectItem())
            : stated;
    this.expansion =
        from.fields().size() > stated.fields().size()
            ? Option.of(from.fields().last().value())
            : Option.none();
    this.block = new SelectCalls(binder::freshId, from, Vector.ofAll(select.namedWindow()));
    this.columns = outer.nested(from.fields());
    if (select.selectItem().isEmpty() && !binder.follows(Convention.EMPTY_SELECT_LIST)) {
      throw Rejection.invalid("this SELECT has no columns").at(select);
    }
    block.items = items();
    this.withAliases =
        ItemReferences.areSeenInClauses(binder)
            ? columns.withAliases(Vector.empty(), block.items)
            : columns;
  }

  Ordered bind(Seq<SortItemContext> order) {
    NameScope whereScope = binder.follows(Convention.ALIASES_EVERYWHERE) ? withAliases : columns;
    Condition where = binder.in(whereScope).where(select.where());
    if (binder.follows(Convention.ALIASES_EVERYWHERE) && block.isCalledIn(where)) {
      throw Rejection.invalid("an aggregate is not allowed here").at(select.where());
    }
    Option<GroupBy> groupBy =
        Option.of(select.groupBy())
            .map(clause -> GroupBy.of(clause, this::groupKeys, binder.profile));
    Option<Condition> having =
        select.having == null
            ? Option.none()
            : Option.of(
                new HavingBinder(binder, select, withAliases.with(block), groupBy).bind(use));
    if (select.groupBy() != null && select.groupBy().ROLLUP() != null) {
      requirePlainKeys(groupBy.get(), having);
    }
    Seq<Field> all = block.items;
    Seq<Integer> sortColumns = Vector.empty();
    Seq<ExpressionContext> sorted = order.map(SortItemContext::expression);
    for (ExpressionContext item :
        select.distinctOn() == null ? sorted : sorted.appendAll(select.distinctOn().expression())) {
      Typed written =
          ItemReferences.find(binder, item, block.items)
              .getOrElse(() -> binder.in(withAliases.with(block)).value(item));
      Typed key = isDistinct(select) ? asSelected(written) : written;
      if (!all.exists(field -> field.value().term().equals(key.term()))) {
        if (isDistinct(select) && !binder.follows(Convention.LOOSE_GROUPING)) {
          throw Rejection.invalid("with DISTINCT, ORDER BY can use only what is selected").at(item);
        }
        all = all.append(Field.of("sort" + all.size(), key));
      }
      sortColumns =
          sortColumns.append(all.indexWhere(field -> field.value().term().equals(key.term())));
    }
    OpenFrom rows = block.from.where(where).withFields(all);
    boolean aggregates = !block.aggregates.all().isEmpty() || !block.groupings.all().isEmpty();
    if (expansion.exists(
        it ->
            !block.windows.all().isEmpty()
                || groupBy.fold(
                    () -> aggregates || having.isDefined(), keys -> !keys.keys().contains(it)))) {
      throw Rejection.unsupported("a function that gives rows after grouping, or beside a window")
          .at(select);
    }
    if ((groupBy.isDefined() && !isRedundant(select.groupBy()))
        || aggregates
        || (having.isDefined() && !binder.follows(Convention.LOOSE_GROUPING))) {
      GroupBinder grouping =
          new GroupBinder(
              binder,
              block,
              groupBy.getOrElse(GroupBy.NOTHING),
              groupBy.isEmpty() ? mergedItems() : Vector.empty());
      return finish(
          grouping.of(rows, having.getOrElse(Condition.TRUE)), grouping.windows(), sortColumns);
    }
    return finish(rows.where(having.getOrElse(Condition.TRUE)), block.windows.all(), sortColumns);
  }

  /** The item that means the same as a key, or else the key. */
  private Typed asSelected(Typed key) {
    return block
        .items
        .map(Field::value)
        .find(
            it ->
                it.shape().equals(key.shape())
                    && Macros.expand(it.term()).equals(Macros.expand(key.term())))
        .getOrElse(key);
  }

  /** The items of a lone, plain subquery in FROM, which every engine merges into this SELECT. */
  private Seq<Term> mergedItems() {
    return block.from.tables().size() == 1
            && select.joinedTable(0).tablePrimary() instanceof SubqueryTableContext
            && block.from.tables().head().table() instanceof Table.Derived derived
            && derived.query() instanceof Query.Select inner
            && inner.quantifier() == Quantifier.ALL
            && inner.from().nonEmpty()
            && inner.from().forAll(it -> it.table() instanceof Table.Stored)
            && inner.terms().forAll(it -> Nodes.of(Query.class, it).isEmpty())
        ? inner.terms()
        : Vector.empty();
  }

  /**
   * Under IN, ANY and ALL, MySQL drops a GROUP BY that no aggregate or HAVING needs. A column that
   * is not grouped then gives the values of all rows, and not one for each group.
   */
  private boolean isRedundant(GroupByContext groupBy) {
    return use == QueryUse.MEMBERS
        && binder.follows(Convention.DROPS_GROUP_BY_UNDER_IN)
        && groupBy.ROLLUP() == null
        && select.having == null
        && block.windows.all().isEmpty();
  }

  /** WITH ROLLUP makes a key NULL only in one item, and an expression only as a whole item. */
  private void requirePlainKeys(GroupBy groupBy, Option<Condition> having) {
    Seq<Term> items = block.items.map(item -> item.value().term());
    for (Term key : groupBy.keys().map(Typed::term)) {
      Seq<Node> others = Vector.<Node>ofAll(items.removeAll(key)).appendAll(having);
      if (items.count(key::equals) > 1
          || (!(key instanceof Term.Attribute)
              && others.exists(it -> Nodes.of(Term.class, it).contains(key)))) {
        throw Rejection.unsupported("this use of a key of WITH ROLLUP").at(select.groupBy());
      }
    }
  }

  /** MySQL's windows see the names of later items too, so the items with windows come last. */
  private Seq<Field> items() {
    Seq<SelectItemContext> written = Vector.ofAll(select.selectItem());
    Seq<SelectItemContext> inTurn =
        binder.follows(Convention.ALIASES_AFTER_WHERE)
            ? written.sortBy(item -> !Parsing.below(OverContext.class, item).isEmpty())
            : written;
    java.util.Map<SelectItemContext, Seq<Field>> bound = new java.util.HashMap<>();
    for (SelectItemContext item : inTurn) {
      Seq<Field> fields = Rejection.locating(item, () -> item(item));
      bound.put(item, fields);
      block.items = block.items.appendAll(fields);
    }
    return binder.follows(Convention.ALIASES_AFTER_WHERE)
        ? written.flatMap(bound::get)
        : block.items;
  }

  private Seq<Field> item(SelectItemContext item) {
    if (item.star == null) {
      new ItemAliases(binder).check(item);
      Typed value = binder.in(columns.with(block)).value(item.expression());
      return Vector.of(
          item.alias() != null
              ? new Field(
                  Option.none(), binder.names.of(item.alias()), value, Field.Visibility.ALIAS)
              : Field.of(new ColumnNames(binder).of(item.expression(), value), value));
    }
    if (select.joinedTable().isEmpty() && item.name().isEmpty()) {
      throw Rejection.invalid("a star needs a FROM clause");
    }
    Seq<Field> fields =
        item.name().isEmpty()
            ? columns.fields().filter(Field::isPlain)
            : columns.columnsOf(binder.names, binder.names.of(item.name(item.name().size() - 1)));
    if (use != QueryUse.EXISTS && binder.follows(Convention.UNAMBIGUOUS_STAR)) {
      fields.forEach(field -> columns.resolve(binder.names, field.table(), field.name()));
    }
    fields.forEach(field -> block.mentions.putIfAbsent(field.value().term(), item));
    // SQLite writes a star out with AS.
    return binder.follows(Convention.ALIASES_EVERYWHERE)
        ? fields.map(it -> it.with(Field.Visibility.ALIAS))
        : fields;
  }

  /** Only in a rule does {@code r.*} stand for its columns: to PostgreSQL it is one value. */
  private Seq<Typed> groupKeys(ParserRuleContext key) {
    if (!(key instanceof GroupingElementContext star)) {
      return Vector.of(groupKey(key));
    }
    if (!binder.placeholders.inRule()) {
      throw Rejection.unsupported("a whole row in GROUP BY").at(star);
    }
    return Rejection.locating(
        star,
        () -> columns.columnsOf(binder.names, binder.names.of(star.name())).map(Field::value));
  }

  /** In GROUP BY a bare name is a column before it is an item. */
  private Typed groupKey(ParserRuleContext key) {
    Typed value =
        ItemReferences.isName(binder, key)
            ? binder.in(columns.withAliases(Vector.empty(), block.items)).value(key)
            : ItemReferences.find(binder, key, block.items)
                .getOrElse(() -> binder.in(withAliases).value(key));
    if (block.isCalledIn(value.term())) {
      throw Rejection.invalid("GROUP BY cannot use an aggregate or a window function").at(key);
    }
    return value;
  }

  private Ordered finish(OpenFrom grouped, Seq<WindowCall> calls, Seq<Integer> sortColumns) {
    OpenFrom rows = calls.isEmpty() ? grouped : windowed(grouped, calls);
    // MySQL merges a plain subquery into its parent, hidden places and all; it stores any other.
    boolean stored =
        isDistinct(select)
            || (use != QueryUse.VALUE
                && (block.from.fields().isEmpty() || !rows.ids().equals(block.from.ids())));
    Seq<Field> items =
        rows.fields()
            .map(
                item ->
                    item.withValue(
                        stored
                            ? binder.coercions.settled(item.value())
                            : binder.coercions.asValue(item.value())));
    BoundQuery all = BoundQuery.select(rows, Quantifier.ALL, items);
    int arity = block.items.size();
    return new Ordered(
        isDistinct(select) ? new Duplicates(binder).removed(all, arity) : all, sortColumns, arity);
  }

  private OpenFrom windowed(OpenFrom rows, Seq<WindowCall> calls) {
    int id = binder.freshId();
    Binding input = rows.asTable();
    Rewriter move = rows.moveTo(id);
    Rewriter close = OpenTables.close(Vector.of(id));
    Rewriter results = OpenTables.move(HashMap.of(block.windows.id, input.arity()), id);
    Query window = new Query.Window(input, calls.map(call -> close.call(move.call(call, 0), 0)));
    return OpenFrom.single(id, Binding.of(window, "w"))
        .withFields(rows.fields().map(item -> item.rewritten(move).rewritten(results)));
  }

  static boolean isDistinct(SelectContext select) {
    return !select.DISTINCT().isEmpty()
        || (select.quantifier() != null && select.quantifier().DISTINCT() != null);
  }
}
