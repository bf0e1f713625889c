package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.rules.Setting;
import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.kernel.Instance;
import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.Scoping;
import dev.tertium.rules.internal.kernel.Truths;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.NullRejection;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * A rule as a pair of closed queries. Its tables become stored ones, under its side conditions. A
 * rule on expressions is asked of each row of one more table, which has a column for each function
 * without parameters.
 */
public final class RuleQueries {
  private static final int WHOLE_DIGITS = 9;

  private final Equation rule;
  private final Setting setting;
  private final Option<TableDefinition> row;
  private final Schema schema;

  /** The type that stands for the values of any type. */
  private final SqlType untyped;

  public RuleQueries(Equation rule, Setting setting) {
    this(rule, setting, SqlType.INTEGER);
  }

  private RuleQueries(Equation rule, Setting setting, SqlType untyped) {
    this.untyped = untyped;
    this.rule =
        setting == Setting.WITHOUT_NULLS ? rule.assuming(SideConditionSearch.noNulls(rule)) : rule;
    this.setting = setting;
    String name = Scoping.distinct(rule.tables().map(TableVariable::name).append("t")).last();
    Seq<Column> columns = rule.symbols().filter(it -> isColumn(rule, it)).map(this::column);
    this.row =
        Option.when(!columns.isEmpty(), () -> new TableDefinition(name, columns, Vector.empty()));
    this.schema = Schema.of(rule.tables().map(this::stored).appendAll(row));
  }

  /** Whether a proof for SQL as it is covers a setting too. */
  public static boolean followsFromSql(Equation rule, Setting setting) {
    return setting == Setting.WITHOUT_NULLS
        || (setting == Setting.SETS && !rule.sides().exists(SetSemantics::counts));
  }

  /** The same with decimals for the untyped values. */
  RuleQueries onDecimals() {
    return new RuleQueries(rule, setting, SqlType.DECIMAL);
  }

  SqlType type(Slot slot) {
    return slot.range() == Slot.Range.TYPED ? slot.type() : untyped;
  }

  /** Where equal values are to be written in several ways, each decimal has a scale of its own. */
  private Domain domain(Slot slot) {
    int scale =
        1
            + rule.tables()
                .flatMap(TableVariable::parameters)
                .appendAll(rule.symbols().map(Symbol::result))
                .indexOf(slot);
    return untyped == SqlType.DECIMAL && type(slot) == untyped
        ? Domain.of(untyped).withSize(Option.of(scale + WHOLE_DIGITS)).withScale(Option.of(scale))
        : Domain.of(type(slot));
  }

  public Schema schema() {
    return schema;
  }

  Equation rule() {
    return rule;
  }

  Logic logic() {
    return setting == Setting.TWO_VALUED ? Logic.TWO_VALUED : Logic.THREE_VALUED;
  }

  /** Whether two queries over the schema are equivalent in the setting's logic. */
  Problem problem(Seq<Query> sides) {
    return new Problem(schema, sides.head(), sides.last(), logic(), RowOrder.IGNORED);
  }

  /** The functions that an instance has yet to give a meaning. */
  Seq<Symbol> open() {
    return rule.symbols().filter(it -> !isColumn(rule, it));
  }

  /** The two sides with their functions uninterpreted. If these are equivalent, the rule holds. */
  Seq<Query> general() {
    return sides(open().toMap(symbol -> symbol, this::uninterpreted))
        .map(side -> new AggregateAbstraction().query(side, 0));
  }

  /**
   * The two sides under a meaning for each {@link #open} function, made to meet its side
   * conditions.
   */
  public Seq<Query> sides(Map<Symbol, Meaning> functions) {
    Instance instance = instance(functions);
    return rule.sides()
        .map(side -> closed(Kernel.instantiate(rule, instance, side)))
        .map(side -> setting == Setting.SETS ? new SetSemantics(schema).query(side, 0) : side);
  }

  /** One parameter table of one column for each parameter. */
  Seq<Seq<SqlType>> parameters(Symbol symbol) {
    return symbol.parameters().map(slot -> Vector.of(type(slot)));
  }

  Seq<Term> arguments(Symbol symbol) {
    return Binding.attributes(Meaning.tablesOf(parameters(symbol)));
  }

  private static boolean isColumn(Equation rule, Symbol symbol) {
    return rule.from() instanceof Term
        && symbol.parameters().isEmpty()
        && symbol.role() != Role.AGGREGATE;
  }

