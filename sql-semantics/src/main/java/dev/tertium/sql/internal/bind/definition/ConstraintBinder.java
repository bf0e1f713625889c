package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Part;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Target;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Says what the constraints of one table are worth. A proof may use those that the engine enforces
 * on all rows and that the core can state. A counterexample must obey the others too, so each
 * becomes a query for the rows that may break it.
 */
final class ConstraintBinder {
  private static final Pattern JSON_CHECK = Pattern.compile("(?i)json_valid\\(`?\\w+`?\\)");

  private final WorkingCatalog db;
  private final TableDefinition table;
  private final Binder binder;
  private final OpenFrom row;

  /** For a table of which only the columns are bound, in a schema of the types. */
  ConstraintBinder(WorkingCatalog db, Schema types, TableDefinition table) {
    this.db = db;
    this.table = table;
    this.binder = db.binder(types);
    this.row = binder.from(table, TableDefinition.unqualified(table.name()));
  }

  /**
   * Reports what every engine refuses in a table's conditions: a subquery, or a column that is not
   * there.
   */
  static void validate(WorkingCatalog db, String name, Seq<TokenReader> conditions) {
    for (TokenReader text : conditions) {
      TableDefinition table =
          new TableDefinition(
              name, db.table(name).columns().map(new ColumnBinder(db)::bind), Vector.empty());
      ConstraintBinder own = new ConstraintBinder(db, Schema.EMPTY, table);
      for (ExpressionContext tree : Rejection.attempt(() -> text.parse(SqlParser::expression))) {
        for (QueryContext subquery : Parsing.below(QueryContext.class, tree)) {
          throw Rejection.invalid("a CHECK cannot have a subquery").at(subquery);
        }
        if (own.condition(text.text()).isEmpty()) {
          Parsing.below(ColumnContext.class, tree)
              .forEach(column -> Rejection.ifSupported(() -> own.binder.in(own.row).value(column)));
        }
      }
    }
  }

  /** Whether an expression has one value, which Tertium can compute. */
  static boolean isModelled(Node node) {
    return Nodes.of(Table.Stored.class, node).isEmpty() && !Opaque.isIn(node);
  }

  /** What a constraint amounts to, given the tables that it may refer to. */
  Seq<Constraint> bind(
      CatalogConstraint constraint, Function<String, Option<TableDefinition>> parents) {
    if (constraint.is(CatalogConstraint.Flag.NOT_ENFORCED)) {
      return Vector.empty();
    }
    return switch (constraint.kind()) {
      case INDEX -> Vector.empty();
      case CHECK -> check(constraint).toVector();
      case PRIMARY_KEY, UNIQUE -> key(constraint);
      case EXCLUSION -> Vector.of(unmodelled(constraint, secondRow()));
      case FOREIGN_KEY -> foreignKey(constraint, parents.apply(constraint.target().get().table()));
    };
  }

  private Option<Constraint> check(CatalogConstraint check) {
    String text = check.condition().get();
    Option<Condition> condition = condition(text).map(it -> row.where(it).closedCondition());
    if (condition.isDefined()
        && !check.is(CatalogConstraint.Flag.NOT_VALID)
        && !check.is(CatalogConstraint.Flag.UNCERTAIN)) {
      return Option.of(new Constraint.Check(check.name(), Macros.expand(condition.get())));
    }
    // MariaDB spells its type JSON as such a check, which the examples of that column pass.
    boolean isType =
        JSON_CHECK.matcher(text).matches()
            && db.tables.containsKey(table.name())
            && positions(new SqlText(db).columns(db.table(table.name()), text))
                .exists(i -> table.columns().get(i).domain().standIn().isDefined());
    Option<Condition> test =
        condition.orElse(
            () ->
                Option.when(
                        JSON_CHECK.matcher(text).matches(),
                        text.replaceFirst("(?i)json_valid", "") + " IN ('{}', '1', '2')")
                    .flatMap(this::condition)
                    .map(it -> row.where(it).closedCondition()));
    return Option.when(
        !isType, () -> unmodelled(check, test.map(it -> rowsWhere(new Condition.Not(it)))));
  }

