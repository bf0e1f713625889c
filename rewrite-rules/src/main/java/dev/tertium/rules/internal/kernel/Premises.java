package dev.tertium.rules.internal.kernel;

import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.NullRejection;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.function.Function;
import java.util.function.Predicate;

/** Checks that an instance is one of those that the proof of its rule covers. */
record Premises(Equation rule, Instance instance, Facts facts) {

  void check() {
    InvalidStep.unless(
        instance.meanings().size() == rule.tables().size() + rule.symbols().size(),
        "the instance does not have the rule's variables");
    rule.tables().forEach(this::check);
    rule.symbols().forEach(this::check);
  }

  /** After the instantiation has checked the number and the types of the columns. */
  void checkSideConditions() {
    for (SideCondition condition : rule.conditions()) {
      InvalidStep.unless(holds(condition), "it is not known that " + condition);
    }
  }

  static void requireWellFormed(Node node, Facts context) {
    for (Diagnostic fault :
        WellFormed.in(context.schema()).inside(context.tables()).check(node).swap()) {
      throw new InvalidStep(fault.message());
    }
  }

  /** A proof takes a table for one bag. A query with a choice is that only if it is run once. */
  private void check(TableVariable table) {
    Query.Select meaning = instance.rows(table);
    requireWellFormed(meaning, facts);
    InvalidStep.unless(
        !meaning.terms().exists(Orders::hasChoice)
            && !Orders.hasChoice(meaning.where())
            && (!Orders.hasChoice(meaning) || rule.sides().forAll(side -> runsOnce(table, side))),
        table.name() + " leaves a choice open");
  }

  private static boolean runsOnce(TableVariable table, Node side) {
    Function<Node, Integer> uses =
        node -> Nodes.of(Table.Stored.class, node).count(it -> it.name().equals(table.name()));
    return uses.apply(side) == 1
        && Nodes.of(Node.class, side)
            .filter(
                node ->
                    node instanceof Term
                        || node instanceof Condition
                        || node instanceof Table.Lateral
                        || node instanceof Query.Recursion)
            .forAll(node -> uses.apply(node) == 0);
  }

  private void check(Symbol symbol) {
    String name = symbol.label();
    switch (symbol.role()) {
      case AGGREGATE -> {
        Meaning.Aggregates meaning = instance.get(name, Meaning.Aggregates.class);
        check(
            name,
            meaning.parameters(),
            meaning
                .body()
                .map(
                    it ->
                        new Query.Group(
                            Vector.empty(), Vector.of(it), Vector.empty(), Condition.TRUE)));
      }
      case WINDOW -> {
        // The window itself may break ties, which its proof allows for.
        Meaning.Windows meaning = instance.get(name, Meaning.Windows.class);
        check(name, meaning.parameters(), meaning.body().flatMap(Subtrees::termsOf));
      }
      case ORDERING -> {
        Meaning.Ordering meaning = instance.get(name, Meaning.Ordering.class);
        check(name, meaning.parameters(), meaning.body().map(SortKey::term));
      }
      case PREDICATE, EXPRESSION, COUNT -> {
        Meaning.Terms meaning = instance.get(name, Meaning.Terms.class);
        check(name, meaning.parameters(), meaning.body());
        InvalidStep.unless(
            !symbol.isCount() || meaning.body().forAll(this::isCount),
            name + " is no number of rows");
      }
    }
  }

  private void check(String name, Seq<Seq<SqlType>> parameters, Seq<? extends Node> body) {
    for (Node part : body) {
      requireWellFormed(part, facts.insideUnknown(Meaning.tablesOf(parameters)));
      InvalidStep.unless(!Orders.hasChoice(part), name + " leaves a choice open");
    }
  }

  /** Only a parameter that stands after LIMIT or OFFSET is never negative. */
  private boolean isCount(Term term) {
    return RowLimit.isCount(term)
        && Nodes.of(Table.Stored.class, term)
            .forAll(
                it -> facts.schema().table(it.name()).contains(ParameterTables.count(it.name())));
  }

