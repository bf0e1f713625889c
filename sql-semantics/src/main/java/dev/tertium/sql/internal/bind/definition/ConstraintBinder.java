package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.TableNames;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnConstraintContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnDefinitionContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateIndexContext;
import dev.tertium.sql.internal.parse.SqlParser.EnclosedContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.NameContext;
import dev.tertium.sql.internal.parse.SqlParser.ReferencesContext;
import dev.tertium.sql.internal.parse.SqlParser.RestContext;
import dev.tertium.sql.internal.parse.SqlParser.TableConstraintContext;
import dev.tertium.sql.internal.parse.SqlParser.TraitContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/**
 * Adds constraints to a table. One without a name gets the name that PostgreSQL would give it.
 *
 * @param hasRowIds whether this is a table of SQLite's, in which only an INTEGER PRIMARY KEY is NOT
 *     NULL
 */
public record ConstraintBinder(Binder binder, boolean hasRowIds) {
  private static final Pattern JSON_CHECK = Pattern.compile("(?i)\\(json_valid\\(`?\\w+`?\\)\\)");

  ConstraintBinder(Binder binder) {
    this(binder, binder.follows(Convention.ROW_IDS));
  }

  ConstraintBinder withoutRowIds() {
    return new ConstraintBinder(binder, false);
  }

  /**
   * Foreign keys come last, since one may refer to a key of its own table that is written later.
   */
  TableDefinition addAll(
      TableDefinition bare,
      Seq<ColumnDefinitionContext> columns,
      Seq<TableConstraintContext> constraints) {
    int first = bare.columns().size() - columns.size();
    Seq<Tuple2<Integer, ColumnConstraintContext>> own =
        columns
            .zipWithIndex(
                (column, i) ->
                    Vector.ofAll(column.columnConstraint()).map(it -> new Tuple2<>(first + i, it)))
            .flatMap(it -> it);
    TableDefinition table = bare;
    for (boolean foreign : List.of(false, true)) {
      table =
          own.filter(it -> (it._2.references() != null) == foreign)
              .foldLeft(table, (result, it) -> add(result, it._1, it._2));
      table =
          constraints.filter(it -> (it.references() != null) == foreign).foldLeft(table, this::add);
    }
    return table;
  }

  TableDefinition add(TableDefinition table, TableConstraintContext node) {
    return Rejection.locating(
        node,
        () -> {
          Written written =
              new Written(
                  table,
                  node,
                  node.label != null ? node.label : node.index,
                  Vector.ofAll(node.trait()));
          if (node.PRIMARY() != null || node.UNIQUE() != null) {
            return written.key(
                node.PRIMARY() != null ? Constraint.Key.Kind.PRIMARY : Constraint.Key.Kind.UNIQUE,
                node.enclosed(0),
                Option.none());
          }
          if (node.references() != null) {
            return written.foreignKey(binder.columns(table, node.nameList()), node.references());
          }
          if (node.EXCLUDE() != null) {
            return written.unmodelled("excl", Option.none());
          }
          return node.CHECK() == null ? table : written.check(Vector.empty(), node.enclosed(0));
        });
  }

  TableDefinition add(TableDefinition table, int column, ColumnConstraintContext node) {
    return Rejection.locating(
        node,
        () -> {
          Written written = new Written(table, node, node.label, Vector.ofAll(node.trait()));
          Seq<Integer> columns = Vector.of(column);
          if (node.PRIMARY() != null || node.UNIQUE() != null) {
            return written.key(
                node.PRIMARY() != null ? Constraint.Key.Kind.PRIMARY : Constraint.Key.Kind.UNIQUE,
                columns);
          }
          if (node.references() != null) {
            return written.foreignKey(columns, node.references());
          }
          if (node.generated() != null && node.generated().IDENTITY() == null) {
            return written.unmodelled(
                table.columns().get(column).name() + "_generated", Option.none());
          }
          return node.CHECK() == null ? table : written.check(columns, node.enclosed());
        });
  }

  /** An index matters only if it is unique. */
  TableDefinition index(TableDefinition table, CreateIndexContext index) {
    return index.UNIQUE() == null
        ? table
        : new Written(table, index, index.index, Vector.ofAll(index.trait()))
            .key(Constraint.Key.Kind.UNIQUE, index.enclosed(), Option.of(index.rest()));
  }

  /** In place of a foreign key to a table that was left out. */
  public static Constraint toOmitted(String name, String parent) {
    return new Constraint.Unmodelled(name, "REFERENCES " + parent);
  }

