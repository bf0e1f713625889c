package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Locale;

/** The errors that a query may raise, an overflow aside. */
public final class Failures {
  private Failures() {}

  /** Each kind of error that something in a node may raise, such as "a division by zero". */
  public static Seq<String> in(Node node, Schema schema) {
    return Nodes.of(Node.class, node).flatMap(part -> raisedBy(part, schema)).distinct();
  }

  /** Whether a node may raise one, whatever the constraints are. */
  public static boolean mayFail(Node node) {
    return !in(node, Schema.EMPTY).isEmpty();
  }

  private static Option<String> raisedBy(Node node, Schema schema) {
    if (node instanceof Term.Apply call && call.function().mayFail()) {
      if (Builtin.is(call.function(), Property.DIVISION) && !mayBeZero(call.arguments().get(1))) {
        return Option.none();
      }
      return call.function() instanceof Builtin builtin
          ? builtin.definition().failure()
          : Option.of("a bad argument of " + call.function().name().toLowerCase(Locale.ROOT));
    }
    if (node instanceof Term.Scalar scalar) {
      return Option.when(
          !Facts.of(schema).atMostOneRow(scalar.query()), "a scalar subquery with two rows");
    }
    return Option.when(node instanceof Query.Recursion, "a recursion that does not end");
  }

  private static boolean mayBeZero(Term divisor) {
    return !(divisor instanceof Term.Apply guard
            && Builtin.is(guard.function(), Property.NULL_FOR_ZERO))
        && !(divisor instanceof Term.Constant constant && !constant.value().equals(Value.of(0)));
  }
}
