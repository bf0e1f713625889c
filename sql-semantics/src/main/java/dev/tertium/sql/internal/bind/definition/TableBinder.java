package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.TypeNames;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.dialect.Collations;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Storage;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.AlterTableContext;
import dev.tertium.sql.internal.parse.SqlParser.AlterationContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnConstraintContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnDefinitionContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateTableContext;
import dev.tertium.sql.internal.parse.SqlParser.CreateTypeContext;
import dev.tertium.sql.internal.parse.SqlParser.GeneratedContext;
import dev.tertium.sql.internal.parse.SqlParser.LooseContext;
import dev.tertium.sql.internal.parse.SqlParser.TableElementContext;
import dev.tertium.sql.internal.parse.SqlParser.TypeNameContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Binds the columns of CREATE TABLE and ALTER TABLE, and the types that a schema defines for them.
 */
final class TableBinder {
  /** Options that say how rows are stored, and not which rows there may be. */
  private static final Pattern STORAGE =
      Pattern.compile(
          "(?i)(?: (?:,|DEFAULT|STRICT|WITHOUT ROWID|WITH \\([^)]*\\)|(?:USING|TABLESPACE) \\S+"
              + "|(?:CHARSET|CHARACTER SET|COLLATE|COMMENT|\\S+(?= =))(?: =)? (?:'(?:[^']|'')*+'|\\S+)|PARTITION BY .*))*+");

  private static final Pattern COLLATION =
      Pattern.compile("(?i) (?:COLLATE(?: =)?|(?:CHARSET|CHARACTER SET)(?: =)?(?= binary)) (\\w+)");

  private final Binder binder;
  private final ConstraintBinder constraints;
  private Schema schema;

  TableBinder(Binder binder) {
    this.binder = binder;
    this.constraints = new ConstraintBinder(binder);
    this.schema = binder.schema;
  }

  Schema create(CreateTableContext create) {
    String options =
        Parsing.tokens(create.tableOptions()).map(token -> " " + token.getText()).mkString();
    if (!STORAGE.matcher(options).matches()) {
      throw Rejection.unsupported("this option of a table").at(create.tableOptions());
    }
    if (options.matches("(?is) ENGINE .*") && !binder.follows(Convention.STORAGE_ENGINES)) {
      throw Rejection.invalid("this table is one of MySQL, which compares texts in its own way")
          .hinting("choose the dialect mysql")
          .at(create.tableOptions());
    }
    Option<String> collation =
        Option.ofOptional(COLLATION.matcher(options).results().findFirst()).map(it -> it.group(1));
    Seq<TableElementContext> elements = Vector.ofAll(create.tableElement());
    Seq<ColumnDefinitionContext> columns =
        elements.flatMap(element -> Option.of(element.columnDefinition()));
    TableDefinition table =
        new TableDefinition(
            binder.names.table(create.qualifiedName()), Vector.empty(), Vector.empty());
    for (ColumnDefinitionContext column : columns) {
      table = withColumn(table, column, collation);
    }
    ConstraintBinder own =
        options.matches("(?is).* (WITHOUT ROWID|STRICT).*")
            ? constraints.withoutRowIds()
            : constraints;
    TableDefinition constrained =
        own.addAll(
            table, columns, elements.flatMap(element -> Option.of(element.tableConstraint())));
    boolean ignoresReferences = options.matches("(?is).* ENGINE (= )?(?!InnoDB|= ).*");
    return schema.with(
        ignoresReferences
            ? new TableDefinition(
                table.name(),
                constrained.columns(),
                constrained.constraints().filter(it -> !(it instanceof Constraint.ForeignKey)))
            : constrained);
  }

  Schema alter(AlterTableContext alter) {
    TableDefinition table = binder.table(alter.qualifiedName());
    for (AlterationContext step : alter.alteration()) {
      TableDefinition before = table;
      table = Rejection.locating(step, () -> altered(before, step));
    }
    return schema.with(table);
  }