  /** One constraint as it is written, and the table before it. */
  private final class Written {
    private final TableDefinition table;
    private final ParserRuleContext node;
    private final Option<String> label;
    private final Seq<TraitContext> traits;
    private final OpenFrom row;

    Written(
        TableDefinition table,
        ParserRuleContext node,
        @Nullable NameContext label,
        Seq<TraitContext> traits) {
      this.table = table;
      this.node = node;
      this.label = Option.of(label).map(binder.names::of);
      this.traits = traits;
      this.row = binder.from(table, TableDefinition.unqualified(table.name()));
    }

    TableDefinition key(Constraint.Key.Kind kind, Seq<Integer> columns) {
      if (kind == Constraint.Key.Kind.PRIMARY && primaryKey(table).isDefined()) {
        throw Rejection.invalid(table.name() + " has a primary key already");
      }
      boolean allowsNulls =
          hasRowIds
              && !(columns.size() == 1
                  && table.columns().get(columns.head()).type() == SqlType.INTEGER)
              && columns.exists(i -> table.columns().get(i).isNullable());
      String name =
          kind == Constraint.Key.Kind.PRIMARY ? name(Vector.empty(), "pkey") : name(columns, "key");
      TableDefinition keyed =
          table.with(
              new Constraint.Key(name, allowsNulls ? Constraint.Key.Kind.UNIQUE : kind, columns));
      return nullsAreEqual()
          ? keyed.with(
              new Constraint.Unmodelled(
                  name,
                  Parsing.text(node),
                  Option.of(
                      repeats(columns.map(row.fields()::get).map(Field::value), Condition.TRUE))))
          : keyed;
    }

    /** A key on expressions, or on some rows only, can be tested but is no use to a proof. */
    TableDefinition key(Constraint.Key.Kind kind, EnclosedContext list, Option<RestContext> where) {
      Option<Seq<Typed>> parts =
          ifModelled(
              list,
              SqlParser::keyParts,
              it -> Vector.ofAll(it.sortItem()).map(item -> part(item.expression())));
      Option<Seq<Integer>> columns =
          parts
              .map(all -> all.map(part -> row.attributes().indexOf(part.term())))
              .filter(all -> !all.contains(-1));
      if (columns.isDefined() && where.isEmpty()) {
        return key(kind, columns.get().distinct());
      }
      Option<Condition> among = where.fold(() -> Option.of(Condition.TRUE), this::condition);
      return unmodelled(
          "key",
          parts.flatMap(
              all -> among.flatMap(condition -> Rejection.attempt(() -> repeats(all, condition)))));
    }

    TableDefinition check(Seq<Integer> columns, EnclosedContext expression) {
      Option<Condition> condition =
          condition(expression).map(it -> row.where(it).closedCondition());
      if (condition.exists(it -> !Nodes.of(Query.class, it).isEmpty())) {
        throw Rejection.invalid("a CHECK cannot have a subquery");
      }
      if (condition.isDefined() && isEnforced()) {
        return table.with(new Constraint.Check(name(columns, "check"), condition.get()));
      }
      // MariaDB spells its type JSON as such a check, which the examples of that column pass.
      if (JSON_CHECK.matcher(expression.getText()).matches()
          && columns.exists(i -> table.columns().get(i).domain().standIn().isDefined())) {
        return table;
      }
      return unmodelled(
          "check",
          condition.map(
              it ->
                  new Query.SelectStar(
                      Quantifier.ALL, Vector.of(table.binding()), new Condition.Not(it))));
    }

    TableDefinition foreignKey(Seq<Integer> columns, ReferencesContext references) {
      String name = name(columns, "fkey");
      String wanted = binder.names.table(references.qualifiedName());
      if (binder.names.same(wanted, table.name())) {
        return table.with(foreignKey(name, columns, table, references));
      }
      Function<Schema, Constraint> bound =
          schema -> {
            TableNames tables = new TableNames(binder.names, schema);
            return tables.omission(references.qualifiedName()).isDefined()
                ? toOmitted(name, wanted)
                : foreignKey(name, columns, tables.table(references.qualifiedName()), references);
          };
      if (!binder.isInScript() || binder.tables.declared(wanted).isDefined()) {
        return table.with(bound.apply(binder.schema));
      }
      binder.later.accept(
          schema ->
              schema
                  .table(table.name())
                  .map(child -> schema.with(child.with(bound.apply(schema))))
                  .getOrElse(schema));
      return table;
    }

