package dev.tertium.sql.core;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;

/**
 * The judgments of Fig. 1, extended to the whole core and to types. What the binder and the
 * generators make satisfies them; a node built by hand should be checked before it is evaluated.
 *
 * <p>The names in a binding may repeat, but a reference to a repeated name is ill-formed. So is a
 * star that stands for one, except directly under EXISTS.
 */
public final class WellFormed {
  private final Schema schema;
  private final Seq<Binding> context;

  private WellFormed(Schema schema, Seq<Binding> context) {
    this.schema = schema;
    this.context = context;
  }

  /** ⊢_D: the judgments for closed nodes over the tables of a schema. */
  public static WellFormed in(Schema schema) {
    return new WellFormed(schema, Vector.empty());
  }

  /** From Γ ⊢_D to (tables, Γ) ⊢_D. */
  public WellFormed inside(Seq<Binding> tables) {
    return new WellFormed(schema, tables.appendAll(context));
  }

  /** The node if it is well-formed, or else the first premise that fails. */
  public <N extends Node> Either<Diagnostic, N> check(N node) {
    return new Judgments(schema, context, HashMap.empty())
        .faults(node)
        .headOption()
        .map(fault -> Diagnostic.of(Diagnostic.Kind.INVALID, fault))
        .toEither(node)
        .swap();
  }
}
