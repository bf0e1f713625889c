package dev.tertium.sql.internal.macro;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.sortedlist.SortedListRelations;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.calculus.reference.Environment;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigInteger;

/**
 * A cast or a call as it was written, with what it means. The core has one type of integers and one
 * of texts, so the meaning alone could not be printed for the engine that the text was for.
 *
 * @param engine whose SQL it is
 * @param sql its text, with {@code $1} for the first argument
 * @param body a term that has the arguments as the columns of table 0, and that means the same in
 *     both logics
 * @param arity how many arguments it takes
 */
public record Macro(String engine, String sql, Term body, int arity) implements ScalarFunction {
  private static final RelationFactory<BigInteger> BAGS =
      SortedListRelations.over(Naturals.INSTANCE);

  @Override
  public String name() {
    return sql;
  }

  @Override
  public Nulls nulls() {
    Seq<Term> parts = Nodes.of(Term.class, body);
    Seq<Nulls> each = parts.map(Macro::nullsOf);
    return Nodes.freeAttributes(body).size() < arity || each.contains(Nulls.ARBITRARY)
        ? Nulls.ARBITRARY
        : each.contains(Nulls.AT_LEAST_FROM_NULL)
            ? Nulls.AT_LEAST_FROM_NULL
            : Nulls.EXACTLY_FROM_NULL;
  }

  @Override
  public boolean mayFail() {
    return Nodes.of(Term.Apply.class, body).exists(call -> call.function().mayFail());
  }

  @Override
  public Value compute(Value... arguments) {
    return Interpretation.of(Sem3.INSTANCE, BAGS, Database.empty(Schema.EMPTY))
        .term(body, Environment.of(Vector.of(Tuple.of(arguments))));
  }

  @Override
  public Value apply(SqlType type, Value... arguments) {
    Value result = compute(arguments);
    return result.isNull() ? Value.nullOf(type) : result;
  }

  private static Nulls nullsOf(Term part) {
    if (part instanceof Term.Apply call) {
      return call.function().nulls();
    }
    return part instanceof Term.Attribute
            || (part instanceof Term.Constant constant && constant.value().isNotNull())
        ? Nulls.EXACTLY_FROM_NULL
        : Nulls.ARBITRARY;
  }
}
