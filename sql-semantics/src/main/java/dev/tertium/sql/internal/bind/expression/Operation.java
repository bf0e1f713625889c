package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Vocabulary;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Supplier;

/**
 * An operator, a cast or a call with its operands. It is kept as it was written: as a macro if its
 * meaning is known, and as an opaque function if not.
 *
 * @param name by which the function table and the vocabulary know it
 * @param sql its text, with {@code $1} for the first operand
 */
record Operation(Binder binder, String name, String sql, Seq<Typed> operands) {
  /** These evaluate only some of their operands, and print as what they mean. */
  private static final Set<String> LAZY = HashSet.of("coalesce", "ifnull", "nvl", "if", "iif");

  private static final Set<String> ARITHMETIC = HashSet.of("+", "-", "*", "/", "%");

  /** The operators that give a truth value, and NULL for a NULL. */
  private static final Set<String> TESTS =
      HashSet.of(
          "~~",
          "~~*",
          "~",
          "~*",
          "!~",
          "!~*",
          "glob_operator",
          "similar_to",
          "sounds_like",
          "@>",
          "<@",
          "?",
          "?|",
          "?&",
          "&&",
          "^@");

  private static final Set<String> STRICT =
      TESTS.addAll(ARITHMETIC).addAll(List.of("->", "->>", "#>", "#>>", "collate", "timezone"));

  /** {@code name($1, $2, …)}. */
  static Operation call(Binder binder, String name, Seq<Typed> operands) {
    return new Operation(
        binder, name, name + places(1, operands.size()).mkString("(", ", ", ")"), operands);
  }

  static Seq<String> places(int first, int last) {
    return Vector.rangeClosed(first, last).map(i -> "$" + i);
  }

  /** By the function table. */
  Typed bind() {
    return bind(() -> binder.profile.call(name, operands, binder.parameters::clock));
  }

  /** The same for an operation that gives a boolean, whether or not it is modelled. */
  Typed test() {
    return bind(() -> binder.profile.call(name, operands), Option.of(Shape.of(SqlType.BOOLEAN)));
  }

  Typed bind(Supplier<Typed> meaning) {
    return bind(meaning, Option.none());
  }

  /**
   * By a meaning; or if that is not modelled as opaque, with a result of this shape if it is known.
   */
  Typed bind(Supplier<Typed> meaning, Option<Shape> result) {
    try {
      Typed value = meaning.get();
      return printsAsItIs(value) ? value : binder.profile.written(sql, operands, value);
    } catch (Rejection rejection) {
      // Of a type that is not modelled, it is not known which operations it has.
      boolean unknownOperand =
          operands.exists(
              it -> !it.shape().keeps(StandIn.Likeness.EQUALITY) && !TextOrder.isNamed(it.shape()));
      if (!rejection.isUnsupported() && !unknownOperand) {
        throw rejection;
      }
      return opaque(
          rejection.isUnsupported()
              ? String.valueOf(rejection.getMessage())
              : name + " of these values",
          result);
    }
  }

  /** A function of which nothing is known. Each one in a statement is another. */
  Typed unknown(String reason) {
    return Typed.opaque(
        new Opaque(
            sql,
            signature() + " #" + -binder.freshId(),
            ScalarFunction.Nulls.ARBITRARY,
            Opaque.Kind.UNKNOWN,
            reason),
        operands,
        Option.none());
  }

  Typed opaque(String reason, Option<Shape> result) {
    // MySQL writes a condition into a document as true or as 1, by how the condition is written.
    if (name.startsWith("json_")
        && binder.follows(Convention.WEAK_TYPING)
        && operands.exists(it -> it.type() == SqlType.BOOLEAN && it.constant().isEmpty())) {
      return unknown(reason);
    }
    Option<Vocabulary.Word> word = binder.profile.vocabulary.function(name);
    boolean strict =
        STRICT.contains(name) || word.exists(it -> it.kind() == Vocabulary.Kind.STRICT);
    Option<Shape> shape =
        result
            .orElse(Option.when(TESTS.contains(name), Shape.of(SqlType.BOOLEAN)))
            .orElse(word.flatMap(Vocabulary.Word::type).map(Shape::of))
            .map(
                it ->
                    it.type() == SqlType.TEXT && !name.equals("collate")
                        ? TextOrder.derived(it, operands.map(Typed::shape))
                        : it);
    return Typed.opaque(
        new Opaque(
            sql,
            signature(),
            strict ? ScalarFunction.Nulls.AT_LEAST_FROM_NULL : ScalarFunction.Nulls.ARBITRARY,
            Opaque.Kind.SCALAR,
            reason),
        operands,
        shape);
  }

  String signature() {
    return operands.map(Typed::signature).mkString("(", ", ", ")");
  }

  private boolean printsAsItIs(Typed value) {
    if (ARITHMETIC.contains(name) && operands.forAll(it -> it.type().isNumeric())) {
      // A constant has no room for the places that a quotient hides.
      return (operands.size() == 2 || name.equals("-"))
          && !(value.term() instanceof Term.Constant && !value.rounded().equals(value));
    }
    return LAZY.contains(name)
        || (name.equals("nullif") && !binder.follows(Convention.WEAK_TYPING))
        || (value.term() instanceof Term.Apply call
            && call.function() instanceof Builtin function
            && (function.definition().names().contains(name)
                || function.definition().sql().equals(sql))
            && call.arguments().equals(operands.map(Typed::term)));
  }
}
