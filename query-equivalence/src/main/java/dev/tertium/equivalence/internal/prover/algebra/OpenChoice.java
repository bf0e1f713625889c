package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A choice that SQL leaves to the engine, as a function of which only one law is known. */
public sealed interface OpenChoice extends ScalarFunction {
  FunctionLabel label();

  @Override
  default boolean mayFail() {
    return false;
  }

  @Override
  default Value compute(Value... arguments) {
    throw new EvaluationException(name() + " has no definition");
  }

  /** Gives each row a number of its own, by which rows that tie are ordered. */
  record TieBreaker(String name) implements OpenChoice {
    @Override
    public FunctionLabel label() {
      return new FunctionLabel(this, Array.empty(), SqlType.DECIMAL);
    }

    @Override
    public Nulls nulls() {
      return Nulls.ARBITRARY;
    }
  }

  /**
   * The text that a group shows for some equal ones, from their key and a number for the group. It
   * has that key.
   */
  record ShownText(String name, Collation collation) implements OpenChoice {
    @Override
    public FunctionLabel label() {
      return new FunctionLabel(this, Array.empty(), SqlType.TEXT);
    }

    @Override
    public Nulls nulls() {
      return Nulls.EXACTLY_FROM_NULL;
    }

    /** The collation of a value, if it is such a text. */
    public static Option<Collation> collationOf(Expr value) {
      return value.label instanceof FunctionLabel call && call.function() instanceof ShownText shown
          ? Option.of(shown.collation)
          : Option.none();
    }

    /** The key that some calls compute, if it is that of such a text. */
    static Option<Expr> keyIn(Expr calls) {
      Expr text = calls;
      Seq<ScalarFunction> steps = Array.empty();
      while (text.label instanceof FunctionLabel step && text.args.size() == 1) {
        steps = steps.append(step.function());
        text = text.arg(0);
      }
      return collationOf(text).map(ShownText::steps).contains(steps)
          ? Option.of(text.arg(0))
          : Option.none();
    }

    /** The functions that make a key, outermost first. */
    private static Seq<ScalarFunction> steps(Collation collation) {
      return Nodes.of(Term.Apply.class, collation.key(new Term.Attribute(0, 0, SqlType.TEXT)))
          .map(Term.Apply::function);
    }
  }
}