  /** An enumeration or a domain, as a table of one column. */
  Schema type(CreateTypeContext create) {
    String name = binder.names.last(create.qualifiedName());
    TableDefinition bare = new TableDefinition(name, Vector.empty(), Vector.empty());
    if (create.ENUM() != null) {
      Seq<String> labels =
          Vector.ofAll(create.STRING()).map(label -> binder.profile.lexis.unquote(label.getText()));
      return schema.withType(
          appended(bare, Column.of("value", StandIns.enumeration(name, labels))));
    }
    TableDefinition table =
        withColumn(
            bare,
            "value",
            create.typeName(),
            Vector.ofAll(create.columnConstraint()),
            Option.none());
    return schema.withType(
        Vector.ofAll(create.columnConstraint())
            .foldLeft(table, (result, it) -> constraints.add(result, 0, it)));
  }

  private TableDefinition altered(TableDefinition table, AlterationContext step) {
    ColumnDefinitionContext definition = step.columnDefinition();
    if (step.tableConstraint() != null) {
      return constraints.add(table, step.tableConstraint());
    }
    if (step.CONSTRAINT() != null) {
      Seq<Constraint> rest =
          table
              .constraints()
              .filter(it -> !binder.names.same(it.name(), binder.names.of(step.name())));
      if (rest.size() == table.constraints().size() && step.EXISTS() == null) {
        throw Rejection.unsupported("dropping a constraint that was not given this name");
      }
      return new TableDefinition(table.name(), table.columns(), rest);
    }
    if (step.ADD() != null && definition != null) {
      return constraints.addAll(
          withColumn(table, definition, Option.none()), Vector.of(definition), Vector.empty());
    }
    if (step.AUTO_INCREMENT() != null) {
      return table;
    }
    int position =
        binder.column(table, binder.names.of(definition != null ? definition.name() : step.name()));
    Column before = table.columns().get(position);
    Column after =
        definition != null
            ? modified(table, position, definition)
            : step.NULL() != null
                ? new Column(
                    before.name(),
                    before.domain(),
                    step.SET() != null ? Column.Nullability.NOT_NULL : Column.Nullability.NULLABLE,
                    before.byDefault(),
                    before.stores())
                : withDefault(before, step.loose(), step.generated());
    return new TableDefinition(
        table.name(), table.columns().update(position, after), table.constraints());
  }

  /** Some dumps declare a column a second time, to add AUTO_INCREMENT. */
  private Column modified(TableDefinition table, int position, ColumnDefinitionContext definition) {
    TableDefinition alone =
        constraints.addAll(
            withColumn(
                new TableDefinition(table.name(), Vector.empty(), Vector.empty()),
                definition,
                Option.none()),
            Vector.of(definition),
            Vector.empty());
    Column before = table.columns().get(position);
    Column after = alone.columns().head();
    if (!after.domain().equals(before.domain())
        || after.nullability() != before.nullability()
        || (!alone.constraints().isEmpty() && !Shape.of(after.domain()).isUnsigned())) {
      throw Rejection.unsupported("changing the type or the constraints of a column");
    }
    return after;
  }

  private TableDefinition withColumn(
      TableDefinition table, ColumnDefinitionContext definition, Option<String> collation) {
    String name = binder.names.of(definition.name());
    if (table.columns().exists(other -> binder.names.same(other.name(), name))) {
      throw Rejection.invalid("two columns have this name").at(definition.name());
    }
    return withColumn(
        table, name, definition.typeName(), Vector.ofAll(definition.columnConstraint()), collation);
  }

