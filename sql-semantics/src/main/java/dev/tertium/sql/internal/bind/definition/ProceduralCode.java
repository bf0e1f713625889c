package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.catalog.Routine;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.Scripts;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Code that a script runs: a DO block, a routine of its own, a prepared text. Statements in a
 * straight line are followed. Otherwise nothing is trusted that the code may have changed.
 */
record ProceduralCode(WorkingCatalog db) {
  private static final String OBJECT =
      "(TABLE|VIEW|INDEX|TYPE|DOMAIN|SCHEMA|TRIGGER|RULE|FUNCTION)";

  /** A statement that defines something, up to its end. */
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?is)\\b(ALTER|DROP|CREATE|RENAME)\\s+(\\w+\\s+){0,3}?" + OBJECT + "\\b[^;]*");

  private static final Pattern HARMLESS =
      Pattern.compile(
          "(?is)CREATE\\s+(INDEX|TYPE|DOMAIN|SCHEMA|(OR\\s+REPLACE\\s+)?FUNCTION)\\b.*|[^,]*\\bOWNER\\s+TO\\b[^,]*");

  private static final Pattern CHANGES_COLUMNS =
      Pattern.compile(
          "(?is)(ALTER\\s+(TYPE|DOMAIN|VIEW)|DROP\\s+(TABLE|VIEW|TYPE|DOMAIN|SCHEMA)|CREATE\\s+(\\w+\\s+)*?(TABLE|VIEW)|RENAME)\\b.*"
              + "|ALTER.*\\b(TYPE|RENAME|MODIFY|CHANGE|CONVERT|INHERIT|PARTITION|SET\\s+SCHEMA|DEFAULT"
              + "|(ADD|DROP)\\s+(?!CONSTRAINT|NOT\\s+NULL|PRIMARY|UNIQUE|FOREIGN|CHECK|INDEX|KEY)\\S).*");

  private static final Pattern ADDS_CONSTRAINT =
      Pattern.compile("(?is).*\\b(ADD|UNIQUE|SET\\s+NOT\\s+NULL)\\b.*");

  /** A text that is put together as the code runs. */
  private static final Pattern ASSEMBLED =
      Pattern.compile("(?s).*(\\|\\||%(\\d\\$)?[Is]|'\\s*,\\s*[\\w@]).*");

  private static final Pattern CREATED =
      Pattern.compile(
          "(?is)(?:CREATE\\s+(?:\\w+\\s+)*?(?:TABLE|VIEW)\\s+(?:IF\\s+NOT\\s+EXISTS\\s+)?|.*\\bRENAME\\s+TO\\s+)([\\w.\"`]+).*");

  private static final Pattern MOVED = Pattern.compile("(?i)\\bSET\\s+SCHEMA\\s+(\\w+)");

  private static final Pattern STRAIGHT =
      Pattern.compile(
          "(?is)\\s*BEGIN\\b(.*?)(\\bEXCEPTION\\s+WHEN\\s+duplicate_\\w+\\s+THEN\\s+(?:NULL|RAISE\\s+NOTICE[^;]*);\\s*)?\\bEND\\s*;?\\s*");

  /** The body of a DO. */
  void block(String code) {
    db.requireNoRows("procedural code");
    Matcher block = STRAIGHT.matcher(code);
    Seq<Span> statements =
        block.matches()
            ? Scripts.split(Source.of(block.group(1)), db.profile.lexis)
            : Vector.empty();
    if (statements.isEmpty()
        || !statements.forAll(
            it -> db.reader(it.text()).at("CREATE|ALTER|DROP|COMMENT|GRANT|REVOKE"))) {
      mayRun(code);
      return;
    }
    Catalog before = db.snapshot();
    try {
      statements.forEach(it -> new DefinitionBinder(db).nested(it.text()));
    } catch (Rejection rejection) {
      // Whether the engine fails too is not certain enough to leave it at that.
      db.restore(before);
      if (block.group(2) == null || !String.valueOf(rejection.getMessage()).endsWith("already")) {
        mayRun(code);
      }
    }
  }

  /** Allows for all that some code, and the schema's routines that it names, may do. */
  void mayRun(String code) {
    Set<String> texts = HashSet.of(code);
    for (int known = 0; known < texts.size(); ) {
      known = texts.size();
      Set<String> words = texts.flatMap(ProceduralCode::words);
      texts =
          texts.addAll(
              db.routines
                  .filter(it -> words.contains(it.name().toLowerCase(Locale.ROOT)))
                  .map(Routine::body));
    }
    texts
        .toVector()
        .flatMap(text -> Vector.ofAll(DEFINITION.matcher(text).results()).map(MatchResult::group))
        .reject(it -> HARMLESS.matcher(it).matches())
        .forEach(this::mayDefine);
  }

  private void mayDefine(String statement) {
    Set<String> words = words(statement);
    boolean isAssembled =
        ASSEMBLED.matcher(statement).matches()
            && !statement.matches(
                "(?is)\\w+\\s+TABLE\\s+(IF\\s+(NOT\\s+)?EXISTS\\s+)?[\\w.\"`]+\\s+[\\w(].*");
    Predicate<String> isNamed =
        name ->
            isAssembled
                || words.contains(TableDefinition.unqualified(name).toLowerCase(Locale.ROOT));
    boolean creates = statement.regionMatches(true, 0, "CREATE", 0, "CREATE".length());
    String cause = "procedural code may define or change it";
    if (CHANGES_COLUMNS.matcher(statement).matches()) {
      Seq<String> changed =
          creates
              ? Vector.empty()
              : db.tables
                  .values()
                  .filter(
                      it ->
                          isNamed.test(it.name())
                              || isNamed.test(Catalog.schemaOf(it.name()))
                              || it.columns()
                                  .exists(
                                      column ->
                                          column.is(CatalogColumn.Flag.OWN_TYPE)
                                              && isNamed.test(column.type())))
                  .map(CatalogTable::name)
                  .appendAll(db.views.keySet().filter(isNamed));
      Matcher moved = MOVED.matcher(statement);
      if (moved.find()) {
        changed.forEach(
            name ->
                db.omit(
                    db.newName(Vector.of(moved.group(1), TableDefinition.unqualified(name))),
                    cause));
      }
      Matcher created = CREATED.matcher(statement);
      Option<String> made =
          Option.when(
                  created.matches(),
                  () -> Rejection.attempt(() -> db.newName(db.path(db.reader(created.group(1))))))
              .flatMap(it -> it);
      changed
          .appendAll(made.filter(it -> !db.tables.containsKey(it)))
          .forEach(name -> db.omit(name, cause));
      return;
    }
    for (CatalogTable table :
        db.tables
            .values()
            .filter(
                it ->
                    isNamed.test(it.name())
                        || (statement.matches("(?is)\\w+\\s+(INDEX|FUNCTION)\\b.*")
                            && it.constraints().exists(index -> isNamed.test(index.name()))))) {
      CatalogTable uncertain =
          table
              .with(Setting.UNCERTAIN, db.statement.toString())
              .withTriggers(table.triggers().add(""));
      db.put(
          ADDS_CONSTRAINT.matcher(statement).matches()
              ? uncertain.with(CatalogConstraint.check("unknown", "what procedural code may add"))
              : uncertain);
    }
  }

  /** Those in quotes too, since the code may run them. */
  private static Set<String> words(String code) {
    return HashSet.of(code.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}_$]+")).remove("");
  }
}
