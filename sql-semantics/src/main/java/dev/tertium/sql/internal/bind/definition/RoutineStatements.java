package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.Routine;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Notes the schema's own functions, aggregates, procedures and triggers. */
record RoutineStatements(WorkingCatalog db) {
  /** The words that end a function's result type. */
  private static final String CLAUSE =
      "AS|LANGUAGE|IMMUTABLE|STABLE|VOLATILE|STRICT|CALLED|RETURNS|RETURN|BEGIN|SECURITY|PARALLEL|COST|ROWS|SET|LEAKPROOF|WINDOW|SUPPORT"
          + "|NOT|DETERMINISTIC|READS|MODIFIES|CONTAINS|NO|SQL|COMMENT|SONAME";

  /**
   * The types whose second word could pass for the type of a parameter that the first one names.
   */
  private static final String TWO_WORDS =
      "DOUBLE PRECISION|CHARACTER VARYING|BIT VARYING|TIMESTAMP WITH|TIMESTAMP WITHOUT|TIME WITH|TIME WITHOUT";

  /** What follows CREATE FUNCTION, PROCEDURE or AGGREGATE. */
  void create(TokenReader in, boolean isAggregate) {
    in.accept("IF NOT EXISTS");
    Seq<String> path = db.path(in);
    Seq<TokenReader> parameters =
        in.optionalGroup().map(TokenReader::items).getOrElse(Vector.empty());
    TokenReader result = in.accept("RETURNS") ? in.atLeastOneUntil(CLAUSE) : in.until(CLAUSE);
    TokenReader clauses = in.copy().until("BEGIN|RETURN");
    Set<Routine.Flag> flags =
        HashMap.of(
                Routine.Flag.REPEATABLE,
                    clauses.has("IMMUTABLE|STABLE")
                        || (clauses.has("DETERMINISTIC") && !clauses.has("NOT DETERMINISTIC")),
                Routine.Flag.STRICT, clauses.has("STRICT|RETURNS NULL ON NULL INPUT"),
                Routine.Flag.AGGREGATE, isAggregate || clauses.has("WINDOW"),
                Routine.Flag.RETURNS_ROWS, result.at("SETOF|TABLE"),
                Routine.Flag.IRREGULAR,
                    clauses.has("SET")
                        || parameters.exists(
                            it -> it.at("OUT|INOUT|VARIADIC") || it.has("DEFAULT|=")))
            .filterValues(holds -> holds)
            .keySet();
    clauses.until("LANGUAGE");
    String language = clauses.accept("LANGUAGE") ? db.word(clauses) : "sql";
    Routine routine =
        new Routine(
            path.last(),
            Option.of(Catalog.schemaOf(db.newName(path))),
            parameters.map(this::parameter),
            result.text(),
            language,
            body(in),
            flags);

    db.routines =
        db.routines
            .reject(
                it ->
                    it.schema().equals(routine.schema())
                        && db.names.same(it.name(), routine.name())
                        && types(it).equals(types(routine)))
            .append(routine);
  }

  /**
   * After ALTER or DROP. Overloads are not told apart, so nothing is known any more of any but a
   * lone one that is dropped.
   */
  void forget(TokenReader in, boolean isDropped) {
    String name = db.path(in).last();
    in.optionalGroup();
    if (in.at("OWNER TO")) {
      return;
    }
    Seq<Routine> namesakes = db.snapshot().routines(name);
    Option<String> renamed = Option.when(in.accept("RENAME TO"), () -> db.name(in));
    db.routines =
        db.routines
            .removeAll(namesakes)
            .appendAll(
                namesakes
                    .reject(any -> isDropped && namesakes.size() == 1)
                    .map(it -> vague(it, it.name())))
            .appendAll(renamed.toVector().flatMap(other -> namesakes.map(it -> vague(it, other))));
  }

  /** What follows CREATE TRIGGER, or CREATE RULE. */
  void createTrigger(TokenReader in) {
    db.caveat("a trigger");
    in.accept("IF NOT EXISTS");
    String name = db.path(in).last();
    boolean isRule = in.accept("AS ON");
    boolean replacesRows = isRule && in.at("SELECT");
    in.until(isRule ? "TO" : "ON");
    in.next();
    for (String table : db.likelyRelation(db.path(in)).filter(db.tables::containsKey)) {
      if (replacesRows) {
        db.omit(table, "a rule that makes it a view");
      }
      db.update(table, it -> it.withTriggers(it.triggers().add(name)));
    }
  }

  void dropTrigger(TokenReader in) {
    String name = db.path(in).last();
    Seq<String> tables =
        in.accept("ON") ? db.likelyRelation(db.path(in)).toVector() : db.tables.keySet().toVector();
    tables
        .flatMap(db.tables::get)
        .filter(it -> it.triggers().contains(name))
        .forEach(it -> db.put(it.withTriggers(it.triggers().remove(name))));
  }

  /** The code that a token holds between quotes of any kind. */
  static String unquoted(WorkingCatalog db, Token token) {
    return token.getText().startsWith("$")
        ? token.getText().replaceAll("(?s)^\\$\\w*\\$|\\$\\w*\\$$", "")
        : db.names.of(token);
  }

  private String body(TokenReader in) {
    in.until("AS|BEGIN|RETURN");
    return in.accept("AS") ? unquoted(db, in.next()) : in.text();
  }

  private Routine.Parameter parameter(TokenReader in) {
    in.accept("IN|OUT|INOUT|VARIADIC");
    TokenReader declared = in.until("DEFAULT|=");
    Seq<Token> tokens = declared.tokens();
    boolean isNamed =
        tokens.size() > 1
            && TokenReader.isName(tokens.head())
            && tokens.get(1).getText().matches("[\\p{L}\"].*")
            && !declared.at(TWO_WORDS);
    return new Routine.Parameter(isNamed ? db.name(declared) : "", declared.text());
  }

  private static Seq<String> types(Routine routine) {
    return routine.parameters().map(it -> it.type().toLowerCase(Locale.ROOT));
  }

  /** The same under a name, in any schema and without its promises. */
  private static Routine vague(Routine routine, String name) {
    return new Routine(
        name,
        Option.none(),
        routine.parameters(),
        routine.result(),
        routine.language(),
        routine.body(),
        routine
            .flags()
            .remove(Routine.Flag.REPEATABLE)
            .remove(Routine.Flag.STRICT)
            .add(Routine.Flag.IRREGULAR));
  }
}
