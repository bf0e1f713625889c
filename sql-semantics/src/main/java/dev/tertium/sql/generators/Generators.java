package dev.tertium.sql.generators;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.function.Function;

/**
 * The generators for one part of the language. They draw from so few values that rows collide and
 * NULLs are common, and keep products small enough for the reference semantics.
 */
public final class Generators {
  private final Set<Feature> features;

  private final boolean isEven;

  private Generators(Set<Feature> features) {
    this(features, /* isEven= */ false);
  }

  private Generators(Set<Feature> features, boolean isEven) {
    this.features = features;
    this.isEven = isEven;
  }

  /** Every constructor of the core, with every {@link Feature}. */
  public static Generators wholeLanguage() {
    return new Generators(HashSet.of(Feature.values()));
  }

  /** The calculus of the paper's §3, on integers and without constraints. */
  public static Generators paperFragment() {
    return new Generators(
        HashSet.of(
            Feature.NULLS, Feature.USER_PREDICATES, Feature.SET_SEMANTICS, Feature.SUBQUERIES));
  }

  /** The same, but only queries that leave no choice open and raise no error. */
  public Generators determinate() {
    return without(Feature.CHOICES, Feature.ERRORS);
  }

  /** The same with more features. */
  public Generators with(Feature... more) {
    return new Generators(features.addAll(Vector.of(more)), isEven);
  }

  /** The same with fewer features. */
  public Generators without(Feature... fewer) {
    return new Generators(features.removeAll(Vector.of(fewer)), isEven);
  }

  /**
   * The same, but with the same odds for each operator wherever it can stand, in place of those of
   * everyday SQL. The queries are smaller, repeat their own parts, and have large LIMITs too.
   */
  public Generators evenly() {
    return new Generators(features, /* isEven= */ true);
  }

  /** Schemas of one to three tables. */
  public Generator<Schema> schemas() {
    return generator(decider -> new Schemas(new Grammar(decider, features, Schema.EMPTY)).schema());
  }

  /** Databases that obey a schema, which may be any, with up to four rows in a table. */
  public Generator<Database> databases(Schema schema) {
    return generator(decider -> new Databases(grammar(decider, schema)).database());
  }

  /** Closed queries on a schema. */
  public Generator<Query> queries(Schema schema) {
    return generator(decider -> grammar(decider, schema).queries().closed());
  }

  /** Queries with these types of columns, in a context of tables, innermost first. */
  public Generator<Query> queries(Schema schema, Seq<Binding> context, Seq<SqlType> types) {
    return generator(
        decider -> grammar(decider, schema).queries().of(types, GeneratorScope.of(context)));
  }

  /** Conditions in a context of tables, innermost first. */
  public Generator<Condition> conditions(Schema schema, Seq<Binding> context) {
    return generator(
        decider -> grammar(decider, schema).conditions().any(GeneratorScope.of(context)));
  }

  /** Terms of a type in a context of tables, innermost first. */
  public Generator<Term> terms(Schema schema, Seq<Binding> context, SqlType type) {
    return generator(
        decider -> grammar(decider, schema).terms().of(type, GeneratorScope.of(context)));
  }

  /** Environments: one row for each table of a context. */
  public Generator<Seq<Tuple>> environments(Seq<Binding> context) {
    return generator(
        decider -> {
          Grammar grammar = grammar(decider, Schema.EMPTY);
          return context.map(table -> Tuple.ofAll(table.types().map(grammar.terms()::value)));
        });
  }

  /** A schema, a query on it and a database, all at once. */
  public Generator<Sample> samples() {
    return schemas()
        .flatMap(
            schema ->
                queries(schema)
                    .flatMap(query -> databases(schema).map(rows -> new Sample(query, rows))));
  }

  private <T> Generator<T> generator(Function<Decider, T> production) {
    return new Generator<>(
        isEven ? decider -> decider.evenly(() -> production.apply(decider)) : production);
  }

  private Grammar grammar(Decider decider, Schema schema) {
    return new Grammar(decider, features, schema);
  }
}
