package dev.tertium.sql.trace;

import dev.tertium.relation.Relation;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.math.BigInteger;
import java.util.IdentityHashMap;

/** Picks out of a recorded condition or term what a reader needs in order to follow it. */
final class Reasons {
  private static final int ROWS_LISTED = 6;

  private Reasons() {}

  /** The reason for an event, or if that would say nothing, the reasons within it. */
  static Seq<Reason> within(Event event) {
    return isTelling(event) ? Vector.of(of(event)) : parts(event);
  }

  static boolean hidesAChoice(Reason reason) {
    return reason.subquery().isDefined()
        || reason.outcome().isRight()
        || reason.parts().exists(Reasons::hidesAChoice);
  }

  /** A condition with the value of each operand, and the rows of each subquery, in its place. */
  static String instance(Event event) {
    IdentityHashMap<Node, String> values = new IdentityHashMap<>();
    collect(event, values);
    return event.wording().with(values).of(event.node);
  }

  private static Reason of(Event event) {
    String text = event.wording().of(event.node);
    boolean isCondition = event.node instanceof Condition;
    return new Reason(
        text,
        isCondition && !isConnective(event.node) ? instance(event) : text,
        isCondition ? Either.right(event.truth()) : Either.left(event.value()),
        parts(event),
        Vector.ofAll(event.children).find(Event::isRelational).map(Steps::of));
  }

  private static boolean isConnective(Node node) {
    return node instanceof Condition.And
        || node instanceof Condition.Or
        || node instanceof Condition.Not
        || node instanceof Condition.IsTrue;
  }

  /** A chain of ANDs or of ORs is one list of parts, however it was bracketed. */
  private static Seq<Reason> parts(Event event) {
    boolean chain = event.node instanceof Condition.And || event.node instanceof Condition.Or;
    return Vector.ofAll(event.children)
        .filter(child -> !child.isRelational())
        .flatMap(
            child ->
                chain && child.node.getClass() == event.node.getClass()
                    ? parts(child)
                    : within(child));
  }

  /** Conditions tell something, as do subqueries, choices and the term at which a NULL arises. */
  private static boolean isTelling(Event event) {
    if (event.node instanceof Term.Attribute || event.node instanceof Term.Apply) {
      return event.value().isNull()
          && event.children(Term.class).forAll(argument -> argument.value().isNotNull());
    }
    return event.node instanceof Condition
        || event.node instanceof Term.Scalar
        || event.node instanceof Term.Case;
  }

  private static void collect(Event event, IdentityHashMap<Node, String> values) {
    for (Event child : event.children) {
      if (child.isRelational()) {
        Relation<BigInteger> rows = child.relation();
        values.put(
            child.node, event.node instanceof Condition.Exists ? counted(rows) : listed(rows));
      } else if (child.environment.size() > event.environment.size()) {
        collectOuter(child, values);
      } else if (child.node instanceof Term) {
        values.put(child.node, Wording.literal(child.value()));
      } else {
        collect(child, values);
      }
    }
  }

  /** The test of an ANY runs once a row, and only what it reads from outside has one value. */
  private static void collectOuter(Event test, IdentityHashMap<Node, String> values) {
    for (Event each : test.all()) {
      if (each.node instanceof Term.Attribute attribute
          && attribute.table() > each.environment.size() - test.environment.size()) {
        values.put(attribute, Wording.literal(each.value()));
      }
    }
  }

  private static String counted(Relation<BigInteger> rows) {
    BigInteger count = rows.card();
    return count.equals(BigInteger.ONE) ? "1 row" : (count.signum() == 0 ? "no" : count) + " rows";
  }

  private static String listed(Relation<BigInteger> rows) {
    Seq<String> shown =
        rows.supp()
            .take(ROWS_LISTED)
            .map(row -> row.arity() == 1 ? Wording.literal(Value.at(row, 0)) : Wording.row(row));
    return shown.isEmpty()
        ? "no rows"
        : shown.mkString("", ", ", rows.supp().size() > ROWS_LISTED ? ", …" : "");
  }
}
