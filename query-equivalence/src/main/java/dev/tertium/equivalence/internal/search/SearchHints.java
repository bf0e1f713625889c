package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.pattern.Regex;
import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.internal.scalar.Zones;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What the queries and the constraints say about the values and the sizes worth trying. */
final class SearchHints {
  /** No table is grown to meet a larger count than this. */
  static final int LARGEST_COUNT = 120;

  private static final Pattern STRUCTURED = Pattern.compile("(?i)jsonb?|.*\\[]");

  private final java.util.Map<Lineage.Source, Lineage> clusters = new java.util.HashMap<>();
  private final java.util.Set<Lineage.Source> read = new java.util.HashSet<>();
  private final java.util.Map<Lineage.Source, Set<EdgeCase>> edges = new java.util.HashMap<>();
  private final java.util.Set<Integer> counts = new java.util.TreeSet<>();

  private final java.util.Set<Lineage.Source> readAsJson = new java.util.HashSet<>();
  private final List<Term.Apply> calls = new ArrayList<>();
  private final List<Tuple2<Lineage, Regex>> regularExpressions = new ArrayList<>();
  private final List<Tuple2<Lineage, Regex>> likes = new ArrayList<>();
  private final Deadline deadline;

  SearchHints(Problem problem, Seq<TableDefinition> tables, Deadline deadline) {
    this.deadline = deadline;
    Lineages empty = Lineages.of(problem.schema());
    Seq<Query> checks =
        tables.flatMap(
            table ->
                table
                    .constraints(Constraint.Check.class)
                    .map(check -> Selects.star(table.binding(), check.condition())));
    problem
        .queries()
        .appendAll(checks)
        .appendAll(
            tables
                .flatMap(table -> table.constraints(Constraint.Unmodelled.class))
                .flatMap(Constraint.Unmodelled::offenders))
        .flatMap(query -> empty.collect(query, this::meetings))
        // A long IN list is one meeting, or its literals would be copied once for each.
        .groupBy(it -> new Tuple2<>(it.sources(), it.has(Lineage.Trait.COUNTED)))
        .values()
        .map(Lineage::oneOf)
        .forEach(this::meet);
    Seq<Lineage> results = pairwise(empty.columns(problem.left()), empty.columns(problem.right()));
    results.forEach(this::meet);
    results.flatMap(Lineage::sources).forEach(read::add);
    // A star reads its columns without naming them.
    problem
        .queries()
        .flatMap(query -> Nodes.of(Query.SelectStar.class, query))
        .flatMap(star -> Nodes.of(Table.Stored.class, star))
        .flatMap(empty::columns)
        .flatMap(Lineage::sources)
        .forEach(read::add);
    for (Lineage.Source source :
        Vector.ofAll(read).filter(any -> problem.follows(Convention.SPECIAL_VALUES))) {
      SqlType type = source.column().type();
      // A proof may assume that dates are finite, and is of more use than such a counterexample.
      if (type == SqlType.FLOAT
          || (type.isTemporal() && problem.withheld().contains(Assumption.Kind.FINITE))) {
        edges.merge(source, HashSet.of(EdgeCase.NOT_FINITE), Set::union);
      }
    }
    for (TableDefinition table : tables) {
      for (Constraint.ForeignKey key : table.constraints(Constraint.ForeignKey.class)) {
        TableDefinition parent = problem.schema().table(key.parent()).get();
        pairwise(
                key.columns().map(it -> Lineage.of(Lineage.Source.of(table, it))),
                key.parentColumns().map(it -> Lineage.of(Lineage.Source.of(parent, it))))
            .forEach(this::meet);
      }
    }
  }

  /**
   * The columns that a column meets, directly or not, itself included, and the literals they meet.
   */
  Lineage cluster(Lineage.Source place) {
    return clusters.getOrDefault(place, Lineage.of(place));
  }

  /**
   * The values of a column that neither chance nor a literal would give: documents, arrays, and
   * texts that match.
   */
  Seq<Value> constructed(Lineage.Source place) {
    Lineage cluster = cluster(place);
    Function<List<Tuple2<Lineage, Regex>>, Seq<Regex>> patterns =
        all ->
            Vector.ofAll(all)
                .filter(it -> it._1.sources().exists(cluster.sources()::contains))
                .map(Tuple2::_2);
    Seq<Regex> regular = patterns.apply(regularExpressions);
    Seq<Value> structured =
        isRead(place)
                && (place.column().domain().standIn().isDefined() || readAsJson.contains(place))
            ? new StructuredValues(Vector.ofAll(calls))
                .of(place.column().domain(), cluster, readAsJson.contains(place))
            : Vector.empty();
    return structured.orElse(
        () ->
            regular.isEmpty()
                ? Vector.empty()
                : PatternExamples.of(regular.appendAll(patterns.apply(likes)), deadline));
  }

  /** Whether a query or a CHECK looks at a column. */
  boolean isRead(Lineage.Source place) {
    return read.contains(place);
  }

  /** The edge cases of the functions that some column of a cluster flows into. */
  Seq<EdgeCase> edgeCases(Lineage cluster) {
    return cluster
        .sources()
        .toVector()
        .flatMap(source -> edges.getOrDefault(source, HashSet.empty()))
        .distinct()
        .sorted();
  }

  boolean hasEdgeCases() {
    return !edges.isEmpty();
  }

  /** The numbers with which the queries compare numbers of rows. */
  Seq<Integer> counts() {
    return Vector.ofAll(counts);
  }

