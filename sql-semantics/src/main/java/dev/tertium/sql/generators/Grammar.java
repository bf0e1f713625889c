package dev.tertium.sql.generators;

import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.EnumMap;

/** What the productions of one random value share. */
final class Grammar {
  /** The cost of the reference semantics is exponential in the number of tables in a query. */
  private static final int TABLES = 5;

  private final Decider decider;
  private final Set<Feature> features;
  private final Schema schema;
  private final java.util.Map<SqlType, Seq<Signature>> signatures = new EnumMap<>(SqlType.class);
  private int tables;

  Grammar(Decider decider, Set<Feature> features, Schema schema) {
    this.decider = decider;
    this.features = features;
    this.schema = schema;
  }

  Decider decider() {
    return decider;
  }

  Schema schema() {
    return schema;
  }

  Grammar without(Feature... fewer) {
    return new Grammar(decider, features.removeAll(Vector.of(fewer)), schema);
  }

  boolean has(Feature... needed) {
    for (Feature feature : needed) {
      if (!features.contains(feature)) {
        return false;
      }
    }
    return true;
  }

  /** The weight of an alternative that needs some features. */
  int given(int weight, Feature... needed) {
    return has(needed) ? weight : 0;
  }

  /** The weight of an alternative that also needs room for more tables. */
  int nested(GeneratorScope scope, int weight, Feature... needed) {
    return scope.nesting() > 0 && tables < TABLES ? given(weight, needed) : 0;
  }

  /** Counts a table, and gives it an alias. */
  String alias(String stem) {
    return stem + ++tables;
  }

  Quantifier quantifier(int percentDistinct) {
    return decider.chance(given(percentDistinct, Feature.SET_SEMANTICS))
        ? Quantifier.DISTINCT
        : Quantifier.ALL;
  }

  /** The calls that may give a type. */
  Seq<Signature> signatures(SqlType type) {
    return signatures.computeIfAbsent(type, this::allowed);
  }

  private Seq<Signature> allowed(SqlType type) {
    return Signature.BY_RESULT
        .getOrElse(type, Vector.empty())
        .filter(
            signature ->
                signature.needs().forAll(this::has)
                    && (has(Feature.NULLS)
                        || signature.function().nulls() != ScalarFunction.Nulls.AT_LEAST_FROM_NULL)
                    && (has(Feature.TYPES) || signature.operands().forAll(x -> x.type() == type)));
  }

  Queries queries() {
    return new Queries(this, decider);
  }

  Tables tables() {
    return new Tables(this, decider);
  }

  Analytics analytics() {
    return new Analytics(this, decider);
  }

  Conditions conditions() {
    return new Conditions(this, decider);
  }

  Terms terms() {
    return new Terms(this, decider);
  }
}
