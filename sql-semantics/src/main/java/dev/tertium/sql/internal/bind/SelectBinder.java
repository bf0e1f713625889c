package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.DistinctOnContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.GroupByContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.OverContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectItemContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.parse.SqlParser.UnaryContext;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Binds one SELECT, in the order FROM, WHERE, GROUP BY, HAVING, windows, the items, DISTINCT. */
final class SelectBinder {
  private static final Pattern POSITION = Pattern.compile("[-+]?\\d{1,9}");

  private final Binder binder;
  private final SelectContext select;
  private final Block block;
  private final Use use;
  private final Scope columns;
  private final Scope withAliases;

  /**
   * A SELECT, with any columns that only its ORDER BY and then its DISTINCT ON need after the
   * {@code arity} of its own.
   */
  record Ordered(Bound rows, Seq<Integer> sortColumns, int arity) {}

  /**
   * What is wanted of the rows: all, which values occur, their one value, or only their existence.
   */
  enum Use {
    ROWS,
    MEMBERS,
    VALUE,
    EXISTS
  }

  SelectBinder(Binder binder, Scope outer, SelectContext select, Use use) {
    this.binder = binder;
    this.select = select;
    this.use = use;
    From from = new FromBinder(binder, outer).tables(select.joinedTable());
    this.block = new Block(binder, from, Vector.ofAll(select.namedWindow()));
    this.columns = outer.nested(from.fields());
    if (select.selectItem().isEmpty() && !binder.switches.isStandard()) {
      throw Rejection.invalid("this SELECT has no columns").at(select);
    }
    block.items = items();
    this.withAliases =
        binder.switches.aliases() == Switches.Aliases.NOWHERE
            ? columns
            : columns.withAliases(Vector.empty(), block.items);
  }

  Ordered bind(Seq<SortItemContext> order) {
    Scope whereScope =
        binder.switches.aliases() == Switches.Aliases.EVERYWHERE ? withAliases : columns;
    Condition where = binder.in(whereScope).where(select.where());
    if (binder.switches.aliases() == Switches.Aliases.EVERYWHERE && block.isCalledIn(where)) {
      throw Rejection.invalid("an aggregate is not allowed here").at(select.where());
    }
    Option<GroupBy> groupBy =
        Option.of(select.groupBy()).map(clause -> GroupBy.of(clause, this::groupKey));
    Option<Condition> having = Option.of(select.having).map(clause -> having(clause, groupBy));
    Seq<Field> all = block.items;
    Seq<Integer> sortColumns = Vector.empty();
    Seq<ExpressionContext> distinctOn =
        Option.of(select.distinctOn()).toVector().flatMap(DistinctOnContext::expression);
    for (ExpressionContext item : order.map(SortItemContext::expression).appendAll(distinctOn)) {
      Typed key =
          output(binder, item, block.items)
              .getOrElse(() -> binder.in(withAliases.with(block)).value(item));
      if (!all.exists(field -> field.value().term().equals(key.term()))) {
        if (isDistinct() && binder.switches.grouping() == Switches.Grouping.STRICT) {
          throw Rejection.invalid("with DISTINCT, ORDER BY can use only what is selected").at(item);
        }
        all = all.append(Field.of("sort" + all.size(), key));
      }
      sortColumns =
          sortColumns.append(all.indexWhere(field -> field.value().term().equals(key.term())));
    }
    From rows = block.from.where(where).withFields(all);
    boolean aggregates = !block.aggregates.all().isEmpty() || !block.groupings.all().isEmpty();
    if ((groupBy.isDefined() && !isRedundant(select.groupBy()))
        || aggregates
        || (having.isDefined() && binder.switches.grouping() == Switches.Grouping.STRICT)) {
      Grouping grouping = new Grouping(binder, block, groupBy.getOrElse(GroupBy.NOTHING));
      return finish(
          grouping.of(rows, having.getOrElse(Condition.TRUE)), grouping.windows(), sortColumns);
    }
    return finish(rows.where(having.getOrElse(Condition.TRUE)), block.windows.all(), sortColumns);
  }

  /**
   * Under IN, ANY and ALL, MySQL drops a GROUP BY that no aggregate or HAVING needs. A column that
   * is not grouped then gives the values of all rows, and not one for each group.
   */
  private boolean isRedundant(GroupByContext groupBy) {
    return use == Use.MEMBERS
        && binder.switches.isLenient()
        && groupBy.ROLLUP() == null
        && select.having == null
        && block.windows.all().isEmpty();
  }

  /** The item that a key names by its position or its name, if it does. */
  static Option<Typed> output(Binder binder, ParserRuleContext key, Seq<Field> items) {
    ParserRuleContext core = ExpressionBinder.core(key);
    boolean signed = core instanceof UnaryContext && binder.switches.booleansAreNumbers();
    if ((core instanceof LiteralContext || signed) && POSITION.matcher(core.getText()).matches()) {
      int position = Integer.parseInt(core.getText());
      if (position < 1 || position > items.size()) {
        throw Rejection.invalid(
                "there is no column " + position + ": the query has " + items.size())
            .at(key);
      }
      return Option.of(items.get(position - 1).value());
    }
    if (!(core instanceof ColumnContext column) || !column.qualifiedName().anyName().isEmpty()) {
      return Option.none();
    }
    String name = binder.names.last(column.qualifiedName());
    Seq<Field> namesakes = items.filter(item -> binder.names.same(item.name(), name));
    Seq<Typed> named =
        (binder.switches.aliases() == Switches.Aliases.NOWHERE
                ? namesakes
                : Field.aliasesOrAll(namesakes))
            .map(Field::value)
            .distinct();
    if (named.size() > 1 && binder.switches.aliases() != Switches.Aliases.EVERYWHERE) {
      throw Rejection.invalid("the column name \"" + name + "\" is ambiguous").at(key);
    }
    return named.headOption();
  }

