package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** Reads what follows ALTER COLUMN and its name, or ALTER DOMAIN and its name. */
record AlterColumn(WorkingCatalog db, ConstraintSyntax constraints) {
  /** Changes to how a column is stored, or to the sequence that numbers it. */
  private static final String STORAGE =
      "SET STATISTICS|SET STORAGE|SET COMPRESSION|SET (|RESET (|RESTART|SET INCREMENT|SET START|SET CACHE|SET MINVALUE|SET MAXVALUE|SET CYCLE|SET NO";

  UnaryOperator<CatalogColumn> read(TokenReader in, String name) {
    if (in.accept("SET NOT NULL")) {
      return it -> it.with(CatalogColumn.Flag.NOT_NULL);
    }
    if (in.accept("DROP NOT NULL")) {
      return it -> it.without(CatalogColumn.Flag.NOT_NULL);
    }
    if (in.accept("SET VISIBLE")) {
      return it -> it.without(CatalogColumn.Flag.INVISIBLE);
    }
    if (in.accept("SET INVISIBLE")) {
      return it -> it.with(CatalogColumn.Flag.INVISIBLE);
    }
    if (in.accept("SET DEFAULT|DROP DEFAULT")) {
      // The bare word is no expression, so an INSERT that needs it is not modelled.
      Option<String> none =
          Option.when(db.rules.follows(DefinitionRule.DROPPED_DEFAULT_IS_NOT_NULL), "DEFAULT");
      Option<String> value = Option.when(!in.isDone(), in.rest().text()).orElse(none);
      return it ->
          db.rules.follows(DefinitionRule.AUTO_INCREMENT)
              ? it.withValue(value)
              : it.withValue(value).without(CatalogColumn.Flag.NUMBERED);
    }
    if (in.accept("DROP IDENTITY IF EXISTS|DROP IDENTITY")) {
      return it -> it.without(CatalogColumn.Flag.NUMBERED, CatalogColumn.Flag.ALWAYS_NUMBERED);
    }
    if (in.accept("DROP EXPRESSION IF EXISTS|DROP EXPRESSION")) {
      return it ->
          it.is(CatalogColumn.Flag.GENERATED)
              ? it.without(CatalogColumn.Flag.GENERATED).withValue(Option.none())
              : it;
    }
    if (in.accept("ADD GENERATED|SET GENERATED")) {
      CatalogColumn.Flag flag =
          in.rest().at("ALWAYS") ? CatalogColumn.Flag.ALWAYS_NUMBERED : CatalogColumn.Flag.NUMBERED;
      return it -> it.without(CatalogColumn.Flag.ALWAYS_NUMBERED).with(flag);
    }
    if (in.accept("SET DATA TYPE|TYPE")) {
      CatalogColumn typed =
          new ColumnSyntax(db, constraints, ColumnSyntax.bare(0, name))
              .declaration(in, Option.none());
      if (in.accept("USING")) {
        db.requireNoRows("a change of type with USING");
        in.rest();
      }
      return it -> it.typedAs(typed);
    }
    if (in.accept(STORAGE)) {
      in.rest();
    }
    return UnaryOperator.identity();
  }
}
