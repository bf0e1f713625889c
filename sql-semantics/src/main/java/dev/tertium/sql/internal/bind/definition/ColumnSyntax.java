package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;

/** Reads the declaration of one column. Its constraints go to those of the statement. */
final class ColumnSyntax {
  /** The words that end a type, or a default. */
  private static final String OPTION =
      "CONSTRAINT|NOT NULL|NULL|PRIMARY KEY|UNIQUE|KEY|REFERENCES|CHECK|DEFAULT|COLLATE|GENERATED|AS|AUTO_INCREMENT|AUTOINCREMENT|ON"
          + "|COMMENT|CHARACTER SET|CHARSET|STORAGE|COMPRESSION|COLUMN_FORMAT|SRID|VISIBLE|INVISIBLE|SERIAL DEFAULT|NOT DEFERRABLE|DEFERRABLE|FIRST|AFTER|USING";

  /** The words of a type that may follow its first, in an engine that knows its types. */
  private static final String MORE_OF_TYPE =
      "PRECISION|VARYING|WITH TIME ZONE|WITHOUT TIME ZONE|SIGNED|UNSIGNED|ZEROFILL|ARRAY|CHARACTER|CHAR|VARCHAR|VARBINARY|BINARY"
          + "|YEAR|MONTH|DAY|HOUR|MINUTE|SECOND|TO";

  private final WorkingCatalog db;
  private final ConstraintSyntax constraints;
  private CatalogColumn column;

  /** For a column that has at least an id and a name. */
  ColumnSyntax(WorkingCatalog db, ConstraintSyntax constraints, CatalogColumn start) {
    this.db = db;
    this.constraints = constraints;
    this.column = start;
  }

  static CatalogColumn bare(int id, String name) {
    return new CatalogColumn(id, name, "", Option.none(), Option.none(), HashSet.empty());
  }

  /** The type, and the options up to the first word that is none. */
  CatalogColumn declaration(TokenReader in, Option<String> inheritedCollation) {
    TokenReader type = in.until(OPTION);
    boolean isBinary =
        !type.at("BINARY") && type.has("BINARY") && db.rules.follows(DefinitionRule.TABLE_OPTIONS);
    column = column.withCollation(inheritedCollation);
    type(isBinary ? type.until("BINARY") : type);
    if (isBinary) {
      binary();
    }
    options(in);
    if (type.has("BINARY") && column.collation().exists(it -> it.endsWith("_ci"))) {
      binary();
    }
    new ColumnBinder(db).validate(column, type);
    return column;
  }

  CatalogColumn options(TokenReader in) {
    while (!in.isDone() && !in.at("FIRST|AFTER|USING")) {
      option(in);
    }
    return column;
  }

  private void type(TokenReader in) {
    if (!db.profile.follows(Convention.DYNAMIC_TYPING) && !in.isDone()) {
      TokenReader rest = in.copy();
      Seq<String> path = db.path(rest);
      Option<String> own =
          db.find(path, db.types)
              .filter(
                  any ->
                      rest.isDone()
                          && (path.size() > 1 || !new ColumnBinder(db).isBuiltIn(in.text())));
      if (own.isDefined()) {
        column = column.withType(own.get()).with(CatalogColumn.Flag.OWN_TYPE);
        return;
      }
      while (rest.at("(") || rest.at(MORE_OF_TYPE) || rest.text().matches("(?is)(ARRAY *)?\\[.*")) {
        if (!rest.accept(MORE_OF_TYPE)) {
          rest.skipOne();
        }
      }
      rest.finish();
      if (path.last().matches("(?i)(small|big)?serial[248]?")) {
        serial(path.last().toLowerCase(Locale.ROOT));
        return;
      }
    }
    column = column.withType(in.text());
    if (db.rules.follows(DefinitionRule.TABLE_OPTIONS) && in.at("NATIONAL|NCHAR|NVARCHAR")) {
      characterSet("utf8mb3");
    }
  }