  /** MySQL's windows see the names of later items too, so the items with windows come last. */
  private Seq<Field> items() {
    Seq<SelectItemContext> written = Vector.ofAll(select.selectItem());
    Seq<SelectItemContext> inTurn =
        binder.switches.aliases() == Switches.Aliases.AFTER_WHERE
            ? written.sortBy(item -> !Parsing.below(OverContext.class, item).isEmpty())
            : written;
    java.util.Map<SelectItemContext, Seq<Field>> bound = new java.util.HashMap<>();
    for (SelectItemContext item : inTurn) {
      Seq<Field> fields = Rejection.locating(item, () -> item(item));
      bound.put(item, fields);
      block.items = block.items.appendAll(fields);
    }
    return written.flatMap(bound::get);
  }

  private boolean isText(Token token) {
    return token.getType() == SqlParser.STRING
        || (token.getType() == SqlParser.DOUBLE_QUOTED
            && binder.switches.lexis().doubleQuotedTexts());
  }

  private Seq<Field> item(SelectItemContext item) {
    if (item.star == null) {
      if (item.alias() != null
          && isText(item.alias().getStart())
          && isText(item.expression().getStop())) {
        throw Rejection.unsupported("two texts side by side").hinting("join them, or write AS");
      }
      if (item.alias() != null
          && item.alias().getStart().getType() == SqlParser.STRING
          && binder.switches.isStandard()) {
        throw Rejection.unsupported("a literal with this prefix")
            .hinting("write a CAST, or put an alias in double quotes");
      }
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
    if (use != Use.EXISTS && binder.switches.ambiguousStar() == Switches.AmbiguousStar.REJECTED) {
      fields.forEach(field -> columns.resolve(binder.names, field.table(), field.name()));
    }
    fields.forEach(field -> block.mentions.putIfAbsent(field.value().term(), item));
    return fields;
  }

  /** In GROUP BY a bare name is a column before it is an item. */
  private Typed groupKey(ParserRuleContext key) {
    ParserRuleContext core = ExpressionBinder.core(key);
    Typed value =
        core instanceof ColumnContext
            ? binder.in(columns.withAliases(Vector.empty(), block.items)).value(key)
            : output(binder, key, block.items).getOrElse(() -> binder.in(withAliases).value(key));
    if (block.isCalledIn(value.term())) {
      throw Rejection.invalid("GROUP BY cannot use an aggregate or a window function").at(key);
    }
    return value;
  }

  /** In MySQL's HAVING a name is a grouped column, else an item, else any column. */
  private Condition having(ExpressionContext clause, Option<GroupBy> groupBy) {
    if (binder.switches.bareHaving() == Switches.BareHaving.REJECTED
        && groupBy.isEmpty()
        && block.aggregates.all().isEmpty()) {
      throw Rejection.invalid("HAVING needs GROUP BY, or an aggregate among the items").at(clause);
    }
    Scope scope = withAliases;
    if (binder.switches.aliases() == Switches.Aliases.AFTER_WHERE) {
      Seq<Field> grouped =
          columns.fields().filter(field -> groupBy.exists(it -> it.keys().contains(field.value())));
      Seq<Field> items = Field.aliasesOrAll(block.items).appendAll(block.items);
      scope = columns.withAliases(grouped.appendAll(items), items);
    }
    Condition condition = binder.in(scope.with(block)).condition(clause);
    if (!block.windows.all().isEmpty() && OpenTables.readBy(condition).contains(block.windows.id)) {
      throw WindowBinder.misplaced().at(clause);
    }
    return condition;
  }

  private Ordered finish(From grouped, Seq<WindowCall> calls, Seq<Integer> sortColumns) {
    From rows = calls.isEmpty() ? grouped : windowed(grouped, calls);
    // MySQL merges a plain subquery into its parent, hidden places and all; it stores any other.
    boolean stored = isDistinct() || (use != Use.VALUE && !rows.ids().equals(block.from.ids()));
    Seq<Field> items =
        rows.fields()
            .map(
                item ->
                    item.withValue(
                        stored
                            ? binder.coercions.settled(item.value())
                            : binder.coercions.asValue(item.value())));
    Bound all = Bound.select(rows, Quantifier.ALL, items);
    int arity = block.items.size();
    return new Ordered(
        isDistinct() ? new Duplicates(binder).removed(all, arity) : all, sortColumns, arity);
  }

  private From windowed(From rows, Seq<WindowCall> calls) {
    int id = binder.freshId();
    Binding input = rows.asTable();
    Rewriter move = rows.moveTo(id);
    Rewriter close = OpenTables.close(Vector.of(id));
    Rewriter results = OpenTables.move(HashMap.of(block.windows.id, input.arity()), id);
    Query window = new Query.Window(input, calls.map(call -> close.call(move.call(call, 0), 0)));
    return From.single(id, Binding.of(window, "w"))
        .withFields(rows.fields().map(item -> item.rewritten(move).rewritten(results)));
  }

  private boolean isDistinct() {
    return !select.DISTINCT().isEmpty()
        || (select.quantifier() != null && select.quantifier().DISTINCT() != null);
  }
}
