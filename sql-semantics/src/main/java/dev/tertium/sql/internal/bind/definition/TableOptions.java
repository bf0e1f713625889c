package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.control.Option;

/** Reads what follows the columns of CREATE TABLE, or stands in their place in ALTER TABLE. */
record TableOptions(WorkingCatalog db) {
  /** Options with a value that say how rows are stored, and not which rows there may be. */
  private static final String STORAGE =
      "AUTO_INCREMENT|COMMENT|ROW_FORMAT|KEY_BLOCK_SIZE|PACK_KEYS|CHECKSUM|DELAY_KEY_WRITE|AVG_ROW_LENGTH|MAX_ROWS|MIN_ROWS"
          + "|STATS_PERSISTENT|STATS_AUTO_RECALC|STATS_SAMPLE_PAGES|PAGE_CHECKSUM|TRANSACTIONAL|PAGE_COMPRESSED|PAGE_COMPRESSION_LEVEL"
          + "|COMPRESSION|ENCRYPTION|ENCRYPTED|DATA DIRECTORY|INDEX DIRECTORY|TABLESPACE|STORAGE|USING|ALGORITHM|LOCK|AUTOEXTEND_SIZE";

  /** The names of the settings that give new tables their engine, and a database its collation. */
  static final String DEFAULT_ENGINE = "engine";

  static String collationSetting(String schema) {
    return "collation of " + schema;
  }

  /** The table with the options, which must be all that is left. */
  CatalogTable read(TokenReader in, CatalogTable start) {
    CatalogTable table = start;
    while (!in.isDone()) {
      table = option(in, table);
    }
    return table;
  }

  /** The collation that comes next, as CHARACTER SET, COLLATE or both, if one does. */
  Option<String> collation(TokenReader in) {
    Option<String> collation = Option.none();
    while (in.at(
        "DEFAULT CHARACTER SET|DEFAULT CHARSET|DEFAULT COLLATE|CHARACTER SET|CHARSET|COLLATE")) {
      in.accept("DEFAULT");
      if (in.accept("COLLATE")) {
        collation = Option.of(value(in));
      } else {
        in.expect("CHARACTER SET|CHARSET");
        collation = collation.orElse(Option.of(db.rules.collationOf(value(in))));
      }
    }
    return collation;
  }

  private CatalogTable option(TokenReader in, CatalogTable table) {
    for (String collation : collation(in)) {
      return table.with(Setting.COLLATION, collation);
    }
    if (in.at("ENGINE")) {
      return engine(in, table);
    }
    if (in.accept("STRICT")) {
      return table.with(Setting.STRICT, "");
    }
    if (in.accept("WITHOUT ROWID")) {
      return table.with(Setting.WITHOUT_ROWID, "");
    }
    if (in.accept("PARTITION BY")) {
      return new Partitions(db).partitioned(in, table);
    }
    if (in.accept(STORAGE)) {
      in.accept("=");
      in.next();
    } else if (in.at("WITH (")) {
      in.next();
      in.group();
    } else if (in.at("CREATE|ALTER|DROP|INSERT")) {
      throw in.unexpected().hinting("is a semicolon missing before it?");
    } else if (!in.accept(",|WITHOUT OIDS|ON COMMIT PRESERVE ROWS")) {
      in.finish("this option of a table");
    }
    return table;
  }

  private CatalogTable engine(TokenReader in, CatalogTable table) {
    if (!db.rules.follows(DefinitionRule.TABLE_OPTIONS)) {
      throw in.place(
          Rejection.invalid("this table is one of MySQL, which compares texts in its own way")
              .hinting("choose the dialect mysql"));
    }
    in.next();
    String engine = value(in);
    if (!db.rules.holdsOwnRows(engine)) {
      throw Rejection.unsupported("the storage engine " + engine);
    }
    return table.with(Setting.ENGINE, engine);
  }

  private String value(TokenReader in) {
    in.accept("=");
    return db.word(in);
  }
}
