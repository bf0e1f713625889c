package dev.tertium.sql.internal.outline;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of a statement, and the stretches in it. The leaves are all of its tokens. */
public final class Outline {
  /** The aggregates that every dialect has. */
  public static final Seq<String> AGGREGATES = Vector.of("COUNT", "SUM", "AVG", "MIN", "MAX");

  private final String source;
  private final Stretch stretch;
  private final @Nullable Outline parent;
  private final Seq<Outline> children;

  /**
   * A node before it has its place in the tree.
   *
   * @param word for a token or an operator, one spelling for all that mean the same
   */
  record Stretch(Role role, int start, int end, String word) {}

  /** Takes the first of some stretches, and as children those after it that lie in it. */
  private Outline(String source, @Nullable Outline parent, Deque<Stretch> waiting) {
    this.source = source;
    this.parent = parent;
    this.stretch = waiting.remove();
    List<Outline> inside = new ArrayList<>();
    while (!waiting.isEmpty() && waiting.element().end <= stretch.end) {
      inside.add(new Outline(source, this, waiting));
    }
    this.children = Vector.ofAll(inside);
  }

  /** The tree of some stretches that nest. Of two that are equally long, the first is the outer. */
  static Outline of(String source, Seq<Stretch> stretches) {
    Seq<Stretch> outerFirst =
        stretches
            .sorted(Comparator.comparingInt(Stretch::start).thenComparingInt(it -> -it.end))
            .prepend(new Stretch(Role.STATEMENT, 0, source.length(), ""));
    return new Outline(source, null, new ArrayDeque<>(outerFirst.asJava()));
  }

  public Role role() {
    return stretch.role;
  }

  /** The index in the statement's text at which it starts. */
  public int start() {
    return stretch.start;
  }

  public int end() {
    return stretch.end;
  }

  public String text() {
    return source.substring(start(), end());
  }

  /** A token in capitals, unless it is a text; an operator's symbol; and else nothing. */
  public String word() {
    return stretch.word;
  }

  public boolean is(Role... roles) {
    for (Role role : roles) {
      if (role == stretch.role) {
        return true;
      }
    }
    return false;
  }

  public Option<Outline> parent() {
    return Option.of(parent);
  }

  public Seq<Outline> children() {
    return children;
  }

  /** The children that have one of some roles. */
  public Seq<Outline> children(Role... roles) {
    return children.filter(child -> child.is(roles));
  }

  /** The children that are no tokens. */
  public Seq<Outline> parts() {
    return children.filter(child -> !child.is(Role.TOKEN));
  }

  /** The first child that is one of some words. */
  public Option<Outline> token(String... words) {
    return children.find(child -> List.of(words).contains(child.word()));
  }

  /** The nodes from here down that have one of some roles, in the order in which they begin. */
  public Seq<Outline> all(Role... roles) {
    List<Outline> found = new ArrayList<>();
    collect(roles, found);
    return Vector.ofAll(found);
  }

  /** The word of each token from here down. */
  public Seq<String> words() {
    return all(Role.TOKEN).map(Outline::word);
  }

  /** The nearest node above that has one of some roles. */
  public Option<Outline> enclosing(Role... roles) {
    return parent().flatMap(above -> above.is(roles) ? Option.of(above) : above.enclosing(roles));
  }

  /** Whether it is a call of one of the {@link #AGGREGATES}. */
  public boolean isAggregate() {
    return is(Role.CALL) && AGGREGATES.contains(words().head());
  }

  public boolean isOuterJoin() {
    return outerSide().isDefined();
  }

  /** The LEFT, RIGHT or FULL of an outer join. */
  public Option<Outline> outerSide() {
    return is(Role.JOIN) ? token("LEFT", "RIGHT", "FULL") : Option.none();
  }

  /** Whether it is a token that can be left out without a change of meaning. */
  public boolean isNoiseWord() {
    return word().matches("AS|INNER|OUTER|ASC|;");
  }

  /** Whether the statement is in relational algebra. */
  public boolean isAlgebra() {
    return parent != null
        ? parent.isAlgebra()
        : parts().exists(it -> it.is(Role.OPERATION, Role.ASSIGNMENT, Role.TABLE))
            && token("UPDATE", "DELETE").isEmpty();
  }

  @Override
  public String toString() {
    return is(Role.TOKEN) ? text() : children.mkString(role() + "[", " ", "]");
  }

  private void collect(Role[] roles, List<Outline> found) {
    if (is(roles)) {
      found.add(this);
    }
    children.forEach(child -> child.collect(roles, found));
  }
}