  /** The sets of values that a node compares or combines. */
  private Seq<Lineage> meetings(Node node, Lineages context) {
    if (node instanceof Term.Apply call) {
      calls.add(call);
      if (Builtin.is(call.function(), Definition.Property.READS_JSON)) {
        context.of(call).sources().forEach(readAsJson::add);
      }
      PatternExamples.patternOf(call.function(), call.arguments())
          .forEach(it -> regularExpressions.add(new Tuple2<>(context.of(call), it)));
      for (EdgeCase edge : EdgeCase.of(call.function())) {
        context
            .of(call)
            .sources()
            .forEach(source -> edges.merge(source, HashSet.of(edge), Set::union));
      }
    }
    if (node instanceof Term.Attribute column) {
      context.of(column).sources().forEach(read::add);
    } else if (node instanceof Term.Apply || node instanceof Term.Coalesce) {
      return Vector.of(Lineage.oneOf(changesOfClocks(node).prepend(context.of((Term) node))));
    } else if (node instanceof Condition.Holds holds) {
      Lineage operands = Lineage.oneOf(holds.arguments().map(context::of));
      if (holds.predicate() == StandardPredicate.LIKE
          && holds.arguments().last() instanceof Term.Constant pattern) {
        likes.add(new Tuple2<>(operands, Regex.like(LikePattern.of(pattern.value().toString()))));
      }
      return Vector.of(
          holds.predicate() == StandardPredicate.LIKE
              ? operands.with(Lineage.Trait.MATCHED)
              : operands);
    } else if (node instanceof Condition.Same same) {
      return Vector.of(Lineage.oneOf(Vector.of(same.left(), same.right()).map(context::of)));
    } else if (node instanceof Condition.In in) {
      return pairwise(in.terms().map(context::of), context.columns(in.query()));
    } else if (node instanceof Query.SetOperation) {
      return context.columns(node);
    } else if (node instanceof Query.Recursion recursion) {
      // What the step compares with its own last round may meet any column of the seed.
      return Vector.of(
          Lineage.oneOf(
              context
                  .columns(node)
                  .appendAll(Nodes.of(Term.Constant.class, recursion.step()).map(context::of))));
    } else if (node instanceof Query.Sort sort) {
      return Vector.of(
          Lineage.of(Value.of(sort.offset() + sort.limit().getOrElse(0L)))
              .with(Lineage.Trait.COUNTED));
    } else if (node instanceof Query.Window window) {
      return window.calls().flatMap(call -> distances(call, context.inside(node)));
    }
    return Vector.empty();
  }

  /** The moments of one year at which the zone of a call changes its clocks. */
  private static Seq<Lineage> changesOfClocks(Node node) {
    LocalDateTime newYear = LocalDateTime.of(2020, 1, 1, 0, 0);
    return node instanceof Term.Apply call
            && (call.function() == DateFunction.TO_ZONE
                || call.function() == DateFunction.FROM_ZONE)
            && call.arguments().last() instanceof Term.Constant name
        ? Zones.named(name.value().toString())
            .toVector()
            .flatMap(zone -> Zones.changes(zone, newYear, newYear.plusYears(1)))
            .flatMap(
                it ->
                    Vector.of(
                        it.getDateTimeBefore(),
                        LocalDateTime.ofInstant(it.getInstant(), java.time.ZoneOffset.UTC)))
            .map(it -> Lineage.of(Value.of(it)))
        : Vector.empty();
  }

  /** How far a window looks: in rows, or in the values of its keys. */
  private static Seq<Lineage> distances(WindowCall call, Lineages inside) {
    Seq<Lineage> bounds =
        Vector.ofAll(call.frame().start())
            .appendAll(call.frame().end())
            .map(bound -> Lineage.of(Value.of(bound.abs())));
    Seq<Lineage> offsets =
        call.function()
            .arguments()
            .filter(it -> it instanceof Term.Constant && call.function() instanceof Positional)
            .map(inside::of);
    return call.frame().unit() == Frame.Unit.RANGE
        ? offsets
            .map(it -> it.with(Lineage.Trait.COUNTED))
            .append(Lineage.oneOf(bounds.appendAll(call.order().map(key -> inside.of(key.term())))))
        : offsets.appendAll(bounds).map(it -> it.with(Lineage.Trait.COUNTED));
  }

  private static Seq<Lineage> pairwise(Seq<Lineage> left, Seq<Lineage> right) {
    return left.zipWith(right, (a, b) -> Lineage.oneOf(Vector.of(a, b)));
  }

  private void meet(Lineage meeting) {
    if (meeting.has(Lineage.Trait.COUNTED)) {
      for (Value literal : meeting.literals()) {
        if (literal instanceof Value.Numeric number) {
          double count = Math.abs(number.exact().doubleValue());
          if (count >= 2 && count <= LARGEST_COUNT) {
            counts.add((int) count);
          }
        }
      }
    }
    // Columns of unlike types share their literals, but cannot share a pool.
    for (Set<Lineage.Source> alike :
        meeting
            .sources()
            .filter(it -> it.table().isDefined())
            .groupBy(SearchHints::family)
            .values()) {
      Lineage cluster =
          Lineage.oneOf(
              alike
                  .toVector()
                  .map(this::cluster)
                  .distinctBy(known -> known.sources().head())
                  .append(meeting.from(alike)));
      cluster.sources().forEach(source -> clusters.put(source, cluster));
    }
  }

  private static Object family(Lineage.Source source) {
    SqlType type = source.column().type();
    Shape shape = Shape.of(source.column().domain());
    return type.isNumeric()
        ? SqlType.INTEGER
        : type.isTemporal()
            ? SqlType.DATE
            : STRUCTURED.matcher(shape.name()).matches() ? shape.name() : type;
  }
}
