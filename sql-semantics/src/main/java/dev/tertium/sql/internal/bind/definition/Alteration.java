package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** One ALTER TABLE as it is read: its table, and the effects that its actions are to have. */
final class Alteration {
  /** When an effect is had. Those of one phase keep the order in which they are written. */
  enum Phase {
    DROP,
    RETIRE_NAME,
    NAME,
    COLUMN,
    PROPERTY,
    CONSTRAINT,
    LAST
  }

  private record Effect(Phase phase, TokenReader place, Runnable change) {}

  final WorkingCatalog db;
  final String table;

  /** Whether the tables that inherit from it are left alone. */
  final boolean isOnly;

  /** The constraints that the statement adds. */
  final ConstraintSyntax declared;

  /** The start of the action that is being read. */
  TokenReader place;

  private Seq<Effect> effects = Vector.empty();

  Alteration(WorkingCatalog db, String table, TokenReader head) {
    this.db = db;
    this.table = table;
    this.isOnly = head.at("ONLY|IF EXISTS ONLY");
    this.declared = new ConstraintSyntax(db, table);
    this.place = head;
  }

  /** The tables that the statement is about. */
  Seq<String> reach() {
    return isOnly ? Vector.of(table) : db.family(table);
  }

  void schedule(Phase phase, Runnable change) {
    effects = effects.append(new Effect(phase, place, change));
  }

  /** How many effects there are so far. */
  int size() {
    return effects.size();
  }

  /** Has the effects. A refusal points at its action. */
  void run() {
    for (Effect effect : effects.sortBy(Effect::phase)) {
      try {
        effect.change.run();
      } catch (Rejection rejection) {
        throw effect.place.place(rejection);
      }
    }
  }
}