  private void serial(String type) {
    boolean isKey = db.rules.follows(DefinitionRule.AUTO_INCREMENT);
    column =
        column
            .withType(
                isKey
                    ? "bigint unsigned"
                    : type.matches("big.*|.*8")
                        ? "bigint"
                        : type.matches("small.*|.*2") ? "smallint" : "integer")
            .with(CatalogColumn.Flag.NUMBERED)
            .with(CatalogColumn.Flag.NOT_NULL);
    if (isKey) {
      constraints.add(
          CatalogConstraint.of(Kind.UNIQUE, Vector.of(column.name()))
              .with(CatalogConstraint.Flag.ON_COLUMN));
    }
  }

  private void option(TokenReader in) {
    String label = constraints.label(in);
    if (constraints.ofColumn(in, label, column.name())) {
      return;
    }
    if (in.accept("NOT NULL")) {
      notNull(in);
    } else if (in.accept("NULL")) {
      column =
          db.rules.follows(DefinitionRule.AUTO_INCREMENT)
              ? column.without(CatalogColumn.Flag.NOT_NULL)
              : column;
    } else if (in.accept("DEFAULT")) {
      column = column.withValue(Option.of(in.atLeastOneUntil(OPTION).text()));
    } else if (in.accept("ON UPDATE")) {
      in.atLeastOneUntil(OPTION);
      column = column.with(CatalogColumn.Flag.ON_UPDATE);
    } else if (in.accept("INVISIBLE")) {
      column = column.with(CatalogColumn.Flag.INVISIBLE);
    } else if (in.accept("AUTO_INCREMENT|AUTOINCREMENT")) {
      column = column.with(CatalogColumn.Flag.NUMBERED);
    } else if (in.accept("COLLATE")) {
      column = column.withCollation(Option.of(db.word(in)));
    } else if (in.accept("CHARACTER SET|CHARSET")) {
      characterSet(db.word(in));
    } else if (in.accept("BINARY")) {
      binary();
    } else if (in.at("GENERATED|AS")) {
      generated(in);
    } else if (in.accept("COMMENT|STORAGE|COMPRESSION|COLUMN_FORMAT|SRID")) {
      in.next();
    } else if (in.at(
        "SERIAL DEFAULT|ASCII|UNICODE|COMPRESSED|WITH|WITHOUT|OPTIONS|ENGINE_ATTRIBUTE|NO INHERIT|NOT SECONDARY")) {
      in.finish("this option of a column");
    } else if (!in.accept("VISIBLE|NOT DEFERRABLE") && !(in.isDone() && !label.isEmpty())) {
      throw in.unexpected().hinting("Tertium knows no option of a column that begins so");
    }
  }

  private void notNull(TokenReader in) {
    column = column.with(CatalogColumn.Flag.NOT_NULL);
    if (in.accept("ON CONFLICT IGNORE|ON CONFLICT REPLACE")) {
      column = column.with(CatalogColumn.Flag.RESOLVES_CONFLICTS);
    } else if (in.accept("ON CONFLICT")) {
      in.next();
    }
  }

  private void generated(TokenReader in) {
    boolean byDefault = in.accept("GENERATED BY DEFAULT");
    in.accept("GENERATED ALWAYS");
    in.expect("AS");
    if (in.accept("IDENTITY")) {
      in.optionalGroup();
      column =
          column
              .with(byDefault ? CatalogColumn.Flag.NUMBERED : CatalogColumn.Flag.ALWAYS_NUMBERED)
              .with(CatalogColumn.Flag.NOT_NULL);
    } else if (in.at("ROW")) {
      in.finish("a table with versions");
    } else {
      column = column.withValue(Option.of(in.group().text())).with(CatalogColumn.Flag.GENERATED);
      in.accept("STORED|VIRTUAL|PERSISTENT");
    }
  }

  private void characterSet(String name) {
    column = column.withCollation(Option.of(db.rules.collationOf(name)));
  }

  /** BINARY after a type asks for the binary collation of its character set. */
  private void binary() {
    column =
        column.withCollation(
            Option.of(column.collation().getOrElse("utf8mb4").replaceFirst("_.*|$", "_bin")));
  }
}
