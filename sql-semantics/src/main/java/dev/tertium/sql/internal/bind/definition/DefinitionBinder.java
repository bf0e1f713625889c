package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlLexer;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.Vector;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs one statement on a catalogue. Each is followed, known to have no bearing, or refused. */
record DefinitionBinder(WorkingCatalog db) {
  /** The statements that have no bearing on what a table may hold. */
  private static final String IDLE =
      "BEGIN|START TRANSACTION|COMMIT|END|LOCK|UNLOCK|GRANT|REVOKE|COMMENT ON|REFRESH|ANALYZE|VACUUM|REINDEX|CLUSTER|OPTIMIZE|FLUSH|CHECKPOINT"
          + "|SECURITY LABEL|REASSIGN OWNED|DEALLOCATE|SELECT PG_CATALOG . SETVAL";

  /** The statements that a session runs as definitions. */
  static final String START =
      IDLE
          + "|CREATE|ALTER|DROP|RENAME TABLE|SET|RESET|USE|PRAGMA|DO|CALL|TRUNCATE|PREPARE|EXECUTE|ROLLBACK|SAVEPOINT|SELECT PG_CATALOG . SET_CONFIG";

  /** The things that have none. */
  private static final String IDLE_OBJECT =
      "SEQUENCE|EXTENSION|ROLE|USER|GROUP|STATISTICS|PUBLICATION|SUBSCRIPTION|TEXT SEARCH|SERVER|FOREIGN DATA|DEFAULT PRIVILEGES|TABLESPACE"
          + "|LANGUAGE|CONVERSION|ACCESS METHOD|OPERATOR CLASS|OPERATOR FAMILY|LARGE OBJECT|PREPARE";

  private static final String OBJECT =
      "TABLE|VIEW|INDEX|TYPE|DOMAIN|FUNCTION|PROCEDURE|AGGREGATE|TRIGGER|RULE|POLICY|EVENT|DATABASE|SCHEMA|COLLATION|CAST|OPERATOR|"
          + IDLE_OBJECT;

  private static final String MODIFIER =
      "OR REPLACE|TEMPORARY|TEMP|GLOBAL|LOCAL|UNLOGGED|FOREIGN|VIRTUAL|MATERIALIZED|RECURSIVE|UNIQUE|FULLTEXT|SPATIAL|CONSTRAINT|ONLINE|IGNORE|TRUSTED|PROCEDURAL";

  private static final Pattern DELIMITED =
      Pattern.compile("(?is)DELIMITER +(\\S+)(.*)DELIMITER +;");

  /** Whether a text is a statement that this class runs. */
  static boolean runs(TokenReader in) {
    return in.at(START) || (!in.isDone() && in.copy().next().getType() == SqlLexer.ROUTINES);
  }

  void run(TokenReader in) {
    Catalog before = db.snapshot();
    statement(in);
    if (!db.views.isEmpty() && !db.snapshot().equals(before)) {
      new Views(db).follow(before);
    }
  }

  /** Runs a statement that stands within the current one. A mistake has the place of the whole. */
  void nested(String text) {
    Span outer = db.statement;
    db.statement = new Span(new Source(outer.toString(), text), 0, text.length());
    try {
      run(db.reader(text));
    } catch (Rejection rejection) {
      throw rejection.unplaced();
    } finally {
      db.statement = outer;
    }
  }

  private void statement(TokenReader in) {
    SessionSettings settings = new SessionSettings(db);
    TokenReader whole = in.copy();
    if (in.accept(IDLE)) {
      return;
    }
    if (in.at("CREATE|ALTER|DROP")) {
      definition(in);
    } else if (in.accept("RENAME TABLE")) {
      in.items().forEach(this::renameTable);
    } else if (in.accept("SET|PRAGMA")) {
      new ProceduralCode(db).mayRun(in.text());
      settings.set(in);
    } else if (in.accept("SELECT PG_CATALOG . SET_CONFIG|SELECT SET_CONFIG")) {
      settings.setConfig(in.group());
    } else if (in.accept("RESET")) {
      settings.reset(in);
    } else if (in.accept("USE")) {
      settings.use(db.name(in));
    } else if (in.accept("DO")) {
      new ProceduralCode(db)
          .block(
              in.tokens()
                  .find(it -> it.getText().matches("(?s)[$'].*"))
                  .map(it -> RoutineStatements.unquoted(db, it))
                  .getOrElse(in.text()));
    } else if (in.at("ROLLBACK|SAVEPOINT")) {
      throw Rejection.unsupported("undoing a transaction");
    } else if (in.at(
        "CALL|PREPARE|EXECUTE|TRUNCATE|SELECT|WITH|INSERT|REPLACE|UPDATE|DELETE|MERGE")) {
      db.requireNoRows(in.next().getText().toUpperCase(Locale.ROOT));
      aboutRows(whole);
    } else {
      Matcher delimited = DELIMITED.matcher(in.text());
      if (!delimited.matches()) {
        throw in.unexpected();
      }
      Vector.of(delimited.group(2).split(Pattern.quote(delimited.group(1)), -1))
          .reject(it -> db.reader(it).isDone())
          .forEach(this::nested);
    }
  }

  /** A statement about rows may still make a table, or run code that defines one. */
  private void aboutRows(TokenReader in) {
    if (in.at("CALL|PREPARE|EXECUTE|SELECT")) {
      new ProceduralCode(db).mayRun(in.text());
    }
    if (in.at("SELECT") && in.has("INTO")) {
      in.until("INTO");
      in.skip("INTO|TEMPORARY|TEMP|UNLOGGED|TABLE");
      if (!in.at("@|OUTFILE|DUMPFILE")) {
        db.omit(db.newName(db.path(in)), "this kind of table");
      }
    } else if (in.accept("CALL") && db.snapshot().routines(db.path(in).last()).isEmpty()) {
      db.caveat("a procedure that the schema does not define");
    }
  }

