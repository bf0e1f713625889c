package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Builds the table of groups of one SELECT, and rewrites the expressions above it to read that
 * table. Its columns are the keys, the aggregates and the calls of GROUPING.
 */
public final class GroupBinder extends Rewriter {
  private final Binder binder;
  private final SelectCalls block;
  private final Seq<Typed> written;
  private final int keysId;
  private int subqueries;
  private Seq<Term> keys;
  private Seq<Seq<Term>> sets;
  private Seq<WindowCall> windows = Vector.empty();

  /** The items of the one table, if a constant among them is shown even where it has no rows. */
  private final Seq<Term> merged;

  public GroupBinder(Binder binder, SelectCalls block, GroupBy groupBy, Seq<Term> merged) {
    this.merged = merged;
    this.binder = binder;
    this.block = block;
    this.written = groupBy.keys();
    this.keysId = binder.freshId();
    this.sets = groupBy.sets().map(set -> set.map(binder.comparisons::key).distinct());
    this.keys = sets.flatMap(set -> set).distinct();
    // An engine matches a key by its text, and conditions have many texts for one core.
    if (sets.size() > 1
        && written
            .map(Typed::term)
            .exists(
                key ->
                    !Nodes.of(Condition.class, key).isEmpty()
                        && written.map(Typed::term).containsAll(Nodes.of(Term.Attribute.class, key))
                        && !sets.forAll(set -> set.contains(key)))) {
      throw Rejection.unsupported("a condition on other keys as a key of only some grouping sets");
    }
    // Such a key is NULL in some groups, but cannot be told from the same constant elsewhere.
    if (keys.exists(
        key ->
            Macros.valueOf(key).exists(Value::isNotNull)
                && !sets.forAll(set -> set.contains(key)))) {
      throw Rejection.unsupported("a constant as a key of only some grouping sets");
    }
  }

  /** The groups of some rows that HAVING keeps, with the rows' fields as seen from the groups. */
  public OpenFrom of(OpenFrom rows, Condition having) {
    Seq<Field> items = rows.fields().map(item -> item.rewritten(this));
    Condition kept = condition(having, 0);
    Seq<WindowCall> calls = block.windows.all().map(call -> call(call, 0));
    int id = binder.freshId();
    int aggregatesEnd = keys.size() + block.aggregates.all().size();
    Rewriter move =
        OpenTables.move(
            HashMap.of(
                keysId, 0, block.aggregates.id, keys.size(), block.groupings.id, aggregatesEnd),
            id);
    windows = calls.map(call -> move.call(call, 0));
    Query groups =
        sets.size() == 1 && block.groupings.all().isEmpty()
            ? group(rows, keys)
            : sets.map(set -> padded(rows, set))
                .reduceLeft(
                    (a, b) -> new Query.SetOperation(SetOperator.UNION, Quantifier.ALL, a, b));
    return OpenFrom.single(id, Binding.of(groups, "g"))
        .where(move.condition(kept, 0))
        .withFields(items.map(item -> item.rewritten(move)));
  }

  /** The window calls of the SELECT, as seen from the groups. */
  Seq<WindowCall> windows() {
    return windows;
  }

