package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.TypeNames;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.Collations;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.dialect.Storage;
import dev.tertium.sql.internal.dialect.Types;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.TokenReader;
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
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;

/** Hands what a column's declaration says to the dialect's types. */
record ColumnBinder(WorkingCatalog db) {
  /** The name of the one column of a domain or an enumeration. */
  static final String VALUE = "value";

  /** Reports a mistake in a column's type at its place. */
  void validate(CatalogColumn column, TokenReader place) {
    try {
      if (!column.is(CatalogColumn.Flag.OWN_TYPE)) {
        type(column.type()).forEach(db.profile.types::ofColumn);
      }
    } catch (Rejection rejection) {
      throw place.place(rejection.unplaced());
    }
  }

  /** Whether the engine has a type of this name, which then hides one of the schema's own. */
  boolean isBuiltIn(String type) {
    return type(type)
        .map(db.profile.types::ofColumn)
        .exists(domain -> domain.standIn().forAll(it -> !it.examples().isEmpty()));
  }

  Column bind(CatalogColumn declared) {
    Column typed =
        declared.is(CatalogColumn.Flag.OWN_TYPE) ? ofOwnType(declared) : ofBuiltInType(declared);
    Domain domain =
        declared
            .collation()
            .map(it -> db.collations.get(it).fold(() -> it, options -> Collations.own(it, options)))
            .fold(typed::domain, it -> Collations.apply(db.profile, it, typed.domain(), db::warn));
    Column column =
        new Column(
            declared.name(),
            domain,
            typed.nullability(),
            byDefault(declared, domain).getOrElse(typed.byDefault()),
            typed.stores());
    Column counted =
        declared.is(CatalogColumn.Flag.NUMBERED) && db.rules.follows(DefinitionRule.AUTO_INCREMENT)
            ? Storage.counted(column)
            : column;
    return declared.is(CatalogColumn.Flag.NOT_NULL) ? counted.notNull() : counted;
  }

  /** The checks of a column's domain, and of the domains that it is built on, on that column. */
  Seq<CatalogConstraint> domainChecks(CatalogColumn column) {
    return Option.when(column.is(CatalogColumn.Flag.OWN_TYPE), column.type())
        .flatMap(db.types::get)
        .toVector()
        .flatMap(domain -> domain.constraints().appendAll(domainChecks(domain.columns().head())))
        .map(
            check ->
                check
                    .withName(column.name() + "_" + check.name())
                    .withCondition(
                        check
                            .condition()
                            .map(it -> new SqlText(db).renamed(it, VALUE, column.name()))));
  }

  /** What a column's domain cannot say: that it is not negative, or is one of some labels. */
  Option<Constraint> typeCheck(TableDefinition table, int position) {
    Column column = table.columns().get(position);
    Typed value =
        new Typed(new Term.Attribute(0, position, column.type()), Shape.of(column.domain()));
    String name = TableDefinition.unqualified(table.name()) + "_" + column.name() + "_type";
    for (StandIn standIn : column.domain().standIn()) {
      if (value.shape().isUnsigned()) {
        return Option.of(
            new Constraint.Check(name, Comparison.AT_LEAST.on(value.term(), Typed.of(0).term())));
      }
      if (standIn.likeness() == StandIn.Likeness.EQUALITY && !standIn.examples().isEmpty()) {
        return Option.of(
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
        db.warn(
            "no value of the type "
                + standIn.name()
                + " is known, so no counterexample has a row in "
                + table.name());
      }
    }
    return Option.none();
  }

  private Column ofOwnType(CatalogColumn declared) {
    Option<CatalogTable> type = db.types.get(declared.type()).filter(it -> it.omission().isEmpty());
    String name = TableDefinition.unqualified(declared.type());
    return type.fold(
        () -> Column.of(VALUE, StandIns.of("the type " + name)),
        it ->
            it.has(Setting.LABELS)
                ? Column.of(VALUE, StandIns.enumeration(name, TypeStatements.labels(db, it)))
                : bind(it.columns().head()));
  }

  private Column ofBuiltInType(CatalogColumn declared) {
    Types types = db.profile.types;
    Option<TypeName> type = type(declared.type());

    return type.fold(
        () -> Column.of(VALUE, Domain.of(SqlType.UNKNOWN)),
        it -> Column.of(VALUE, types.ofColumn(it)).storing(types.stores(types.ofColumn(it), it)));
  }

  /** A type that the grammar does not have goes by its whole text. */
  private Option<TypeName> type(String text) {
    return Option.when(
        !text.isEmpty(),
        () ->
            db.typeNames.computeIfAbsent(
                text,
                any -> {
                  TypeName type =
                      Rejection.attempt(() -> db.reader(text).parse(SqlParser::typeName))
                          .map(new TypeNames(db.binder(Schema.EMPTY))::of)
                          .getOrElse(
                              () ->
                                  new TypeName(
                                      text.toLowerCase(Locale.ROOT),
                                      Vector.empty(),
                                      Vector.empty(),
                                      HashSet.empty()));
                  return db.rules.follows(DefinitionRule.TRIMMED_LABELS)
                      ? new TypeName(
                          type.name(),
                          type.sizes(),
                          type.labels().map(it -> it.replaceFirst(" +$", "")),
                          type.words())
                      : type;
                }));
  }

  /**
   * A default that cannot be bound, such as the time of day, matters only to an INSERT that needs
   * it.
   */
  private Option<Term> byDefault(CatalogColumn declared, Domain domain) {
    Term absent = new Term.Constant(Value.nullOf(domain.type()));
    if (declared.is(CatalogColumn.Flag.ALWAYS_NUMBERED)) {
      return Option.of(Supplied.ALWAYS.of(absent));
    }
    if (declared.is(CatalogColumn.Flag.NUMBERED) || declared.is(CatalogColumn.Flag.GENERATED)) {
      return Option.of(Supplied.BY_DEFAULT.of(absent));
    }
    return declared
        .value()
        .map(
            text ->
                text.equalsIgnoreCase("NULL")
                    ? absent
                    : Rejection.attempt(
                            () -> {
                              Binder binder = db.binder(Schema.EMPTY);
                              return binder
                                  .casts
                                  .assigned(
                                      binder
                                          .in(NameScope.EMPTY)
                                          .value(db.reader(text).parse(SqlParser::expression)),
                                      domain)
                                  .term();
                            })
                        .filter(ConstraintBinder::isModelled)
                        .map(it -> new EarlierZone().term(Macros.expand(it), 0))
                        .getOrElse(() -> Supplied.BY_DEFAULT.of(absent)));
  }
}
