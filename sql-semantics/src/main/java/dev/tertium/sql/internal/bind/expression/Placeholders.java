package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.Names;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * The functions of a rewrite rule, which stand for any expression. One without parameters needs no
 * parentheses, and a table as an argument stands for its columns.
 */
public record Placeholders(Seq<Placeholder> all, boolean inRule) {
  static final Placeholders NONE = new Placeholders(Vector.empty(), /* inRule= */ false);

  /** How a call is used. */
  public enum Role {
    /** As a condition, by {@link StandardPredicate#BOOLEAN}. */
    PREDICATE,
    EXPRESSION,
    /** Over a group or a frame, as the SUM of the function. */
    AGGREGATE,
    /** Over a partition, likewise. */
    WINDOW,
    /** After ORDER BY. */
    ORDERING,
    /** After LIMIT or OFFSET. */
    COUNT;

    /** Whether a call reads many rows. */
    public boolean readsManyRows() {
      return this == AGGREGATE || this == WINDOW;
    }
  }

  /** A function of a rule. */
  public interface Placeholder extends ScalarFunction, RowLimit.Variable {
    /** The name by which the rule calls it. */
    String label();

    Role role();

    Seq<SqlType> parameterTypes();

    SqlType resultType();

    @Override
    default boolean isCount() {
      return role() == Role.COUNT;
    }
  }

  /** The scope in which those without parameters are names. */
  public NameScope scope() {
    return NameScope.EMPTY.nested(
        all.filter(it -> it.parameterTypes().isEmpty() && !it.role().readsManyRows())
            .map(it -> Field.of(it.label(), onRows(it, apply(it, Vector.empty())))));
  }

  /** Whether a term is a number of rows that a rule computes from its counts. */
  public boolean isCount(Term term) {
    return inRule && RowLimit.isCount(Macros.expand(term));
  }

  /** The call, if it is that of a placeholder. */
  Option<Typed> call(ExpressionBinder expressions, CallContext node) {
    return all.find(it -> it.label().equals(CallBinder.name(node)))
        .map(it -> Rejection.locating(node, () -> call(it, expressions, node)));
  }

  private static Typed call(Placeholder function, ExpressionBinder expressions, CallContext node) {
    if (function.role() == Role.WINDOW && node.over() == null) {
      throw Rejection.invalid(function.label() + " needs OVER");
    }
    if (!CallBinder.hasOnlyArguments(node)
        || (node.over() != null && !function.role().readsManyRows())) {
      throw Rejection.invalid(function.label() + " takes plain arguments only");
    }
    Seq<Typed> arguments = Vector.ofAll(node.expression()).flatMap(it -> argument(expressions, it));
    if (arguments.size() != function.parameterTypes().size()) {
      throw Rejection.invalid(
              "%s is declared with %d columns, but is given %d"
                  .formatted(function.label(), function.parameterTypes().size(), arguments.size()))
          .hinting("a table counts as its named columns, and one more for the others");
    }
    Term applied =
        apply(
            function,
            arguments.zipWith(
                function.parameterTypes(),
                (value, type) -> expressions.binder.coercions.to(value, type).term()));
    if (!function.role().readsManyRows()) {
      return onRows(function, applied);
    }
    if (node.over() != null) {
      return new WindowBinder(expressions, node)
          .bind(column -> Typed.of(column.apply(Aggregate.of(AggregateFunction.SUM, applied))));
    }
    SelectCalls block =
        expressions
            .scope
            .block()
            .filter(it -> !it.isCalledIn(applied))
            .getOrElseThrow(() -> Rejection.invalid("an aggregate is not allowed here"));
    return Typed.of(
        block.aggregates.add(Aggregate.of(AggregateFunction.SUM, applied), applied.type()));
  }

  private static Seq<Typed> argument(ExpressionBinder expressions, ExpressionContext argument) {
    Names names = expressions.binder.names;
    if (ExpressionBinder.core(argument) instanceof ColumnContext column
        && column.qualifiedName().anyName().isEmpty()) {
      String name = names.last(column.qualifiedName());
      if (expressions
          .scope
          .chain()
          .flatMap(NameScope::fields)
          .exists(it -> it.table().contains(name))) {
        return expressions.scope.columnsOf(names, name).map(Field::value);
      }
    }
    return Vector.of(expressions.value(argument));
  }

  private static Term apply(Placeholder function, Seq<Term> arguments) {
    return new Term.Apply(function, arguments, function.resultType());
  }

  private static Typed onRows(Placeholder function, Term applied) {
    return function.role() == Role.PREDICATE
        ? Typed.of(StandardPredicate.BOOLEAN.on(applied))
        : Typed.of(applied);
  }
}
