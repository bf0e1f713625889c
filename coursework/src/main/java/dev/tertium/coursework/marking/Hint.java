package dev.tertium.coursework.marking;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Edits of a student's own text after which the checker proves it right.
 *
 * @param repaired the text after all the edits
 */
public record Hint(Seq<Change> changes, String repaired) {
  /** One edit: its clause, the kind of mistake, and what to do. */
  public record Change(String clause, String mistake, String instruction) {}

  /** Three sentences, each of which gives more away: the clause, the kind of mistake, the edit. */
  public Seq<String> steps() {
    return Vector.of(
        changes.map(Change::clause).distinct().mkString("Look at ", ", and at ", "."),
        changes
            .map(it -> it.clause + ", " + it.mistake + ".")
            .distinct()
            .mkString("In ", " In ", ""),
        changes.map(Change::instruction).mkString("To make it right, ", "; then ", "."));
  }
}
