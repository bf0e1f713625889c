package dev.tertium.equivalence.internal.draft;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.factory.primitive.IntLists;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;

/** A table's columns and constraints, arranged for checking one row quickly. */
public final class TableShape {
  private final TableDefinition definition;
  private final Column[] columns;
  private final Seq<Option<TextFormat>> formats;
  private final java.util.Map<Value, Value> keys = new java.util.HashMap<>();
  private final java.util.Map<Tuple2<TextFormat, Value>, Boolean> malformed =
      new java.util.HashMap<>();
  private final Seq<Seq<Value>> plain;
  private final List<Rule> rules = new ArrayList<>();

  /** A constraint on some columns of a row. */
  public sealed interface Rule {
    ImmutableIntList columns();
  }

  /** What the row alone must satisfy: NOT NULL or a CHECK. */
  public record Local(ImmutableIntList columns, Predicate<Tuple> test) implements Rule {}

  /** A key. */
  public record Unique(ImmutableIntList columns) implements Rule {}

  /** A foreign key, whose parent is given by its number in the layout. */
  public record Reference(ImmutableIntList columns, int parent, ImmutableIntList parentColumns)
      implements Rule {}

  TableShape(
      TableDefinition definition,
      List<String> order,
      Map<Lineage.Source, TextFormat> formats,
      BiFunction<Domain, Option<TextFormat>, Seq<Value>> plainValues) {
    this.definition = definition;
    this.formats = Lineage.Source.columnsOf(definition).map(formats::get);
    this.columns = definition.columns().toJavaArray(Column[]::new);
    this.plain =
        Vector.tabulate(columns.length, i -> plainValues.apply(columns[i].domain(), format(i)));
    for (int i = 0; i < columns.length; i++) {
      int column = i;
      for (StandIn standIn : columns[i].domain().standIn()) {
        rules.add(
            new Local(IntLists.immutable.of(i), row -> standIn.admits(Value.at(row, column))));
      }
      if (!columns[i].stores().equals(Condition.TRUE)) {
        rules.add(
            new Local(
                IntLists.immutable.of(i),
                remembering(
                    columns[i].stores(),
                    row -> row.get(column),
                    row -> Tuple.tabulate(1, any -> row.get(column)))));
      }
      if (!columns[i].isNullable()) {
        rules.add(new Local(IntLists.immutable.of(i), row -> Value.at(row, column).isNotNull()));
      }
    }
    definition.constraints().forEach(constraint -> rules.add(rule(constraint, order)));
    // A parent is sought, and perhaps added, only for a row that is otherwise in order.
    rules.sort(Comparator.comparing(Reference.class::isInstance));
  }

  private Rule rule(Constraint constraint, List<String> order) {
    if (constraint instanceof Constraint.Key key) {
      return new Unique(IntLists.immutable.ofAll(key.columns()));
    }
    if (constraint instanceof Constraint.ForeignKey key) {
      return new Reference(
          IntLists.immutable.ofAll(key.columns()),
          order.indexOf(key.parent()),
          IntLists.immutable.ofAll(key.parentColumns()));
    }
    if (constraint instanceof Constraint.Check check) {
      Seq<Integer> read = Nodes.freeAttributes(check.condition()).map(Term.Attribute::column);
      return new Local(
          IntLists.immutable.ofAll(read),
          remembering(
              check.condition(),
              row -> Tuple.tabulate(read.size(), i -> row.get(read.get(i))),
              row -> row));
    }
    // One that can be tested is left to the confirmation, which sees the whole table.
    boolean isTested = ((Constraint.Unmodelled) constraint).offenders().isDefined();
    return new Local(IntLists.immutable.empty(), row -> isTested);
  }

  /**
   * Whether a CHECK passes. The same few values come up again and again, so answers are kept.
   *
   * @param read what it reads of a row
   * @param seen the row as the CHECK sees it
   */
  private static Predicate<Tuple> remembering(
      Condition check, Function<Tuple, Object> read, UnaryOperator<Tuple> seen) {
    java.util.Map<Object, Boolean> known = new java.util.HashMap<>();
    return row -> {
      Object values = read.apply(row);
      Boolean passes = known.get(values);
      if (passes == null) {
        passes =
            Semantics.ofBags(Sem3.INSTANCE)
                .evaluate(check, Vector.of(seen.apply(row)), Database.empty(Schema.EMPTY))
                .exists(truth -> truth != Truth.FALSE);
        known.put(values, passes);
      }
      return passes;
    };
  }

  public TableDefinition definition() {
    return definition;
  }

  public int arity() {
    return columns.length;
  }

  public Column column(int column) {
    return columns[column];
  }

  public Option<TextFormat> format(int column) {
    return formats.get(column);
  }

  /** Whether a value is not written as those in its column should be, such as 'a' for a date. */
  public boolean isMalformed(int column, Value value) {
    Option<TextFormat> format = format(column);
    return format.isDefined()
        && value.isNotNull()
        && malformed.computeIfAbsent(
            new Tuple2<>(format.get(), value), key -> key._1.read(key._2).isEmpty());
  }

  /** The first few values of a column, the plainest first. */
  public Seq<Value> plainValues(int column) {
    return plain.get(column);
  }

  /** The plainest value of a column, if its constraints allow that. */
  public Option<Value> plainest(int column) {
    return plainValues(column).headOption().filter(value -> admits(column, value));
  }

  List<Rule> rules() {
    return rules;
  }

  /** Whether a key on a column takes two values for one. */
  boolean areEqual(int column, Value a, Value b) {
    Collation collation = columns[column].domain().collation();
    return a.equals(b)
        || (collation != Collation.BINARY
            && keys.computeIfAbsent(a, collation::key)
                .equals(keys.computeIfAbsent(b, collation::key)));
  }

  /** Whether a row passes the constraints that are about it alone. */
  public boolean admits(Tuple row) {
    return rules.stream().noneMatch(rule -> rule instanceof Local local && !local.test.test(row));
  }

  /** Whether a value passes the constraints that are about its column alone. */
  public boolean admits(int column, Value value) {
    for (Rule rule : rules) {
      if (rule instanceof Local local
          && local.columns.size() == 1
          && local.columns.get(0) == column
          && !local.test.test(Tuple.tabulate(arity(), any -> value))) {
        return false;
      }
    }
    return true;
  }
}
