package dev.tertium.sql.generators;

import static dev.tertium.sql.generators.Feature.EXPRESSIONS;
import static dev.tertium.sql.generators.Feature.NULLS;
import static dev.tertium.sql.generators.Feature.SUBQUERIES;
import static dev.tertium.sql.generators.Feature.TYPES;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The productions for types, values and terms. */
record Terms(Grammar grammar, Decider decider) {
  SqlType type() {
    int rare = grammar.given(1, TYPES);
    return decider
        .<SqlType>alternatives("type")
        .or(22, () -> SqlType.INTEGER)
        .or(6 * rare, () -> SqlType.TEXT)
        .or(3 * rare, () -> SqlType.BOOLEAN)
        .or(3 * rare, () -> SqlType.DECIMAL)
        .or(rare, () -> SqlType.FLOAT)
        .or(2 * rare, () -> SqlType.DATE)
        .or(rare, () -> SqlType.TIMESTAMP)
        .or(rare, () -> SqlType.INTERVAL)
        .pick();
  }

  /** Usually a type of which there is an attribute. */
  SqlType type(GeneratorScope scope) {
    return decider
        .<SqlType>alternatives("type in scope")
        .or(scope.attributes().isEmpty() ? 0 : 6, () -> near(scope.attributes()).type())
        .or(1, this::type)
        .pick();
  }

  Value value(SqlType type) {
    return decider.chance(grammar.given(20, NULLS))
        ? Value.nullOf(type)
        : decider.oneOf(Constants.of(type));
  }

  Term any(GeneratorScope scope) {
    return of(type(scope), scope);
  }

  Term of(SqlType type, GeneratorScope scope) {
    Seq<Term.Attribute> attributes = scope.attributes().filter(a -> a.type() == type);
    GeneratorScope below = scope.operand();
    int compound = grammar.given(scope.compound(1), EXPRESSIONS);
    Seq<Signature> signatures = compound == 0 ? Vector.empty() : grammar.signatures(type);
    return decider
        .<Term>alternatives("term")
        .or(attributes.isEmpty() ? 0 : decider.isEven() ? 24 : 40, () -> near(attributes))
        .or(8, () -> constant(type))
        .or(signatures.isEmpty() ? 0 : 3 * compound, () -> apply(decider.oneOf(signatures), below))
        .or(compound, () -> new Term.Coalesce(decider.several(2, () -> of(type, below), 3, 1)))
        .or(compound, () -> conditional(type, below))
        .or(
            type == SqlType.BOOLEAN ? 8 * compound : 0,
            () -> new Term.TruthOf(grammar.conditions().any(below)))
        .or(
            grammar.nested(scope, compound, SUBQUERIES, NULLS),
            () -> new Term.Scalar(grammar.queries().single(type, scope.subquery())))
        .pick();
  }

  Term constant(SqlType type) {
    return new Term.Constant(value(type));
  }

  /** An attribute, more often of an inner table than of an outer one. */
  private Term.Attribute near(Seq<Term.Attribute> attributes) {
    int innermost = attributes.head().table();
    return decider.oneOf(
        decider.chance(60) ? attributes : attributes.filter(a -> a.table() == innermost));
  }

  private Term apply(Signature signature, GeneratorScope scope) {
    Seq<Term> arguments =
        signature
            .operands()
            .map(
                operand ->
                    operand.constants().isEmpty()
                        ? of(operand.type(), scope)
                        : new Term.Constant(decider.oneOf(operand.constants())));
    return new Term.Apply(signature.function(), arguments, signature.result());
  }

  private Term conditional(SqlType type, GeneratorScope scope) {
    return new Term.Case(
        decider.several(
            1, () -> new Term.Branch(grammar.conditions().any(scope), of(type, scope)), 3, 1),
        of(type, scope));
  }
}
