package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.parse.SqlParser.NamedWindowContext;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * Collects the aggregates and window calls of one SELECT. Until the SELECT is assembled, each call
 * stands in its expression as a column of an open table of such calls.
 */
public final class SelectCalls {
  public final OpenFrom from;
  public final Calls<Aggregate> aggregates;
  public final Calls<Seq<Term>> groupings;
  public final Calls<WindowCall> windows;
  public final Seq<NamedWindowContext> namedWindows;

  /** Where each column was last written outside an aggregate, for the error if it is ungrouped. */
  public final java.util.Map<Term, ParserRuleContext> mentions = new java.util.HashMap<>();

  /** The items of the SELECT clause that have been bound so far. */
  public Seq<Field> items = Vector.empty();

  public SelectCalls(
      java.util.function.IntSupplier freshId, OpenFrom from, Seq<NamedWindowContext> namedWindows) {
    this.from = from;
    this.namedWindows = namedWindows;
    this.aggregates = new Calls<>(freshId.getAsInt());
    this.groupings = new Calls<>(freshId.getAsInt());
    this.windows = new Calls<>(freshId.getAsInt());
  }

  /** Whether a node holds an aggregate or a window call of this SELECT. */
  public boolean isCalledIn(Node node) {
    if (aggregates.calls.isEmpty() && groupings.calls.isEmpty() && windows.calls.isEmpty()) {
      return false;
    }
    return OpenTables.readBy(node)
        .exists(id -> id == aggregates.id || id == groupings.id || id == windows.id);
  }

  /** An open table with a column for each distinct call. */
  public static final class Calls<C> {
    public final int id;
    private Seq<C> calls = Vector.empty();

    Calls(int id) {
      this.id = id;
    }

    public Term add(C call, SqlType type) {
      if (!calls.contains(call)) {
        calls = calls.append(call);
      }
      return new Term.Attribute(id, calls.indexOf(call), type);
    }

    public Seq<C> all() {
      return calls;
    }
  }
}
