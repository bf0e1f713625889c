package dev.tertium.coq.internal.claim;

import dev.tertium.coq.internal.gallina.ClaimVariables;
import dev.tertium.coq.internal.gallina.FunctionVariable;
import dev.tertium.coq.internal.gallina.Gallina;
import dev.tertium.coq.internal.gallina.OutsideLibrary;
import dev.tertium.coq.internal.gallina.Translator;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * What a claim assumes of its variables: the constraints of the tables that it reads and of those
 * to which they refer, and what is known of its functions.
 */
final class Hypotheses {
  private final Proposition proposition;
  private final ClaimVariables variables;
  private final Translator translator;
  private Seq<Gallina> conjuncts = Vector.empty();
  private Seq<String> omitted = Vector.empty();
  private Seq<Query> evaluated = Vector.empty();

  /** Adds to the variables those that only constraints speak of. */
  Hypotheses(Proposition proposition, ClaimVariables variables) {
    this.proposition = proposition;
    this.variables = variables;
    this.translator = Translator.of(variables, Logic.THREE_VALUED);
    for (int i = 0; i < variables.tables().size(); i++) {
      constrain(proposition.schema().table(variables.tables().toVector().get(i)._1).get());
    }
    variables.functions().forEach(this::constrainResults);
  }

  /** The conjunction of the hypotheses. */
  String text() {
    return conjuncts.isEmpty() ? "True" : conjuncts.mkString(" /\\\n");
  }

  /** The names of the constraints that cannot be stated. */
  Seq<String> omitted() {
    return omitted;
  }

  /** Queries that make each call of a function that the hypotheses make. */
  Seq<Query> evaluated() {
    return evaluated;
  }

  /** The values that a function may give where it is called. */
  static ValueDomain results(Proposition proposition, FunctionVariable function) {
    if (function.isAggregate() && function.symbol().isEmpty()) {
      return ValueDomain.of(SqlType.UNKNOWN, true);
    }
    return function
        .symbol()
        .fold(
            () ->
                ValueDomain.of(
                    function.result(),
                    function.function().nulls() != ScalarFunction.Nulls.EXACTLY_FROM_NULL),
            symbol ->
                ValueDomain.of(
                    typeOf(symbol.result()),
                    !proposition
                        .conditions(SideCondition.Defined.class)
                        .exists(it -> it.symbol().equals(symbol))));
  }

  /** The integers stand in for a slot that has no type, but not in a claim. */
  private static SqlType typeOf(Slot slot) {
    return slot.range() == Slot.Range.TYPED ? slot.type() : SqlType.UNKNOWN;
  }

  private void constrainResults(FunctionVariable function, String name) {
    ValueDomain results = results(proposition, function);
    Gallina variable = Gallina.atom(name);
    if (results.restricts()) {
      add(
          function.isValue()
              ? Gallina.applied("is_in", results.toGallina(), variable)
              : Gallina.applied("gives", variable, results.toGallina()));
    }
    if (function.isAggregate()) {
      add(Gallina.applied("ignores_order", variable));
    }
    proposition
        .conditions(SideCondition.RejectsNull.class)
        .filter(it -> function.symbol().contains(it.symbol()))
        .map(it -> Gallina.list(it.parameters().map(place -> Gallina.atom(place.toString()))))
        .forEach(places -> add(Gallina.applied("rejects_null", variable, places.inScope("nat"))));
  }

  private void constrain(TableDefinition table) {
    String name = variables.table(table.name());
    Seq<SqlType> types =
        proposition
            .rule()
            .fold(
                () -> table.columns().map(Column::type),
                rule -> rule.table(table.name()).columns().map(Hypotheses::typeOf));
    add(
        Gallina.applied(
            "has_columns " + name,
            Gallina.list(
                table
                    .columns()
                    .zipWith(
                        types,
                        (column, type) -> ValueDomain.of(type, column.isNullable()).toGallina()))));
    if (proposition
        .conditions(SideCondition.Distinct.class)
        .exists(it -> it.table().name().equals(table.name()))) {
      add(Gallina.applied("has_no_duplicates " + name));
    }
    for (Constraint constraint : table.constraints()) {
      try {
        add(constraint(table, constraint));
      } catch (OutsideLibrary e) {
        omitted = omitted.append(constraint.name());
      }
    }
  }

  private Gallina constraint(TableDefinition table, Constraint constraint) {
    String name = variables.table(table.name());
    Seq<Binding> row = Vector.of(table.binding());
    if (constraint instanceof Constraint.Key key) {
      Query.Select keys = compared(table, key.columns(), table, key.columns());
      return Gallina.applied(
          "has_key " + name, sql(translator.overRows(row, it -> it.terms(keys.terms()))));
    }
    if (constraint instanceof Constraint.ForeignKey key) {
      TableDefinition parent =
          proposition
              .schema()
              .table(key.parent())
              .getOrElseThrow(() -> new OutsideLibrary("no parent"));
      Query.Select keys = compared(table, key.columns(), parent, key.parentColumns());
      return Gallina.applied(
          "has_foreign_key " + name,
          sql(translator.overRows(row, it -> it.terms(keys.terms()))),
          sql(
              translator.query(
                  compared(parent, key.parentColumns(), parent, key.parentColumns()))));
    }
    if (constraint instanceof Constraint.Check check) {
      Condition condition = Macros.expand(check.condition());
      evaluated = evaluated.append(From.of(table.binding()).select(new Term.TruthOf(condition)));
      return Gallina.applied(
          "has_check " + name, sql(translator.overRows(row, it -> it.condition(condition))));
    }
    throw new OutsideLibrary("not modelled");
  }

  /** Some columns of a table, as the collations of a key compare them. */
  private Query.Select compared(
      TableDefinition table, Seq<Integer> columns, TableDefinition keyed, Seq<Integer> key) {
    Seq<Item> items =
        columns.zipWith(
            key,
            (column, part) ->
                new Item(
                    keyed
                        .columns()
                        .get(part)
                        .domain()
                        .collation()
                        .key(table.binding().attributes(0).get(column)),
                    ""));
    Query.Select select =
        new Query.Select(Quantifier.ALL, items, Vector.of(table.binding()), Condition.TRUE);
    evaluated = evaluated.append(select);
    return select;
  }

  private static Gallina sql(Gallina term) {
    return term.inScope("sql");
  }

  private void add(Gallina conjunct) {
    conjuncts = conjuncts.append(conjunct);
  }
}
