package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage.Trait;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.internal.walk.Subnodes;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A context Γ, as the {@link Lineage} of each of its columns. It is for one thread. */
public final class Lineages {
  private static final Pattern ARGUMENT = Pattern.compile("\\$([1-9*])");

  private final Schema schema;

  /** Innermost first. */
  private final Seq<Bound> tables;

  private final IdentityHashMap<Term, Lineage> known = new IdentityHashMap<>(2);
  private final IdentityHashMap<Node, Seq<Lineage>> knownColumns = new IdentityHashMap<>(2);

  private record Bound(Table table, Lineages home) {
    Seq<Lineage> columns() {
      return home.columns(table);
    }
  }

  private Lineages(Schema schema, Seq<Bound> tables) {
    this.schema = schema;
    this.tables = tables;
  }

  /** What becomes of a node, once its children have been rewritten. */
  public interface Replacement {
    Node of(Node original, Node rewritten, Lineages context);
  }

  /** The empty context. */
  public static Lineages of(Schema schema) {
    return new Lineages(schema, Vector.empty());
  }

  public Schema schema() {
    return schema;
  }

  /** The context of those children of a node that see its tables. */
  public Lineages inside(Node node) {
    return new Lineages(
        schema,
        Subtrees.boundBy(node).map(binding -> new Bound(binding.table(), this)).appendAll(tables));
  }

  /** Rewrites a node from the leaves up, showing each part in its own context. */
  public Node rewrite(Node node, Replacement replacement) {
    Lazy<Lineages> inside = Lazy.of(() -> inside(node));
    Node rewritten =
        Subtrees.map(
            node,
            child -> (child.depth() == 0 ? this : inside.get()).rewrite(child.node(), replacement));
    return replacement.of(node, rewritten, this);
  }

  /** What a function finds in each part of a node, in the part's own context. */
  public <T> Seq<T> collect(Node node, BiFunction<Node, Lineages, Iterable<T>> find) {
    ArrayList<T> found = new ArrayList<>();
    visit(node, (part, context) -> find.apply(part, context).forEach(found::add));
    return Vector.ofAll(found);
  }

  private void visit(Node node, BiConsumer<Node, Lineages> visitor) {
    Lineages inside = Subtrees.boundBy(node).isEmpty() ? this : inside(node);
    new Subnodes((child, depth) -> (depth == 0 ? this : inside).visit(child, visitor)).of(node);
    visitor.accept(node, this);
  }

  public Lineage of(Term term) {
    if (term instanceof Term.Attribute column) {
      Bound bound = tables.get(column.table());
      return bound.table instanceof Table.Stored stored
          ? Lineage.of(Lineage.Source.of(schema.table(stored.name()).get(), column.column()))
          : bound.columns().get(column.column());
    }
    Lineage result = known.get(term);
    if (result == null) {
      result = constant(term).fold(() -> compound(term), Lineage::of);
      known.put(term, result);
    }
    return result;
  }

  /** The value of a term that is calls on constants, if it has one. */
  private static Option<Value> constant(Term term) {
    if (term instanceof Term.Apply call) {
      return Option.sequence(call.arguments().reverseIterator().map(Lineages::constant))
          .flatMap(
              values ->
                  Try.of(
                          () ->
                              call.function()
                                  .apply(call.type(), values.reverse().toJavaArray(Value[]::new)))
                      .toOption());
    }
    return term instanceof Term.Constant constant ? Option.of(constant.value()) : Option.none();
  }

  private Lineage compound(Term term) {
    if (term instanceof Term.Apply call) {
      Seq<Lineage> arguments = call.arguments().map(this::of);
      if (call.function() instanceof Builtin builtin) {
        return call(builtin, arguments);
      }
      String name = call.function().name();
      return Lineage.of(
          () -> arguments.map(Lineage::text).mkString(name + "(", ", ", ")"),
          Vector.of(
              Lineage.of(
                  new Lineage.Source(Option.none(), Column.of(name, Domain.of(call.type()))))));
    }
    if (term instanceof Term.Case choice) {
      return Lineage.oneOf(
          choice.branches().map(Term.Branch::then).append(choice.otherwise()).map(this::of));
    }
    if (term instanceof Term.Coalesce coalesce) {
      return Lineage.oneOf(coalesce.terms().map(this::of));
    }
    return term instanceof Term.Scalar scalar
        ? columns(scalar.query()).head()
        : Lineage.of(() -> "a condition", Vector.empty());
  }

