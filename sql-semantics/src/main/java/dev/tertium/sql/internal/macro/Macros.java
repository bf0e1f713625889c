package dev.tertium.sql.internal.macro;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.walk.Subnodes;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Makes {@linkplain Macro macros} of terms, and writes them out again. */
public final class Macros {
  /** An operand that a body repeats may have so many macros, so that writing out stays small. */
  private static final int NESTED = 4;

  /** Or so many nodes once they are written out. */
  private static final int WRITTEN_OUT = 400;

  private Macros() {}

  /**
   * A term that was built from some operands as a macro on them, if it can be one: it reads nothing
   * else, and has no NOT that could meet an unknown.
   */
  public static Option<Term> abstracted(String engine, String sql, Seq<Term> operands, Term term) {
    int[] uses = new int[operands.size()];
    boolean[] closed = {true};
    Term body =
        new Rewriter() {
          @Override
          @SuppressWarnings("ReferenceEquality")
          public Term term(Term part, int depth) {
            int position =
                part instanceof Term.Constant
                    ? -1
                    : operands.indexWhere(it -> it == part || (depth > 0 && it.equals(part)));
            if (position >= 0) {
              uses[position]++;
              return new Term.Attribute(depth, position, part.type());
            }
            closed[0] &=
                part instanceof Term.Attribute column
                    ? column.table() >= 0 && column.table() < depth
                    : !(part instanceof Term.Scalar
                        || part instanceof Term.TruthOf
                        || (part instanceof Term.Apply call && call.function() instanceof Opaque));
            return closed[0] ? opened(super.term(part, depth)) : part;
          }

          @Override
          public Condition condition(Condition part, int depth) {
            closed[0] &=
                part instanceof Condition.Not not
                    ? not.operand() instanceof Condition.Exists
                    : !(part instanceof Condition.In || part instanceof Condition.Any);
            return closed[0] ? super.condition(part, depth) : part;
          }

          @Override
          public Table table(Table part, int depth) {
            closed[0] &= !(part instanceof Table.Stored);
            return super.table(part, depth);
          }
        }.term(term, 0);
    for (int i = 0; i < uses.length; i++) {
      closed[0] &= uses[i] < 2 || isSmall(operands.get(i));
    }
    return closed[0]
        ? Option.of(
            new Term.Apply(new Macro(engine, sql, body, operands.size()), operands, term.type()))
        : Option.none();
  }

  private static boolean isSmall(Term operand) {
    return in(operand).size() <= NESTED
        || Nodes.of(Node.class, expand(operand)).size() <= WRITTEN_OUT;
  }

  /** The node with each macro written out, and with each call on constants computed. */
  public static <N extends Node> N expand(N node) {
    return rewritten(node, macro -> true, Macros::folded);
  }

  /** The node with the macros of all engines but one written out. */
  public static <N extends Node> N expandUnlessFor(String engine, N node) {
    return Subnodes.calls(node, it -> it instanceof Macro macro && !macro.engine().equals(engine))
        ? rewritten(node, macro -> !macro.engine().equals(engine), term -> term)
        : node;
  }

  /** What a term means, if it is a macro; its arguments stay as they are. */
  public static Term opened(Term term) {
    return term instanceof Term.Apply call && call.function() instanceof Macro macro
        ? opened(body(macro, call.arguments(), part -> part))
        : term;
  }

  /** The constant that a call on constants gives; else the term itself. */
  public static Term folded(Term term) {
    if (!(term instanceof Term.Apply call) || !(call.function() instanceof Builtin function)) {
      return term;
    }
    Value[] values = new Value[call.arguments().size()];
    for (int i = 0; i < values.length; i++) {
      if (!(call.arguments().get(i) instanceof Term.Constant constant)) {
        return term;
      }
      values[i] = constant.value();
    }
    if (function.definition().is(Definition.Property.USES_TIME_ZONE)
        || function.definition().is(Definition.Property.STATES_COLLATION)
        || function.definition().is(Definition.Property.ASSUMED_IDENTITY)) {
      return term;
    }
    try {
      Value result = function.apply(call.type(), values);
      return result.type() == call.type() ? new Term.Constant(result) : term;
    } catch (EvaluationException raisedOnlyIfReached) {
      return term;
    }
  }

  /** The value of a term that is made of constants and calls. */
  public static Option<Value> valueOf(Term term) {
    return isClosed(term) && expand(term) instanceof Term.Constant constant
        ? Option.of(constant.value())
        : Option.none();
  }

  private static boolean isClosed(Term term) {
    return term instanceof Term.Apply call
        ? call.arguments().forAll(Macros::isClosed)
        : term instanceof Term.Constant;
  }

  /** The macros that a node calls. */
  public static Seq<Macro> in(Node node) {
    return Nodes.of(Term.Apply.class, node)
        .map(Term.Apply::function)
        .filter(Macro.class::isInstance)
        .map(Macro.class::cast);
  }

  @SuppressWarnings("unchecked") // A rewriter keeps each node in its family.
  private static <N extends Node> N rewritten(
      N node, Predicate<Macro> chosen, UnaryOperator<Term> after) {
    return (N)
        new Rewriter() {
          @Override
          public Term term(Term term, int depth) {
            Term inner = super.term(term, depth);
            return inner instanceof Term.Apply call
                    && call.function() instanceof Macro macro
                    && chosen.test(macro)
                ? body(macro, call.arguments(), after)
                : after.apply(inner);
          }
        }.node(node, 0);
  }

  private static Term body(Macro macro, Seq<Term> arguments, UnaryOperator<Term> after) {
    return new Rewriter() {
      @Override
      public Term term(Term part, int depth) {
        if (part instanceof Term.Attribute parameter && parameter.table() == depth) {
          Term argument = arguments.get(parameter.column());
          return depth == 0 ? argument : Substitution.lift(depth).term(argument, 0);
        }
        return after.apply(super.term(part, depth));
      }
    }.term(macro.body(), 0);
  }
}
