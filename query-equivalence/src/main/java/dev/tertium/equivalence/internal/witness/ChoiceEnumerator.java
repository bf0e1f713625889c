package dev.tertium.equivalence.internal.witness;

import dev.tertium.sql.internal.calculus.reference.Choices;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;

/** Takes each path through the open choices of an evaluation in turn, as an odometer does. */
public final class ChoiceEnumerator implements Choices {
  private final List<Decision> path = new ArrayList<>();
  private final java.util.Map<Choice, Integer> decided = new java.util.HashMap<>();

  private record Decision(Kind kind, int taken, int alternatives) {}

  @Override
  public int choose(Choice choice, int alternatives) {
    int depth = decided.size();
    return decided.computeIfAbsent(
            choice,
            unseen -> {
              if (depth == path.size()) {
                path.add(new Decision(choice.kind(), 0, alternatives));
              }
              return path.get(depth).taken;
            })
        % alternatives;
  }

  /** The kind of the last decision that did not take the first alternative, if there was one. */
  Option<Kind> departure() {
    return Vector.ofAll(path).findLast(decision -> decision.taken > 0).map(Decision::kind);
  }

  /** Moves on to the next path, and tells whether there is one. */
  public boolean advance() {
    decided.clear();
    while (!path.isEmpty()) {
      Decision last = path.remove(path.size() - 1);
      if (last.taken + 1 < last.alternatives) {
        path.add(new Decision(last.kind, last.taken + 1, last.alternatives));
        return true;
      }
    }
    return false;
  }
}