  private TableDefinition withColumn(
      TableDefinition table,
      String name,
      @Nullable TypeNameContext type,
      Seq<ColumnConstraintContext> options,
      Option<String> inherited) {
    TypeNames types = new TypeNames(binder);
    Option<TableDefinition> defined = types.defined(type);
    Column like =
        defined
            .map(it -> it.columns().head())
            .getOrElse(() -> Column.of(name, types.ofColumn(type)));
    Option<String> collation =
        options
            .flatMap(it -> Option.of(it.collation))
            .map(binder.names::last)
            .appendAll(
                options
                    .flatMap(it -> Option.of(it.charset))
                    .map(it -> binder.names.of(it))
                    .map(it -> it.equalsIgnoreCase("binary") ? it : it + "_general_ci"))
            .headOption()
            .orElse(inherited);
    Domain domain =
        collation.fold(
            like::domain, it -> Collations.apply(binder.profile, it, like.domain(), this::warn));
    Option<TypeName> written = Option.of(type).map(types::of);
    written.flatMap(binder.profile.types::caveat).forEach(this::warn);
    boolean isSerial = written.exists(it -> it.name().endsWith("serial"));
    Column column = new Column(name, domain, like.nullability(), like.byDefault(), like.stores());
    if (type != null && defined.isEmpty()) {
      column = column.storing(binder.profile.types.stores(column.domain(), types.of(type)));
    }
    if (isSerial) {
      column = withDefault(column, null, null).notNull();
    }
    if (binder.follows(Convention.STORAGE_ENGINES)
        && (isSerial || options.exists(it -> it.AUTO_INCREMENT() != null))) {
      column = Storage.counted(column);
    }
    for (ColumnConstraintContext option : options) {
      if (option.loose() != null && option.DEFAULT() != null) {
        column = withDefault(column, option.loose(), null);
      } else if (option.generated() != null
          || option.AUTO_INCREMENT() != null
          || option.AUTOINCREMENT() != null) {
        column = withDefault(column, null, option.generated());
      } else if (option.NOT() != null) {
        column = column.notNull();
      }
    }
    int position = table.columns().size();
    TableDefinition grown =
        defined.isDefined()
            ? new TableDefinition(table.name(), table.columns().append(column), table.constraints())
            : appended(table, column);
    return defined
        .toVector()
        .flatMap(TableDefinition::constraints)
        .foldLeft(grown, (result, it) -> result.with(moved(it, position, grown.columns().last())));
  }

  /** The table with one more column, and with what its domain cannot say as a constraint. */
  private TableDefinition appended(TableDefinition table, Column column) {
    TableDefinition grown =
        new TableDefinition(table.name(), table.columns().append(column), table.constraints());
    Typed value =
        new Typed(
            new Term.Attribute(0, table.columns().size(), column.type()),
            Shape.of(column.domain()));
    String name = TableDefinition.unqualified(table.name()) + "_" + column.name() + "_type";
    for (StandIn standIn : column.domain().standIn()) {
      if (value.shape().isUnsigned()) {
        return grown.with(
            new Constraint.Check(
                name, binder.comparisons.compare(Comparison.AT_LEAST, value, Typed.of(0))));
      }
      if (standIn.likeness() == StandIn.Likeness.EQUALITY && !standIn.examples().isEmpty()) {
        return grown.with(
            new Constraint.Check(
                name,
                Condition.any(
                    standIn
                        .examples()
                        .map(
                            label ->
                                Comparison.EQUAL.on(value.term(), new Term.Constant(label))))));
      }
      if (standIn.likeness() == StandIn.Likeness.NONE
          && standIn.examples().isEmpty()
          && !column.isNullable()) {
        warn(
            "no value of the type "
                + standIn.name()
                + " is known, so no counterexample has a row in "
                + table.name());
      }
    }
    return grown;
  }

  /** A constraint of a type, on a column of that type. */
  private static Constraint moved(Constraint constraint, int position, Column column) {
    return constraint instanceof Constraint.Check check
        ? new Constraint.Check(
            column.name() + "_" + check.name(),
            Substitution.of(any -> new Term.Attribute(0, position, column.type()))
                .condition(check.condition(), 0))
        : new Constraint.Unmodelled(constraint.name(), ((Constraint.Unmodelled) constraint).text());
  }

  /**
   * A default that cannot be bound, such as the time of day, matters only to an INSERT that needs
   * it.
   */
  private Column withDefault(
      Column column, @Nullable LooseContext value, @Nullable GeneratedContext generated) {
    boolean isIdentity = generated != null && generated.IDENTITY() != null;
    Supplied supplied =
        (generated != null && isIdentity && generated.DEFAULT() == null)
            ? Supplied.ALWAYS
            : Supplied.BY_DEFAULT;
    Term term =
        Option.of(value)
            .flatMap(
                it ->
                    Rejection.attempt(
                        () ->
                            binder
                                .casts
                                .assigned(
                                    binder
                                        .in(NameScope.EMPTY)
                                        .value(Parsing.fragment(it, SqlParser::expression)),
                                    column.domain())
                                .term()))
            .getOrElse(() -> supplied.of(new Term.Constant(Value.nullOf(column.type()))));
    Column result =
        new Column(column.name(), column.domain(), column.nullability(), term, column.stores());
    return isIdentity ? result.notNull() : result;
  }

  private void warn(String message) {
    schema = schema.with(Warning.of(message));
  }
}