  @Override
  public Term term(Term term, int depth) {
    if (term instanceof Term.Constant) {
      return term;
    }
    if (keys.contains(term)) {
      if (subqueries > 0
          && sets.size() > 1
          && keys.containsAll(Nodes.of(Term.Attribute.class, term))
          && !(term instanceof Term.Attribute)) {
        throw Rejection.unsupported(
            "in a subquery, an expression that is a key of some grouping sets");
      }
      return new Term.Attribute(keysId, keys.indexOf(term), term.type());
    }
    for (Typed key :
        written.find(
            it -> it.term().equals(term) || (sets.size() == 1 && isWrittenAs(it.term(), term)))) {
      return keys.contains(key.term()) ? term(key.term(), depth) : representative(key);
    }
    if (!(term instanceof Term.Attribute column) || !block.from.ids().contains(column.table())) {
      return super.term(term, depth);
    }
    if (binder.follows(Convention.LOOSE_GROUPING)) {

      if (merged.nonEmpty() && merged.get(column.column()) instanceof Term.Constant constant) {
        return constant;
      }
      if (keys.isEmpty()
          && isComputed(
              block.from.tables().get(block.from.ids().indexOf(column.table())).table(),
              column.column())) {
        throw Rejection.unsupported(
            "a computed column beside an aggregate of all rows, which may or may not be NULL if there are none");
      }
      return block.aggregates.add(ungrouped(term), term.type());
    }
    if (!isDeterminedByPrimaryKey(column)) {
      Rejection ungrouped =
          Rejection.invalid("this column is neither in GROUP BY nor inside an aggregate")
              .hinting("group by it, or take its MIN or MAX");
      throw Option.of(block.mentions.get(term)).map(ungrouped::at).getOrElse(ungrouped);
    }
    keys = keys.append(term);
    sets = sets.map(set -> set.append(term));
    return term(term, depth);
  }

  @Override
  public Query query(Query query, int depth) {
    subqueries++;
    Query rewritten = super.query(query, depth);
    subqueries--;
    return rewritten;
  }

  /** A key may be a condition, which the expressions above use as one. */
  @Override
  public Condition condition(Condition condition, int depth) {
    Term truth = new Term.TruthOf(condition);
    return keys.contains(truth)
        ? StandardPredicate.BOOLEAN.on(term(truth, depth))
        : super.condition(condition, depth);
  }

  /** Where a key is compared by something else, such as its upper case, any member may be shown. */
  private Term representative(Typed value) {
    Term term = value.term();
    Term any = block.aggregates.add(Aggregate.of(AggregateFunction.ANY_VALUE, term), term.type());
    Term key = binder.comparisons.key(value);
    if (sets.size() == 1 || !keys.contains(key)) {
      return any;
    }
    Condition grouped = new Condition.IsNull(Condition.Polarity.NEGATED, term(key, 0));
    return new Term.Case(
        Vector.of(new Term.Branch(grouped, any)), new Term.Constant(Value.nullOf(term.type())));
  }

  /** One computation may be written in two ways, but a cast of a column is not the column. */
  private static boolean isWrittenAs(Term key, Term term) {
    return (key instanceof Term.Apply
        && term instanceof Term.Apply
        && key.type() == term.type()
        && Macros.expand(key).equals(Macros.expand(term))
        && !(Macros.expand(key) instanceof Term.Attribute));
  }

  /** Whether a column is an expression of a subquery that an engine may merge into this one. */
  private static boolean isComputed(Table table, int column) {
    if (!(table instanceof Table.Derived derived && derived.query() instanceof Query.Select select)
        || select.quantifier() == Quantifier.DISTINCT
        || select
            .from()
            .exists(
                it ->
                    it.table() instanceof Table.Derived inner
                        && inner.query() instanceof Query.Group)) {
      return false;
    }
    return !(select.terms().get(column) instanceof Term.Attribute source)
        || source.table() >= select.from().size()
        || isComputed(select.from().get(source.table()).table(), source.column());
  }

  private Aggregate ungrouped(Term column) {
    Seq<Aggregate> extremes =
        block
            .aggregates
            .all()
            .filter(
                it ->
                    it.function() == AggregateFunction.MIN
                        || it.function() == AggregateFunction.MAX);
    Seq<SortKey> order =
        extremes
            .filter(
                any ->
                    binder.follows(Convention.LOOSE_COLUMNS_FOLLOW_EXTREME) && extremes.size() == 1)
            .map(
                extreme ->
                    new SortKey(
                        extreme.arguments().head(),
                        extreme.function() == AggregateFunction.MIN
                            ? SortKey.Direction.ASC
                            : SortKey.Direction.DESC,
                        SortKey.NullOrder.LAST));
    return new Aggregate(AggregateFunction.ANY_VALUE, Quantifier.ALL, Vector.of(column), order);
  }

