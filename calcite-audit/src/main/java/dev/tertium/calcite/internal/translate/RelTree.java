package dev.tertium.calcite.internal.translate;

import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.hep.HepRelVertex;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollationTraitDef;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * A tree of Calcite's operators at one moment. A planner changes the inputs of its nodes in place,
 * so only those recorded here count.
 */
public record RelTree(RelNode node, Seq<RelTree> inputs) {
  /** The tree below a node. Each of a planner's sets of equal nodes stands for its first member. */
  public static RelTree of(RelNode root) {
    return of(root, Vector.empty());
  }

  /** The same, but a set stands for one of these nodes, which a rule has matched, if it has one. */
  public static RelTree of(RelNode root, Seq<RelNode> matched) {
    return of(root, matched, HashSet.empty());
  }

  private static RelTree of(RelNode node, Seq<RelNode> matched, Set<Integer> above) {
    if (node instanceof HepRelVertex vertex) {
      return of(vertex.getCurrentRel(), matched, above);
    }
    if (node instanceof RelSubset set) {
      Option<RelNode> member = matched.find(set::contains);
      RelTree rows = of(member.getOrElse(set::getOriginal), matched.removeAll(member), above);
      return keys(set).isEmpty() ? rows : new RelTree(set, Vector.of(rows));
    }
    // A cycle is cut at a node without its inputs, which has no translation.
    if (above.contains(node.getId())) {
      return new RelTree(node, Vector.empty());
    }
    Set<Integer> path = above.add(node.getId());
    return new RelTree(
        node, Vector.ofAll(node.getInputs()).map(input -> of(input, matched.remove(node), path)));
  }

  /** The order that a set of the Volcano planner promises. */
  static Seq<RelFieldCollation> keys(RelSubset set) {
    return Option.of(set.getTraitSet().getTrait(RelCollationTraitDef.INSTANCE))
        .toVector()
        .flatMap(RelCollation::getFieldCollations);
  }

  /** The same with another tree wherever a node stands. */
  public RelTree with(RelNode old, RelTree replacement) {
    return node.getId() == old.getId()
        ? replacement
        : new RelTree(node, inputs.map(input -> input.with(old, replacement)));
  }

  /** A copy that belongs to no planner. */
  public RelNode toRel() {
    return inputs.isEmpty()
        ? node
        : node.copy(node.getTraitSet(), inputs.map(RelTree::toRel).toJavaList());
  }

  /** What EXPLAIN says of the root, besides its inputs. */
  Seq<String> attributes() {
    List<String> attributes = new ArrayList<>();
    if (!(node instanceof RelSubset)) {
      node.explain(
          new RelWriterImpl(new PrintWriter(Writer.nullWriter())) {
            @Override
            protected void explain_(RelNode rel, List<Pair<String, @Nullable Object>> values) {
              values.stream()
                  .filter(value -> !(value.right instanceof RelNode))
                  .forEach(value -> attributes.add(value.left + "=[" + value.right + "]"));
            }
          });
    }
    return Vector.ofAll(attributes);
  }

  /** The root's line of EXPLAIN. */
  public String line() {
    Seq<String> attributes = attributes();
    return node.getRelTypeName()
        + (attributes.isEmpty() ? "" : attributes.mkString("(", ", ", ")"));
  }

  /** The tree as EXPLAIN shows it. */
  @Override
  public String toString() {
    return line() + "\n" + inputs.map(input -> input.toString().indent(2)).mkString();
  }
}