  /** A key on expressions, or on some rows only, can be tested but is no use to a proof. */
  private Seq<Constraint> key(CatalogConstraint key) {
    Seq<Constraint> trusted =
        Option.when(key.isPlain() && !key.is(CatalogConstraint.Flag.UNCERTAIN), () -> plainKey(key))
            .toVector();
    if (!trusted.isEmpty() && !key.is(CatalogConstraint.Flag.NULLS_NOT_DISTINCT)) {
      return trusted;
    }
    Option<Query> repeats =
        key.condition()
            .fold(() -> Option.of(Condition.TRUE), this::condition)
            .flatMap(among -> Rejection.attempt(() -> repeats(key, among)));
    return trusted.append(unmodelled(key, repeats.orElse(this::secondRow)));
  }

  private Constraint plainKey(CatalogConstraint key) {
    Seq<Integer> columns = positions(key.columns()).distinct();
    boolean isPrimary =
        key.kind() == Kind.PRIMARY_KEY && columns.forAll(i -> !table.columns().get(i).isNullable());
    return new Constraint.Key(
        name(key), isPrimary ? Constraint.Key.Kind.PRIMARY : Constraint.Key.Kind.UNIQUE, columns);
  }

  /** One that cannot be stated is obeyed by rows that refer to nothing. */
  private Seq<Constraint> foreignKey(CatalogConstraint key, Option<TableDefinition> parent) {
    if (db.rules.follows(DefinitionRule.OPTIONAL_FOREIGN_KEYS)
        && !parent.exists(it -> isKeyOf(key.target().get(), it, key.parts().size()))) {
      // Where such a foreign key is checked, its table takes no row at all.
      return Vector.of(unmodelled(key, Option.none()));
    }
    Seq<Integer> columns = positions(key.columns());
    Seq<Condition> present =
        columns.map(
            i ->
                new Condition.IsNull(
                    Condition.Polarity.NEGATED, table.binding().attributes(0).get(i)));
    Option<Seq<Integer>> targets =
        parent
            .flatMap(it -> targets(key.target().get(), it))
            .filter(
                all ->
                    !key.is(CatalogConstraint.Flag.UNCERTAIN)
                        && columns.corresponds(
                            all,
                            (own, other) ->
                                compareAlike(
                                    table.columns().get(own).domain(),
                                    parent.get().columns().get(other).domain())));
    if (targets.isEmpty()) {
      return Vector.of(unmodelled(key, Option.of(rowsWhere(Condition.any(present)))));
    }
    Seq<Term> values = table.binding().attributes(0);
    // InnoDB checks a row index by index, so a row finds itself only by its primary key.
    boolean missesItself =
        db.rules.follows(DefinitionRule.INDEXES_BELONG_TO_TABLES)
            && parent.get().name().equals(table.name())
            && !db.table(table.name())
                .primaryKey()
                .map(it -> positions(it.columns()))
                .exists(it -> it.equals(targets.get()) && !it.startsWith(columns));
    return Vector.<Constraint>of(
            new Constraint.ForeignKey(key.name(), columns, parent.get().name(), targets.get()))
        .appendAll(
            Option.when(
                missesItself,
                () ->
                    unmodelled(
                        key,
                        Option.of(
                            rowsWhere(
                                Condition.all(
                                    columns.zipWith(
                                        targets.get(),
                                        (own, other) ->
                                            Comparison.EQUAL.on(
                                                values.get(own), values.get(other)))))))))
        .appendAll(
            Option.when(
                key.is(CatalogConstraint.Flag.MATCH_FULL) && columns.size() > 1,
                () ->
                    unmodelled(
                        key,
                        Option.of(
                            rowsWhere(
                                new Condition.And(
                                    Condition.any(present),
                                    new Condition.Not(Condition.all(present))))))));
  }

  private boolean isKeyOf(Target target, TableDefinition parent, int width) {
    return targets(target, parent)
        .filter(it -> it.size() == width)
        .exists(
            all ->
                ConstraintChanges.keyFor(
                        db.table(parent.name()), all.map(i -> parent.columns().get(i).name()))
                    .isDefined());
  }