  private boolean isDeterminedByPrimaryKey(Term.Attribute column) {
    Binding table = block.from.tables().get(block.from.ids().indexOf(column.table()));
    return isDetermined(table.table(), table.attributes(column.table()), column.column());
  }

  /** Looks through joins for the stored table that a column comes from. */
  private boolean isDetermined(Table table, Seq<Term> columns, int column) {
    if (table instanceof Table.OuterJoin || table instanceof Table.Lateral) {
      Seq<Table> sides = Subtrees.of(table).take(2).map(child -> (Table) child.node());
      int split = sides.head().types().size();
      return column < split
          ? isDetermined(sides.head(), columns.take(split), column)
          : isDetermined(sides.last(), columns.drop(split), column - split);
    }
    if (table instanceof Table.Derived derived
        && derived.query() instanceof Query.Select select
        && select.from().size() > 1
        && select.terms().equals(Binding.attributes(select.from()))) {
      Term.Attribute source = (Term.Attribute) select.terms().get(column);
      int start = column - source.column();
      return isDetermined(
          select.from().get(source.table()).table(), columns.drop(start), source.column());
    }
    return table instanceof Table.Stored stored
        && binder
            .schema
            .table(stored.name())
            .toVector()
            .flatMap(definition -> definition.constraints(Constraint.Key.class))
            .exists(
                key ->
                    key.kind() == Constraint.Key.Kind.PRIMARY
                        && sets.forAll(set -> set.containsAll(key.columns().map(columns::get))));
  }

  private Query group(OpenFrom rows, Seq<Term> by) {
    Rewriter close = rows.close();
    return new Query.Group(
        close.terms(by, 0),
        block.aggregates.all().map(aggregate -> close.aggregate(aggregate, 0)),
        rows.tables(),
        rows.closedCondition());
  }

  /** The groups of one set, with NULL for the other keys. */
  private Query padded(OpenFrom rows, Seq<Term> set) {
    Binding groups = Binding.of(group(rows, set), "g");
    Seq<Term> columns = groups.attributes(0);
    Seq<Term> terms =
        keys.map(key -> set.contains(key) ? columns.get(set.indexOf(key)) : absent(key))
            .appendAll(columns.drop(set.size()))
            .appendAll(
                block.groupings.all().map(asked -> new Term.Constant(Value.of(bits(asked, set)))));
    return new Query.Select(
        Quantifier.ALL,
        terms.zipWith(Binding.numbered("c", terms.size()), Item::new),
        Vector.of(groups),
        Condition.TRUE);
  }

  /** The NULL for a key, which in PostgreSQL must be of the key's very type. */
  private Term absent(Term key) {
    Typed none = Typed.nullOf(Shape.of(key.type()));
    return written
        .find(
            it ->
                binder.comparisons.key(it).equals(key)
                    && binder.follows(Convention.UNTYPED_LITERALS))
        .map(
            it ->
                it.shape().isSingle()
                    ? "real"
                    : it.shape().domain().standIn().map(StandIn::name).getOrElse(""))
        .filter(type -> type.matches("[a-z_]+(\\(\\d+\\))?(\\[])?"))
        .fold(
            () -> none,
            type -> binder.profile.written("CAST(NULL AS " + type + ")", Vector.empty(), none))
        .term();
  }

  /** GROUPING has a one for each of its arguments that the set leaves out. */
  private long bits(Seq<Term> asked, Seq<Term> set) {
    if (!keys.containsAll(asked)) {
      throw Rejection.invalid("the arguments of GROUPING must be keys of GROUP BY");
    }
    return asked.foldLeft(0L, (bits, key) -> 2 * bits + (set.contains(key) ? 0 : 1));
  }
}
