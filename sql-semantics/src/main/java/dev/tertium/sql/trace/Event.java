package dev.tertium.sql.trace;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.calculus.reference.Observer;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One call of the reference semantics, with the calls that it made. It is filled in as it runs. */
final class Event {
  final Node node;
  final Seq<Tuple> environment;
  final Option<Event> parent;
  final List<Event> children = new ArrayList<>();
  final EnumMap<Observer.Stage, Relation<BigInteger>> stages = new EnumMap<>(Observer.Stage.class);

  /** The names under which a table is bound. */
  Option<Binding> binding = Option.none();

  private @Nullable Object result;
  private @Nullable Wording inside;

  Event(Node node, Seq<Tuple> environment, Option<Event> parent) {
    this.node = node;
    this.environment = environment;
    this.parent = parent;
  }

  void finish(Object value) {
    result = value;
  }

  @SuppressWarnings("unchecked") // The recorder interprets over bags alone.
  Relation<BigInteger> relation() {
    return (Relation<BigInteger>) Objects.requireNonNull(result);
  }

  Relation<BigInteger> stage(Observer.Stage stage) {
    return Objects.requireNonNull(stages.get(stage));
  }

  Truth truth() {
    return (Truth) Objects.requireNonNull(result);
  }

  Value value() {
    return (Value) Objects.requireNonNull(result);
  }

  boolean isRelational() {
    return node instanceof Query || node instanceof Table;
  }

  /** Whether this is a condition or a term that an operator applies to one of its rows. */
  boolean readsRow() {
    return !isRelational() && parent.exists(Event::isRelational);
  }

  /** The row that the parent has put in scope. */
  Tuple row() {
    return environment.dropRight(parent.get().environment.size()).fold(Tuple.EMPTY, Tuple::concat);
  }

  Seq<Event> children(Class<? extends Node> family) {
    return Vector.ofAll(children).filter(child -> family.isInstance(child.node));
  }

  /** This event and all below it, parents first. */
  Seq<Event> all() {
    List<Event> all = new ArrayList<>();
    addAllTo(all);
    return Vector.ofAll(all);
  }

  private void addAllTo(List<Event> all) {
    all.add(this);
    children.forEach(child -> child.addAllTo(all));
  }

  /** The names that are in scope at the node. */
  Wording wording() {
    return parent.fold(
        () -> Wording.CLOSED,
        above -> environment.size() > above.environment.size() ? above.inside() : above.wording());
  }

  /** The names that are in scope once the node has bound its own tables. */
  Wording inside() {
    if (inside == null) {
      inside = wording().inside(Subtrees.boundBy(node));
    }
    return inside;
  }
}