  private Option<Seq<Integer>> targets(Target target, TableDefinition parent) {
    return Option.of(target.columns())
        .filter(it -> !it.isEmpty())
        .orElse(() -> db.table(parent.name()).primaryKey().map(CatalogConstraint::columns))
        .flatMap(names -> Rejection.attempt(() -> names.map(name -> binder.column(parent, name))));
  }

  /** Whether the engine matches two columns as the core does: by equal values. */
  private static boolean compareAlike(Domain own, Domain other) {
    Function<Domain, Option<String>> kind = it -> it.standIn().map(StandIn::name);
    return own.type() == other.type()
        && (own.type() != SqlType.TEXT
            || (own.collation() == other.collation() && kind.apply(own).equals(kind.apply(other))))
        && own.standIn()
            .forAll(
                it ->
                    it.likeness() != StandIn.Likeness.NONE
                        || !it.name().matches("(?i)citext|.*(nocase|rtrim|_ci|own,).*"));
  }

  private Option<Condition> condition(String text) {
    return Rejection.attempt(() -> binder.in(row).condition(expression(text)))
        .filter(ConstraintBinder::isModelled)
        .map(Macros::expand);
  }

  private ExpressionContext expression(String text) {
    return Parsing.expression(text, db.profile.lexis);
  }

  /** The values of a key that occur in more than one of some rows. */
  private Query repeats(CatalogConstraint key, Condition among) {
    Seq<Term> keys =
        key.parts()
            .reject(Part::isPayload)
            .map(
                part ->
                    part.expression()
                        .fold(
                            () -> row.fields().get(binder.column(table, part.name())).value(),
                            it -> binder.in(row).value(expression(it))))
            .map(binder.comparisons::key);
    if (!keys.forAll(ConstraintBinder::isModelled)) {
      throw Rejection.unsupported("a key on this expression");
    }
    OpenFrom rows =
        keys.reject(any -> key.is(CatalogConstraint.Flag.NULLS_NOT_DISTINCT))
            .foldLeft(
                row.where(among),
                (result, it) -> result.where(new Condition.IsNull(Condition.Polarity.NEGATED, it)));
    return crowded(
        new Query.Group(
            rows.close().terms(keys, 0),
            Vector.of(Aggregate.of(AggregateFunction.COUNT)),
            rows.tables(),
            rows.closedCondition()));
  }

  /**
   * A constraint on pairs of rows holds while there is only one. That is no limit for real rows.
   */
  private Option<Query> secondRow() {
    return Option.when(
        db.purpose == WorkingCatalog.Purpose.SCHEMA,
        () ->
            crowded(
                new Query.Group(
                    Vector.empty(),
                    Vector.of(Aggregate.of(AggregateFunction.COUNT)),
                    Vector.of(table.binding()),
                    Condition.TRUE)));
  }

  private static Query crowded(Query groups) {
    Binding counted = Binding.of(groups, "g");
    return new Query.SelectStar(
        Quantifier.ALL,
        Vector.of(counted),
        Comparison.GREATER.on(counted.attributes(0).last(), Typed.of(1).term()));
  }

  private Query rowsWhere(Condition condition) {
    return new Query.SelectStar(Quantifier.ALL, Vector.of(table.binding()), condition);
  }

  private Seq<Integer> positions(Seq<String> columns) {
    return columns.map(name -> binder.column(table, name));
  }

  /** All of MySQL's primary keys have one name, which tells a reader nothing. */
  private String name(CatalogConstraint constraint) {
    return constraint.name().equals("PRIMARY")
        ? TableDefinition.unqualified(table.name()) + "_pkey"
        : constraint.name();
  }

  private Constraint unmodelled(CatalogConstraint constraint, Option<Query> offenders) {
    return new Constraint.Unmodelled(
        name(constraint), new SqlText(db).of(constraint).replaceAll("\\s*\\n\\s*", " "), offenders);
  }
}