  private void definition(TokenReader in) {
    TokenReader verb = in.copy();
    TokenReader modifiers = in.atLeastOneUntil(OBJECT);
    TokenReader rest = modifiers.copy();
    rest.next();
    rest.skip(MODIFIER);
    if (verb.at("DROP OWNED|ALTER SYSTEM|ALTER INSTANCE")) {
      throw Rejection.unsupported("this statement");
    }
    if (in.isDone() || !(rest.isDone() || rest.at("DEFINER|ALGORITHM|SQL SECURITY"))) {
      throw rest.unexpected().hinting("Tertium knows no statement that begins so");
    }
    if (verb.at("DROP")) {
      drop(in);
    } else if (in.accept("DATABASE|SCHEMA")) {
      new SessionSettings(db).database(in);
    } else if (in.accept("SEQUENCE IF NOT EXISTS|SEQUENCE IF EXISTS|SEQUENCE")) {
      db.sequences = db.sequences.add(db.path(in).last());
      if (in.accept("RENAME TO")) {
        db.sequences = db.sequences.add(db.name(in));
      }
    } else if (in.accept("EVENT")) {
      db.caveat("an event");
    } else if (in.accept("POLICY")) {
      db.caveat("row-level security");
    } else if (!in.at(IDLE_OBJECT) && in.accept("CAST|OPERATOR")) {
      db.caveat("a cast or an operator of the schema's own");
    } else if (verb.at("CREATE")) {
      create(in, modifiers);
    } else {
      alter(in, modifiers);
    }
  }

  private void create(TokenReader in, TokenReader modifiers) {
    if (in.accept(modifiers.has("MATERIALIZED") ? "VIEW" : "TABLE")) {
      new TableStatements(db).create(in, modifiers);
    } else if (in.accept("VIEW")) {
      new Views(db).create(in, modifiers);
    } else if (in.accept("INDEX")) {
      new IndexStatements(db).create(in, modifiers);
    } else if (in.accept("TYPE")) {
      new TypeStatements(db).createType(in);
    } else if (in.accept("DOMAIN")) {
      new TypeStatements(db).createDomain(in);
    } else if (in.accept("FUNCTION|PROCEDURE")) {
      new RoutineStatements(db).create(in, false);
    } else if (in.accept("AGGREGATE FUNCTION|AGGREGATE")) {
      new RoutineStatements(db).create(in, true);
    } else if (in.accept("TRIGGER|RULE")) {
      new RoutineStatements(db).createTrigger(in);
    } else if (in.accept("COLLATION IF NOT EXISTS|COLLATION")) {
      // Schemas are not told apart, so nothing is known of a name that comes twice.
      db.collations = db.collations.put(db.word(in), in.text(), (first, second) -> "");
    }
  }

  private void alter(TokenReader in, TokenReader modifiers) {
    if (in.has("AS") && in.accept("VIEW")) {
      new Views(db).create(in, modifiers);
    } else if (in.accept("TABLE|VIEW")) {
      AlterTable.run(db, in);
    } else if (in.accept("INDEX")) {
      new IndexStatements(db).alter(in);
    } else if (in.accept("TYPE|DOMAIN")) {
      new TypeStatements(db).alter(in);
    } else if (in.accept("FUNCTION|PROCEDURE|AGGREGATE")) {
      new RoutineStatements(db).forget(in, false);
    } else if (in.at("COLLATION") && in.has("RENAME TO")) {
      in.until("TO");
      in.next();
      db.collations = db.collations.put(db.word(in), "");
    }
  }

  private void drop(TokenReader in) {
    TokenReader kind = in.copy();
    in.expect(IDLE_OBJECT + "|EVENT TRIGGER|" + OBJECT);
    in.accept("CONCURRENTLY");
    boolean isTolerant = in.accept("IF EXISTS");
    boolean cascades = in.has("CASCADE");
    for (TokenReader item : in.until("CASCADE|RESTRICT").items()) {
      if (kind.at("TABLE|VIEW")) {
        new TableStatements(db).drop(item, kind.at("VIEW"), isTolerant);
      } else if (kind.at("INDEX")) {
        new IndexStatements(db).drop(item, isTolerant);
      } else if (kind.at("TYPE|DOMAIN")) {
        db.find(db.path(item), db.types).forEach(new TypeStatements(db)::drop);
      } else if (kind.at("TRIGGER|RULE")) {
        new RoutineStatements(db).dropTrigger(item);
      } else if (kind.at("SCHEMA|DATABASE")) {
        dropSchema(db.snapshot().schemaNamed(db.name(item)));
      } else if (kind.at("FUNCTION|PROCEDURE|AGGREGATE|COLLATION")) {
        if (cascades) {
          new TableStatements(db)
              .omitUsers(db.path(item.copy()).last(), "part of it may go with what is dropped");
        }
        new RoutineStatements(db).forget(item, true);
      } else if (cascades && kind.at("EXTENSION|OPERATOR|CAST")) {
        db.caveat("what goes with an extension, an operator or a cast");
      }
    }
  }

  private void dropSchema(String schema) {
    db.schemas = db.schemas.remove(schema);
    Predicate<String> isWithin = name -> db.names.same(Catalog.schemaOf(name), schema);
    db.tables
        .keySet()
        .union(db.views.keySet())
        .filter(isWithin)
        .forEach(new TableStatements(db)::drop);
    db.types.keySet().filter(isWithin).forEach(new TypeStatements(db)::drop);
  }

  private void renameTable(TokenReader in) {
    String old = db.existing(in);
    in.expect("TO");
    new TableStatements(db).rename(old, db.newName(db.path(in)));
    in.finish();
  }
}