    TableDefinition unmodelled(String suffix, Option<Query> offenders) {
      return table.with(
          new Constraint.Unmodelled(name(Vector.empty(), suffix), Parsing.text(node), offenders));
    }

    private Constraint foreignKey(
        String name, Seq<Integer> columns, TableDefinition parent, ReferencesContext references) {
      Seq<Integer> targets =
          references.nameList() != null
              ? binder.columns(parent, references.nameList())
              : primaryKey(parent)
                  .getOrElseThrow(
                      () ->
                          Rejection.invalid(parent.name() + " has no primary key to refer to")
                              .at(references));
      Comparisons.requireSameLength(columns.size(), targets.size());
      boolean alike =
          columns
              .map(i -> table.columns().get(i))
              .corresponds(
                  targets.map(i -> parent.columns().get(i)),
                  (a, b) -> a.type() == b.type() && isComparable(a) && isComparable(b));
      boolean matchesFully = references.FULL() != null && columns.size() > 1;
      return alike && isEnforced() && !matchesFully
          ? new Constraint.ForeignKey(name, columns, parent.name(), targets)
          : new Constraint.Unmodelled(name, Parsing.text(node));
    }

    /** MySQL writes the first characters of a column as {@code name(10)}. */
    private Typed part(ExpressionContext part) {
      if (ExpressionBinder.core(part) instanceof CallContext call
          && call.expression().size() == 1
          && call.expression(0).getText().matches("\\d{1,9}")) {
        Typed column =
            row.fields().get(binder.column(table, binder.names.of(call.functionName()))).value();
        return binder.profile.call("left", column, binder.in(row).value(call.expression(0)));
      }
      return binder.in(row).value(part);
    }

    private Option<Condition> condition(ParserRuleContext text) {
      return ifModelled(text, SqlParser::expression, binder.in(row)::condition);
    }

    /** Syntax that the grammar lacks counts as not modelled; any other mistake is reported. */
    private <T, R> Option<R> ifModelled(
        ParserRuleContext text, Function<SqlParser, T> rule, Function<T, R> bind) {
      return Rejection.attempt(() -> Parsing.fragment(text, rule))
          .flatMap(tree -> Rejection.ifSupported(() -> bind.apply(tree)));
    }

    /** The values of some expressions that occur in more than one of some rows. */
    private Query repeats(Seq<Typed> parts, Condition among) {
      Seq<Term> keys = parts.map(binder.comparisons::key);
      OpenFrom rows =
          keys.filter(any -> !nullsAreEqual())
              .foldLeft(
                  row.where(among),
                  (result, key) ->
                      result.where(new Condition.IsNull(Condition.Polarity.NEGATED, key)));
      Query groups =
          new Query.Group(
              rows.close().terms(keys, 0),
              Vector.of(Aggregate.of(AggregateFunction.COUNT)),
              rows.tables(),
              rows.closedCondition());
      Binding counted = Binding.of(groups, "g");
      return new Query.SelectStar(
          Quantifier.ALL,
          Vector.of(counted),
          Comparison.GREATER.on(counted.attributes(0).last(), Typed.of(1).term()));
    }

    private boolean nullsAreEqual() {
      return traits.exists(trait -> trait.NULLS() != null && trait.NOT() != null);
    }

    /** Rows that were there before a NOT VALID constraint may break it. */
    private boolean isEnforced() {
      return !traits.exists(
          trait -> trait.NOT() != null && (trait.VALID() != null || trait.ENFORCED() != null));
    }

    private String name(Seq<Integer> columns, String suffix) {
      String made =
          columns
              .map(column -> table.columns().get(column).name())
              .prepend(TableDefinition.unqualified(table.name()))
              .append(suffix)
              .mkString("_");
      return label.getOrElse(
          () ->
              Stream.from(1)
                  .map(n -> made + n)
                  .prepend(made)
                  .find(it -> !table.constraints().exists(other -> other.name().equals(it)))
                  .get());
    }
  }

  private static boolean isComparable(Column column) {
    return column
        .domain()
        .standIn()
        .forAll(
            standIn ->
                standIn.likeness() != StandIn.Likeness.NONE
                    || !standIn.name().matches("(?i)citext|.*nocase|.*rtrim"));
  }

  private static Option<Seq<Integer>> primaryKey(TableDefinition table) {
    return table
        .constraints(Constraint.Key.class)
        .find(
            key ->
                key.kind() == Constraint.Key.Kind.PRIMARY
                    || key.name().equals(TableDefinition.unqualified(table.name()) + "_pkey"))
        .map(Constraint.Key::columns);
  }
}
