package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.regex.Pattern;

/**
 * Follows the settings that bear on definitions, and refuses those that change what queries mean.
 */
record SessionSettings(WorkingCatalog db) {
  private static final Pattern CHANGES_MEANING =
      Pattern.compile(
          "(?is).*(STANDARD_CONFORMING_STRINGS\\s*(=|TO)\\s*'?OFF|TRANSFORM_NULL_EQUALS|DIV_PRECISION_INCREMENT|PIPES_AS_CONCAT|\\bANSI|\\bORACLE\\b"
              + "|NO_BACKSLASH_ESCAPES|HIGH_NOT_PRECEDENCE|CASE_SENSITIVE_LIKE|IGNORE_CHECK_CONSTRAINTS|WRITABLE_SCHEMA\\s*=\\s*(1|ON|TRUE)|LEGACY_ALTER_TABLE\\s*=\\s*(1|ON|TRUE)"
              + "|GENERATE_INVISIBLE_PRIMARY_KEY|PAD_CHAR_TO_FULL_LENGTH|REAL_AS_FLOAT|NO_UNSIGNED_SUBTRACTION|EMPTY_STRING_IS_NULL).*");

  /** The settings by which a view reads its literals, each with its usual values. */
  private static final Map<String, String> LITERALS =
      HashMap.of(
          "NAMES|COLLATION_CONNECTION", "(?!.*(_bin|_cs|binary)\\b).*",
          "TIME ZONE|TIMEZONE", ".*\\b(utc|gmt|default|local)'?",
          "DATESTYLE", "(?!.*(dmy|ymd|euro|german)).*");

  /** The setting that holds the search path of a new connection. */
  private static final String LASTING_PATH = "search path";

  /**
   * Ends a script. Queries come on another connection, so its own search path is only their last
   * resort.
   */
  void reconnect() {
    db.searchPath =
        Vector.of(db.settings.getOrElse(LASTING_PATH, "").split(TableDefinition.QUALIFIER, -1))
            .appendAll(db.searchPath)
            .distinct();
  }

  /** What follows SET or PRAGMA. */
  void set(TokenReader in) {
    requireUsualMeaning(in);
    in.skip("SESSION|LOCAL");
    if (in.accept("SEARCH_PATH =|SEARCH_PATH TO|SCHEMA")) {
      db.searchPath = searchPath(in);
      return;
    }
    String whole = in.text();
    for (TokenReader setting : in.items()) {
      if (setting.accept("@ @")) {
        setting.accept("SESSION .|LOCAL .");
      }
      setting.accept("SESSION|LOCAL");
      for (String name : LITERALS.keySet().filter(setting::at)) {
        db.settings =
            whole.matches("(?is)" + LITERALS.get(name).get())
                ? db.settings.remove(name)
                : db.settings.put(name, "");
      }
      if (setting.accept(
          "FOREIGN_KEY_CHECKS =|SESSION_REPLICATION_ROLE =|SESSION_REPLICATION_ROLE TO")) {
        db.settings =
            setting.text().matches("(?i)'?(0|OFF|FALSE|REPLICA)'?")
                ? db.settings.put(Catalog.KEYS_UNCHECKED, "")
                : db.settings.remove(Catalog.KEYS_UNCHECKED);
      } else if (setting.accept("DEFAULT_STORAGE_ENGINE =|STORAGE_ENGINE =")) {
        db.settings =
            setting.at("DEFAULT")
                ? db.settings.remove(TableOptions.DEFAULT_ENGINE)
                : db.settings.put(TableOptions.DEFAULT_ENGINE, db.word(setting));
      }
    }
  }

  /** The arguments of PostgreSQL's set_config. */
  void setConfig(TokenReader arguments) {
    String name = db.name(arguments);
    arguments.expect(",");
    set(db.reader(name + " = " + db.name(arguments)));
  }

  boolean readsLiteralsOtherwise() {
    return LITERALS.keySet().exists(db.settings::containsKey);
  }

  void reset(TokenReader in) {
    db.settings = db.settings.removeAll(LITERALS.keySet().filter(it -> in.at("ALL|" + it)));
    if (in.at("ALL|SEARCH_PATH")) {
      db.searchPath = Vector.of("");
    }
  }

  /**
   * The first database that is used becomes the default one, unless its tables have been named
   * after it.
   */
  void use(String database) {
    if (db.tables.isEmpty() && !db.settings.containsKey(Catalog.DEFAULT_SCHEMA)) {
      db.settings = db.settings.put(Catalog.DEFAULT_SCHEMA, database);
      db.settings
          .get(TableOptions.collationSetting(database))
          .forEach(it -> db.settings = db.settings.put(TableOptions.collationSetting(""), it));
    }
    db.searchPath = Vector.of(db.snapshot().schemaNamed(database));
    db.settings = db.settings.put(LASTING_PATH, db.searchPath.head());
  }

  /** What follows CREATE or ALTER, and DATABASE or SCHEMA. */
  void database(TokenReader in) {
    in.accept("IF NOT EXISTS");
    String schema =
        in.at("DEFAULT|CHARACTER|CHARSET|COLLATE")
            ? db.searchPath.head()
            : db.snapshot().schemaNamed(db.name(in));
    db.schemas = db.schemas.add(schema);
    if (in.accept("SET SEARCH_PATH =|SET SEARCH_PATH TO")) {
      db.settings =
          db.settings.put(LASTING_PATH, searchPath(in).mkString(TableDefinition.QUALIFIER));
    } else if (in.accept("SET")) {
      requireUsualMeaning(in);
    }
    if (in.has("RENAME TO|CREATE") && !in.has("OWNER")) {
      in.finish("this statement about a whole schema");
    }
    if (in.text().matches("(?is).*(LOCALE|LC_COLLATE)\\s*=?\\s*'(?!(C|POSIX)[.']).*")) {
      db.caveat("the database's collation");
    }
    new TableOptions(db)
        .collation(in)
        .forEach(it -> db.settings = db.settings.put(TableOptions.collationSetting(schema), it));
  }

  private Seq<String> searchPath(TokenReader in) {
    return in.items()
        .reject(it -> it.at("DEFAULT"))
        .map(db::name)
        .reject(it -> it.matches("|\\$user|pg_catalog|pg_temp"))
        .map(db.snapshot()::schemaNamed)
        .orElse(Vector.of(""));
  }

  private static void requireUsualMeaning(TokenReader setting) {
    if (CHANGES_MEANING.matcher(setting.text()).matches()) {
      throw Rejection.unsupported("a setting that changes what queries mean");
    }
  }
}