  /** A count, a rank or a row number comes from no column. */
  public Lineage of(Analytic function) {
    if (function instanceof Aggregate aggregate
        && aggregate.function() != AggregateFunction.COUNT) {
      Lineage argument = of(aggregate.arguments().head());
      Lineage result =
          Lineage.of(() -> aggregate.function() + "(" + argument.text() + ")", Vector.of(argument))
              .with(Trait.REPRESENTATIVE);
      return aggregate.function() == AggregateFunction.SUM && argument.sources().isEmpty()
          ? result.with(Trait.COUNTED)
          : result;
    }
    return function instanceof Aggregate || function.arguments().isEmpty()
        ? Lineage.of(() -> "a count", Vector.empty()).with(Trait.COUNTED)
        : Lineage.oneOf(function.arguments().map(this::of)).with(Trait.REPRESENTATIVE);
  }

  /** The columns of a query or of a table. */
  public Seq<Lineage> columns(Node node) {
    Seq<Lineage> result = knownColumns.get(node);
    if (result == null) {
      result = traced(node);
      knownColumns.put(node, result);
    }
    return result;
  }

  private Seq<Lineage> traced(Node node) {
    Lineages inside = inside(node);
    if (node instanceof Table.Stored stored) {
      return Lineage.Source.columnsOf(schema.table(stored.name()).get()).map(Lineage::of);
    }
    if (Series.lastOf(node).isDefined()
        || (node instanceof Table.Working it && it.name().equals(Series.NAME))) {
      return Vector.of(Lineage.of(() -> "a position", Vector.empty()));
    }
    if (node instanceof Table.Working working) {
      return working
          .types()
          .map(
              type ->
                  Lineage.of(
                      new Lineage.Source(
                          Option.none(), Column.of(working.name(), Domain.of(type)))));
    }
    if (node instanceof Table.Derived derived) {
      return columns(derived.query());
    }
    if (node instanceof Table.OuterJoin join) {
      return columns(join.left().table()).appendAll(columns(join.right().table()));
    }
    if (node instanceof Table.Lateral lateral) {
      return inside.tables.head().columns().appendAll(inside.columns(lateral.right().table()));
    }
    if (node instanceof Query.SelectStar star) {
      return columns(star.expand());
    }
    if (node instanceof Query.Select select) {
      return select
          .terms()
          .map(inside::of)
          .map(it -> select.quantifier() == Quantifier.ALL ? it : it.with(Trait.REPRESENTATIVE));
    }
    if (node instanceof Query.Group group) {
      return group
          .keys()
          .map(key -> inside.of(key).with(Trait.REPRESENTATIVE))
          .appendAll(group.aggregates().map(inside::of));
    }
    if (node instanceof Query.Window window) {
      return inside
          .tables
          .head()
          .columns()
          .appendAll(window.calls().map(call -> inside.of(call.function())));
    }
    if (node instanceof Query.Sort sort) {
      return inside.tables.head().columns().take(sort.arity());
    }
    if (node instanceof Query.Values values) {
      return Vector.tabulate(
          values.arity(), i -> Lineage.oneOf(values.rows().map(row -> of(row.get(i)))));
    }
    // A set operation or a recursion, of which only UNION ALL keeps every value.
    boolean keepsAll =
        node instanceof Query.SetOperation it
            && it.operator() == SetOperator.UNION
            && it.quantifier() == Quantifier.ALL;
    Seq<Seq<Lineage>> operands = Subtrees.of(node).map(child -> columns(child.node()));
    return operands
        .head()
        .zipWith(operands.last(), (a, b) -> Lineage.oneOf(Vector.of(a, b)))
        .map(it -> keepsAll ? it : it.with(Trait.REPRESENTATIVE));
  }

  /** A conversion that the engine makes unasked is not shown. */
  private static Lineage call(Builtin function, Seq<Lineage> arguments) {
    Definition definition = function.definition();
    if (definition.is(Property.WIDENING)
        || definition.is(Property.COLLATION_KEY)
        || definition.is(Property.NULL_FOR_ZERO)) {
      return arguments.head();
    }
    return Lineage.of(() -> text(definition, arguments), arguments).with(Trait.COMPUTED);
  }

  private static String text(Definition definition, Seq<Lineage> arguments) {
    Seq<Lineage> ordered =
        definition.is(Property.COMMUTATIVE)
            ? arguments.sortBy(Lineage::text).sortBy(it -> it.sources().isEmpty())
            : arguments;
    Seq<String> texts =
        ordered
            .map(Lineage::text)
            .map(
                text ->
                    text.contains(" ") && !text.startsWith("'") && definition.sql().startsWith("$")
                        ? "(" + text + ")"
                        : text);
    return ARGUMENT
        .matcher(definition.sql())
        .replaceAll(
            place ->
                Matcher.quoteReplacement(
                    place.group(1).equals("*")
                        ? texts.mkString(", ")
                        : texts.get(Integer.parseInt(place.group(1)) - 1)));
  }
}
