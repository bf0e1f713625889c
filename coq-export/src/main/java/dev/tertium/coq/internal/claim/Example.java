package dev.tertium.coq.internal.claim;

import dev.tertium.coq.internal.gallina.ClaimVariables;
import dev.tertium.coq.internal.gallina.DefinedFunctions;
import dev.tertium.coq.internal.gallina.FunctionVariable;
import dev.tertium.coq.internal.gallina.Gallina;
import dev.tertium.coq.internal.gallina.OutsideLibrary;
import dev.tertium.coq.internal.gallina.PredicateFunction;
import dev.tertium.coq.internal.gallina.ValueLiterals;
import dev.tertium.relation.Relation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Random;

/**
 * A value for each variable of a claim: a database, and for each function a list of its results.
 * The list grows as the reference semantics calls the function. SQL's own functions give what they
 * compute; those of a rule give what is drawn, within their side conditions.
 */
public final class Example {
  private static final int DRAWS = 3000;

  private final Proposition proposition;
  private final Database database;
  private final Random random;
  private final java.util.Map<FunctionVariable, java.util.Map<Gallina, Value>> results =
      new java.util.HashMap<>();

  private Example(Proposition proposition, Database database, Seq<Query> constraints, long seed) {
    this.proposition = proposition;
    this.database = database;
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    constraints.forEach(this::evaluate);
  }

  /** Meets the hypotheses with a database of the schema. */
  static Example meeting(Proposition proposition, Hypotheses hypotheses, Database database) {
    return new Example(proposition, database, hypotheses.evaluated(), 0);
  }

  /** Meets them too, and tells the sides apart on the verdict's database. */
  static Example refuting(Proposition proposition, Hypotheses hypotheses, Database database) {
    for (int seed = 0; seed < DRAWS; seed++) {
      Example example = new Example(proposition, database, hypotheses.evaluated(), seed);
      Seq<Option<Relation<BigInteger>>> sides = proposition.sides().map(example::evaluate);
      if (!sides.head().equals(sides.last()) || proposition.rule().isEmpty()) {
        return example;
      }
    }
    throw new OutsideLibrary(
        "the counterexample was not found again with functions of values alone, and the Coq library does not tell 1.0 from 1.00");
  }

  /** The tactics that give the variables their values. */
  Seq<String> poses(ClaimVariables variables) {
    return variables
        .tables()
        .toVector()
        .map(it -> pose(it._2, ValueLiterals.bag(database.rows(it._1)) + " : bag"))
        .appendAll(variables.functions().toVector().map(it -> pose(it._2, function(it._1).text())));
  }

  private static String pose(String variable, String value) {
    return Gallina.after("pose (" + variable + " :=", value) + ").";
  }

  private Gallina function(FunctionVariable function) {
    java.util.Map<Gallina, Value> listed = results.getOrDefault(function, java.util.Map.of());
    Value otherwise = plainValue(function.result());
    if (function.isValue()) {
      return ValueLiterals.of(Vector.ofAll(listed.values()).getOrElse(otherwise));
    }
    Gallina table =
        Gallina.applied(
            "Examples.listed",
            Gallina.list(
                Vector.ofAll(listed.entrySet())
                    .map(
                        it ->
                            Gallina.tuple(
                                Vector.of(it.getKey(), ValueLiterals.of(it.getValue()))))),
            ValueLiterals.of(otherwise));
    return function.isAggregate() ? Gallina.applied("Examples.weighted", table) : table;
  }

  private Option<Relation<BigInteger>> evaluate(Node side) {
    Query query = side instanceof Query whole ? whole : From.of().select((Term) side);
    return Semantics.ofBags(proposition.logic().sem())
        .evaluate(new Listing().query(query, 0), database)
        .toOption();
  }

  private Value result(FunctionVariable function, Seq<Value> arguments) {
    return results
        .computeIfAbsent(function, any -> new java.util.LinkedHashMap<>())
        .computeIfAbsent(
            ValueLiterals.row(arguments),
            any ->
                function.symbol().isDefined()
                    ? drawn(function, arguments)
                    : computed(function, arguments));
  }

  /** No counterexample rests on the value of a call that fails. */
  private static Value computed(FunctionVariable function, Seq<Value> arguments) {
    try {
      return function.function().compute(arguments.toJavaArray(Value[]::new));
    } catch (EvaluationException e) {
      return plainValue(function.result());
    }
  }

  private Value drawn(FunctionVariable function, Seq<Value> arguments) {
    boolean rejected =
        proposition
            .conditions(SideCondition.RejectsNull.class)
            .exists(
                it ->
                    function.symbol().contains(it.symbol())
                        && it.parameters().map(arguments::get).forAll(Value::isNull));
    Seq<Value> candidates =
        Vector.of(
                Value.FALSE,
                Value.TRUE,
                Value.of(0),
                Value.of(1),
                Value.of(2),
                plainValue(function.result()))
            .appendAll(
                database
                    .schema()
                    .tables()
                    .flatMap(table -> database.rows(table.name()))
                    .flatMap(row -> Vector.tabulate(row.arity(), i -> Value.at(row, i))))
            .filter(
                it ->
                    it.type() == function.result()
                        && it.isNotNull()
                        && !(rejected && it.equals(Value.TRUE)))
            .distinct()
            .appendAll(
                Option.when(Hypotheses.results(proposition, function).admitsNull(), Value.NULL));
    return candidates.get(random.nextInt(candidates.size()));
  }

  private static Value plainValue(SqlType type) {
    return switch (type) {
      case BOOLEAN -> Value.FALSE;
      case TEXT -> Value.of("");
      case DATE -> Value.of(LocalDate.EPOCH);
      case TIMESTAMP -> Value.of(LocalDate.EPOCH.atStartOfDay());
      case DECIMAL -> Value.of(BigDecimal.ZERO);
      case FLOAT -> Value.of(0.0);
      default -> Value.of(0);
    };
  }

  /** Puts for each quantified function one that lists its results. */
  private final class Listing extends Rewriter {
    @Override
    public Condition condition(Condition condition, int depth) {
      Option<Term.Apply> call =
          condition instanceof Condition.Holds holds
              ? PredicateFunction.callIn(holds)
              : Option.none();
      return super.condition(
          call.fold(() -> condition, it -> StandardPredicate.BOOLEAN.on(it)), depth);
    }

    @Override
    public Term term(Term term, int depth) {
      return term instanceof Term.Apply call && DefinedFunctions.of(call).isEmpty()
          ? new Term.Apply(
              new Listed(FunctionVariable.of(call)), terms(call.arguments(), depth), call.type())
          : super.term(term, depth);
    }
  }

  private final class Listed implements ScalarFunction {
    private final FunctionVariable variable;

    Listed(FunctionVariable variable) {
      this.variable = variable;
    }

    @Override
    public String name() {
      return variable.function().name();
    }

    @Override
    public Nulls nulls() {
      return variable.function().nulls();
    }

    @Override
    public boolean mayFail() {
      return false;
    }

    @Override
    public Value compute(Value... arguments) {
      return result(variable, Vector.of(arguments));
    }
  }
}
