package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.Locale;

/** Binds {@code f(…)}: a window function, an aggregate, or a function on values. */
record CallBinder(ExpressionBinder expressions, CallContext node) {
  Typed bind() {
    for (Typed call : expressions.binder.placeholders.call(expressions, node)) {
      return call;
    }
    if (node.over() != null) {
      return new WindowBinder(expressions, node).bind();
    }
    if (name(node).equals("grouping")) {
      Block block =
          expressions
              .scope
              .block()
              .getOrElseThrow(() -> Rejection.invalid("GROUPING is not allowed here"));
      Seq<Term> keys =
          expressions.values(node.expression()).map(expressions.binder.comparisons::key);
      return Typed.of(block.groupings.add(keys, SqlType.INTEGER));
    }
    if (AggregateBinder.isAggregate(node)) {
      return new AggregateBinder(expressions, node).overGroups();
    }
    if (node.star != null
        || node.quantifier() != null
        || node.where() != null
        || node.orderBy() != null) {
      throw Rejection.unsupported("the aggregate " + name(node));
    }
    Arguments arguments = new Arguments(name(node), arguments());
    return new SqliteCalls(expressions.binder)
        .call(arguments)
        .orElse(() -> new MySqlCalls(expressions).call(arguments))
        .orElse(() -> new NumberCalls(expressions).call(arguments))
        .orElse(() -> new TextCalls(expressions).call(arguments))
        .orElse(() -> new DateCalls(expressions.binder).call(arguments))
        .orElse(() -> choice(arguments))
        .getOrElse(() -> builtin(arguments));
  }

  static String name(CallContext node) {
    return node.functionName().getText().toLowerCase(Locale.ROOT);
  }

  /** TIMESTAMPDIFF and TIMESTAMPADD take a bare word for the unit. */
  private Seq<Typed> arguments() {
    boolean startsWithUnit = List.of("timestampdiff", "timestampadd").contains(name(node));
    return Vector.ofAll(node.expression())
        .zipWithIndex(
            (argument, i) ->
                startsWithUnit && i == 0
                    ? Typed.of(argument.getText())
                    : expressions.value(argument));
  }

  /** The functions that choose among their arguments. */
  private Option<Typed> choice(Arguments arguments) {
    Binder binder = expressions.binder;
    return switch (arguments.function()) {
      case "coalesce", "ifnull", "nvl" -> Option.of(coalesce(binder, arguments.atLeast(1).all()));
      case "nullif" -> {
        Condition equal =
            binder.comparisons.compare(
                Comparison.EQUAL,
                binder.comparisons.withoutAffinity(arguments.exactly(2).get(0), arguments.get(1)),
                binder.comparisons.withoutAffinity(arguments.get(1), arguments.get(0)));
        yield Option.of(
            expressions.conditional(
                Vector.of(equal), Vector.of(Typed.of(Value.NULL), asCompared(arguments))));
      }
      case "if", "iif" ->
          Option.of(
              expressions.conditional(
                  Vector.of(binder.coercions.condition(arguments.exactly(3).get(0))),
                  arguments.all().tail()));
      case "isnull" ->
          Option.of(
              Typed.of(
                  new Condition.IsNull(
                      Condition.Polarity.POSITIVE, arguments.exactly(1).get(0).term())));
      case "greatest", "max" ->
          Option.of(extreme(expressions, Arithmetic.GREATEST, arguments.atLeast(1).all()));
      case "least", "min" ->
          Option.of(extreme(expressions, Arithmetic.LEAST, arguments.atLeast(1).all()));
      default -> Option.none();
    };
  }

  /** PostgreSQL's NULLIF gives its first argument in the type of number in which it is compared. */
  private Typed asCompared(Arguments arguments) {
    Binder binder = expressions.binder;
    boolean widens = binder.switches.isStandard() && arguments.get(1).type().isNumeric();
    return widens
        ? binder.coercions.to(arguments.get(0), binder.coercions.common(arguments.all()).type())
        : arguments.get(0);
  }

  static Typed coalesce(Binder binder, Seq<Typed> values) {
    Seq<Typed> merged = binder.coercions.merged(values);
    return merged.head().withTerm(new Term.Coalesce(merged.map(Typed::term)));
  }

  /**
   * PostgreSQL passes over NULLs; MySQL and SQLite give NULL if there is one. Of 1 and 1.0,
   * SQLite's MIN gives the last.
   */
  static Typed extreme(ExpressionBinder expressions, Arithmetic function, Seq<Typed> values) {
    Switches switches = expressions.binder.switches;
    Seq<Typed> merged = expressions.binder.coercions.merged(values);
    merged.head().shape().require(StandIn.Likeness.ORDER, "ordering");
    if (merged.head().type() == SqlType.TEXT && switches.text() == Collation.CASELESS) {
      throw Rejection.unsupported(function + " of texts under a case-insensitive collation");
    }
    Typed result =
        Typed.call(
                function,
                (switches.isDynamic()
                            && function == Arithmetic.LEAST
                            && merged.head().type() == SqlType.UNKNOWN
                        ? merged.reverse()
                        : merged)
                    .toJavaArray(Typed[]::new))
            .withShape(merged.head().shape());
    Condition anyNull =
        Condition.any(
            merged.map(value -> new Condition.IsNull(Condition.Polarity.POSITIVE, value.term())));
    return switches.booleansAreNumbers()
        ? expressions.conditional(Vector.of(anyNull), Vector.of(Typed.of(Value.NULL), result))
        : result;
  }

  /** A function that SQL calls just as it is defined. */
  private Typed builtin(Arguments arguments) {
    Builtin function =
        Builtin.all()
            .find(candidate -> candidate.definition().names().contains(arguments.function()))
            .getOrElseThrow(
                () ->
                    Rejection.unsupported("the function " + arguments.function())
                        .at(node.functionName()));
    return arguments.applyTo(function, expressions.binder.coercions);
  }
}