  private Instance instance(Map<Symbol, Meaning> functions) {
    Instance instance = Instance.EMPTY;
    for (TableVariable table : rule.tables()) {
      Binding rows = schema.table(table.name()).get().binding();
      if (rule.conditions().contains(new SideCondition.Distinct(table))) {
        rows = Binding.of(SetSemantics.distinct(rows), table.name());
      }
      instance = instance.with(table.name(), new Meaning.Rows(FromWhere.allOf(rows)));
    }
    Seq<Symbol> columns = rule.symbols().removeAll(open());
    for (Symbol symbol : rule.symbols()) {
      Term column = new Term.Attribute(0, columns.indexOf(symbol), type(symbol.result()));
      instance =
          instance.with(
              symbol.label(),
              functions
                  .get(symbol)
                  .map(it -> constrained(symbol, it))
                  .getOrElse(new Meaning.Terms(Vector.empty(), Vector.of(column))));
    }
    return instance;
  }

  private Query closed(Node side) {
    if (side instanceof Query query) {
      return query;
    }
    Seq<Binding> from = row.map(TableDefinition::binding).toVector();
    Seq<String> names = Scoping.distinct(from.flatMap(Binding::names).append("result"));
    return new Query.Select(
        Quantifier.ALL,
        Binding.attributes(from).append((Term) side).zipWith(names, Item::new),
        from,
        Condition.TRUE);
  }

  /**
   * Changes a function only where it breaks a side condition, so each that meets them is reached.
   */
  private Meaning constrained(Symbol symbol, Meaning meaning) {
    if (!(meaning instanceof Meaning.Terms function)) {
      return meaning;
    }
    Term body = function.body().head();
    for (SideCondition.RejectsNull rejects :
        rule.conditions(SideCondition.RejectsNull.class).filter(it -> it.symbol().equals(symbol))) {
      Condition test = Truths.condition(body);
      if (logic() == Logic.TWO_VALUED
          || !new NullRejection(it -> rejects.parameters().contains(it.table())).rejects(test)) {
        Seq<Condition> valued =
            rejects
                .parameters()
                .map(
                    i ->
                        new Condition.IsNull(Condition.Polarity.NEGATED, arguments(symbol).get(i)));
        body = Truths.term(new Condition.And(test, Condition.any(valued.append(Truths.UNKNOWN))));
      }
    }
    if (rule.conditions().contains(new SideCondition.Defined(symbol))
        && !Facts.of(schema)
            .insideUnknown(Meaning.tablesOf(function.parameters()))
            .neverNull(body, Condition.TRUE)) {
      body =
          symbol.role() == Role.PREDICATE
              ? Truths.term(new Condition.IsTrue(Truths.condition(body)))
              : new Term.Coalesce(Vector.of(body, SampleMeanings.constants(body.type()).head()));
    }
    return new Meaning.Terms(function.parameters(), Vector.of(body));
  }

  private Meaning uninterpreted(Symbol symbol) {
    Term call = new Term.Apply(symbol, arguments(symbol), symbol.resultType());
    return symbol.role() == Role.AGGREGATE
        ? new Meaning.Aggregates(
            parameters(symbol), Vector.of(Aggregate.of(AggregateFunction.SUM, call)))
        : new Meaning.Terms(parameters(symbol), Vector.of(call));
  }

  private Column column(Symbol symbol) {
    Column column = Column.of(symbol.label(), domain(symbol.result()));
    return rule.conditions().contains(new SideCondition.Defined(symbol))
        ? column.notNull()
        : column;
  }

  private TableDefinition stored(TableVariable variable) {
    TableDefinition table =
        new TableDefinition(
            variable.name(),
            variable
                .columns()
                .zipWith(
                    variable.parameters(),
                    (column, slot) -> Column.of(column.name(), domain(slot))),
            Vector.empty());
    for (SideCondition condition : rule.conditions()) {
      String name = variable.name() + "_" + (table.constraints().size() + 1);
      if (condition instanceof SideCondition.NotNull it && it.table().equals(variable)) {
        table = table.withNotNull(it.column());
      } else if (condition instanceof SideCondition.Key it && it.table().equals(variable)) {
        table = table.with(new Constraint.Key(name, Constraint.Key.Kind.UNIQUE, it.columns()));
      } else if (condition instanceof SideCondition.References it && it.table().equals(variable)) {
        table =
            table.with(
                new Constraint.ForeignKey(
                    name, it.columns(), it.parent().table().name(), it.parent().columns()));
      }
    }
    return table;
  }
}
