package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.equivalence.internal.prover.Prover;
import dev.tertium.rules.Setting;
import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.kernel.Instance;
import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.Scoping;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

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
    this.schema =
        Schema.of(
            rule.tables()
                .map(table -> StandInTables.of(this.rule, table, this::domain))
                .appendAll(row));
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

  Setting setting() {
    return setting;
  }

  Logic logic() {
    return setting == Setting.TWO_VALUED ? Logic.TWO_VALUED : Logic.THREE_VALUED;
  }

  /**
   * A counterexample under the constraints that an engine can declare, so that its script loads.
   */
  Counterexample declarable(Counterexample example) {
    Schema plain = StandInTables.declarable(schema);
    return new Counterexample(
        example.database().under(plain),
        example.left(),
        example.right(),
        example.script(),
        example.changedTable());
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
  Problem general() {
    Seq<Query> sides =
        sides(
                instance(
                    open().toMap(symbol -> symbol, this::uninterpreted),
                    table -> StandInTables.determined(rule, table, rows(table))))
            .map(side -> new AggregateAbstraction(rule).query(side, 0));
    return problem(sides)
        .withSchema(
            rule.symbols()
                .filter(Symbol::isCount)
                .map(RuleQueries::parameter)
                .foldLeft(schema, Schema::with));
  }

  /**
   * The two sides under a meaning for each {@link #open} function, made to meet its side
   * conditions.
   */
  public Seq<Query> sides(Map<Symbol, Meaning> functions) {
    return sides(instance(functions, table -> FromWhere.allOf(rows(table))));
  }

  private Seq<Query> sides(Instance instance) {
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
    return rule.from() instanceof Term && symbol.parameters().isEmpty() && symbol.isScalar();
  }

  private Binding rows(TableVariable table) {
    Binding stored = schema.table(table.name()).get().binding();
    return rule.conditions().contains(new SideCondition.Distinct(table))
        ? Binding.of(SetSemantics.distinct(stored), table.name())
        : stored;
  }

  private Instance instance(
      Map<Symbol, Meaning> functions, Function<TableVariable, Query.Select> rows) {
    Instance instance =
        rule.tables()
            .foldLeft(
                Instance.EMPTY,
                (sofar, table) -> sofar.with(table.name(), new Meaning.Rows(rows.apply(table))));
    Seq<Symbol> columns = rule.symbols().removeAll(open());
    for (Symbol symbol : rule.symbols()) {
      Term column = new Term.Attribute(0, columns.indexOf(symbol), type(symbol.result()));
      Meaning meaning =
          functions.getOrElse(symbol, new Meaning.Terms(Vector.empty(), Vector.of(column)));
      instance =
          instance.with(
              symbol.label(), new ConstrainedMeanings(this, instance).of(symbol, meaning));
    }
    return instance;
  }

  private Query closed(Node side) {
    if (side instanceof Query query) {
      return query;
    }
    Seq<Binding> from = row.map(TableDefinition::binding).toVector();
    Seq<String> names = Scoping.distinct(from.flatMap(Binding::names).append("result"));
    return Selects.named(Binding.attributes(from).append((Term) side), names, from);
  }

  private Meaning uninterpreted(Symbol symbol) {
    Term call = new Term.Apply(symbol, arguments(symbol), symbol.resultType());
    Seq<SortKey> order =
        Vector.of(new SortKey(call, SortKey.Direction.ASC, SortKey.NullOrder.LAST));
    return switch (symbol.role()) {
      case PREDICATE, EXPRESSION -> new Meaning.Terms(parameters(symbol), Vector.of(call));
      case AGGREGATE ->
          new Meaning.Aggregates(
              parameters(symbol), Vector.of(Aggregate.of(AggregateFunction.SUM, call)));
      case WINDOW -> new Meaning.Windows(parameters(symbol), Vector.of(Prover.anyWindow(call)));
      case ORDERING -> new Meaning.Ordering(parameters(symbol), order);
      case COUNT ->
          new Meaning.Terms(Vector.empty(), Vector.of(ParameterTables.valueOf(parameter(symbol))));
    };
  }

  private static TableDefinition parameter(Symbol count) {
    return ParameterTables.count(":" + count.label());
  }

  private Column column(Symbol symbol) {
    Column column = Column.of(symbol.label(), domain(symbol.result()));
    return rule.conditions().contains(new SideCondition.Defined(symbol))
        ? column.notNull()
        : column;
  }
}
