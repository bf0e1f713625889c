package dev.tertium.rules.internal.kernel;

import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.NullRejection;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;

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
                        || node instanceof Table.Lateral)
            .forAll(node -> uses.apply(node) == 0);
  }

  private void check(Symbol symbol) {
    Seq<Seq<SqlType>> parameters;
    Seq<Node> body;
    if (symbol.role() == Role.AGGREGATE) {
      Meaning.Aggregates meaning = instance.get(symbol.label(), Meaning.Aggregates.class);
      parameters = meaning.parameters();
      body =
          meaning
              .body()
              .map(
                  it ->
                      new Query.Group(
                          Vector.empty(), Vector.of(it), Vector.empty(), Condition.TRUE));
    } else {
      Meaning.Terms meaning = instance.get(symbol.label(), Meaning.Terms.class);
      parameters = meaning.parameters();
      body = Seq.narrow(meaning.body());
    }
    for (Node part : body) {
      requireWellFormed(part, facts.insideUnknown(Meaning.tablesOf(parameters)));
      InvalidStep.unless(!Orders.hasChoice(part), symbol.label() + " leaves a choice open");
    }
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
      Query.Select child = instance.rows(it.table());
      Query.Select parent = instance.rows(it.parent().table());
      Seq<Integer> key = it.parent().columns();
      return it.columns().map(child.types()::get).equals(key.map(parent.types()::get))
          && new ForeignKeys(facts.schema()).hold(child, it.columns(), parent, key);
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
}