  private boolean holds(SideCondition condition) {

    if (condition instanceof SideCondition.NotNull it) {
      return facts.neverNull(instance.rows(it.table()), it.column());
    }
    if (condition instanceof SideCondition.Key it) {
      return facts.isUnique(instance.rows(it.table()), it.columns().toSet(), it.columns().toSet());
    }
    if (condition instanceof SideCondition.Distinct it) {
      Query rows = instance.rows(it.table());
      return facts.isUnique(rows, HashSet.range(0, rows.arity()), HashSet.empty());
    }
    if (condition instanceof SideCondition.References it) {
      return holds(it.inclusion());
    }
    if (condition instanceof SideCondition.Included it) {
      Query.Select child = instance.rows(it.table());
      Query.Select parent = instance.rows(it.parent());
      return it.columns()
              .map(child.types()::get)
              .equals(it.parentColumns().map(parent.types()::get))
          && new ForeignKeys(facts.schema()).hold(child, it.columns(), parent, it.parentColumns());
    }
    if (condition instanceof SideCondition.Determines it) {
      return determines(instance.rows(it.table()), it.columns(), it.dependent());
    }
    if (condition instanceof SideCondition.Implies it) {
      Meaning.Terms premise = instance.get(it.premise().label(), Meaning.Terms.class);
      Meaning.Terms conclusion = instance.get(it.conclusion().label(), Meaning.Terms.class);
      return it.passed(premise.parameters()).equals(conclusion.parameters())
          && Implications.holds(
              Truths.condition(premise.body().head()), Implications.conclusion(it, conclusion));
    }
    if (condition instanceof SideCondition.Combines it) {
      return AggregateLaws.combining(instance.get(it.partial().label(), Meaning.Aggregates.class))
          .contains(instance.get(it.total().label(), Meaning.Aggregates.class));
    }
    if (condition instanceof SideCondition.OnEmpty it) {
      return AggregateLaws.onEmpty(
              instance.get(it.expression().label(), Meaning.Terms.class),
              instance.get(it.aggregates().label(), Meaning.Aggregates.class))
          .exists(
              result ->
                  it.value()
                      .fold(
                          () -> Truths.isNullLiteral(result),
                          value ->
                              instance
                                  .get(value.label(), Meaning.Terms.class)
                                  .body()
                                  .equals(Vector.of(result))));
    }
    if (condition instanceof SideCondition.Defined it) {
      Meaning.Terms meaning = instance.get(it.symbol().label(), Meaning.Terms.class);
      return facts
          .insideUnknown(Meaning.tablesOf(meaning.parameters()))
          .neverNull(meaning.body().head(), Condition.TRUE);
    }
    SideCondition.RejectsNull it = (SideCondition.RejectsNull) condition;
    Term body = instance.get(it.symbol().label(), Meaning.Terms.class).body().head();
    return new NullRejection(column -> it.parameters().contains(column.table()))
        .rejects(Truths.condition(body));
  }

  /**
   * A column is determined if each column that it reads is given, or is in a table whose key is.
   */
  private boolean determines(Query.Select rows, Seq<Integer> columns, int dependent) {
    Seq<Term> given = columns.map(rows.terms()::get);
    Predicate<Integer> isFixed =
        index -> {
          Binding table = rows.from().get(index);
          Set<Integer> known =
              Vector.range(0, table.arity())
                  .filter(i -> given.contains(table.attributes(index).get(i)))
                  .toSet();
          return facts.isUnique(FromWhere.allOf(table), known, HashSet.empty());
        };
    Term term = rows.terms().get(dependent);
    return given.contains(term)
        || facts.isUnique(rows, columns.toSet(), HashSet.empty())
        || Nodes.freeAttributes(term)
            .forAll(
                it ->
                    it.table() >= rows.from().size()
                        || (given.contains(it) && !Lineage.canBeWrittenOtherwise(it.type()))
                        || isFixed.test(it.table()));
  }
}
