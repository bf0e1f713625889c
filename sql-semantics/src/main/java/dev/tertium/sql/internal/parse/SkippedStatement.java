package dev.tertium.sql.internal.parse;

import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;

/**
 * A statement that dumps and scripts have, and that the grammar does not.
 *
 * @param what a phrase that names it
 */
public record SkippedStatement(Bearing bearing, String what) {
  private static final int TOKENS_READ = 80;

  private static final String DEFINES =
      "(CREATE|ALTER|DROP) (OR REPLACE |TEMP(ORARY)? |CONSTRAINT |EVENT |DEFINER = \\S+( @ \\S+)? )*";

  /**
   * The first pattern that matches the tokens, in upper case and with a blank between them,
   * decides.
   */
  private static final Seq<Tuple2<Pattern, SkippedStatement>> KNOWN =
      Vector.of(
          known(
              "(SET|PRAGMA) .*(STANDARD_CONFORMING_STRINGS \\S+ '?OFF|TRANSFORM_NULL_EQUALS|DIV_PRECISION_INCREMENT"
                  + "|PIPES_AS_CONCAT|ANSI|ORACLE|NO_BACKSLASH_ESCAPES|HIGH_NOT_PRECEDENCE|CASE_SENSITIVE_LIKE).*",
              Bearing.UNSUPPORTED,
              "a setting that changes what queries mean"),
          known(
              "(SET|RESET|USE|PRAGMA|BEGIN|START TRANSACTION|COMMIT|END|LOCK|UNLOCK|GRANT|REVOKE|COMMENT ON|REFRESH|ANALYZE|VACUUM|REINDEX"
                  + "|SELECT PG_CATALOG \\. (SET_CONFIG|SETVAL)|ALTER .* OWNER TO|DROP (TRIGGER|RULE|POLICY|MATERIALIZED VIEW))( .*)?"
                  + "|ALTER (TABLE|VIEW) .* ((DIS|EN)ABLE (KEYS|(ALWAYS |REPLICA )?TRIGGER)|CLUSTER ON|REPLICA IDENTITY|SET (STATISTICS|STORAGE|COMPRESSION))( .*)?",
              Bearing.NONE,
              ""),
          known("(DELIMITER .*|" + DEFINES + ")(TRIGGER|RULE)\\b.*", Bearing.CAVEAT, "a trigger"),
          known(
              DEFINES + "POLICY .*|ALTER TABLE .* ROW LEVEL SECURITY",
              Bearing.CAVEAT,
              "row-level security"),
          known(
              "CREATE TABLE (IF NOT EXISTS )?'.*",
              Bearing.CAVEAT,
              "a table whose name is in single quotes"),
          known(
              "ALTER TABLE .* ATTACH PARTITION .*",
              Bearing.CAVEAT,
              "the tie between a table and its partitions"),
          known(
              DEFINES + "(CAST|OPERATOR) .*",
              Bearing.CAVEAT,
              "a cast or an operator of the schema's own"),
          known(
              DEFINES
                  + "(DATABASE|SCHEMA) .*(LOCALE|COLLATE) (?!= '(C|POSIX)[.']|(= )?\\w+_CI\\b).*",
              Bearing.CAVEAT,
              "the database's collation"),
          known(
              "DELIMITER .*\\bCREATE TABLE\\b.*",
              Bearing.CAVEAT,
              "what stands between DELIMITER lines"),
          known(
              "DELIMITER .*|ALTER (INDEX|DEFAULT PRIVILEGES) .*|(CREATE|DROP) (TYPE|DOMAIN) .*|"
                  + DEFINES
                  + "(SEQUENCE|SCHEMA|DATABASE|EXTENSION|FUNCTION|PROCEDURE|AGGREGATE|ROLE|USER|STATISTICS|PUBLICATION"
                  + "|SUBSCRIPTION|TEXT SEARCH|COLLATION|SERVER) .*",
              Bearing.NONE,
              ""),
          known(
              "CREATE (MATERIALIZED VIEW|(VIRTUAL|FOREIGN) TABLE|TABLE [^(]* (AS|LIKE|OF)) .*",
              Bearing.UNSUPPORTED,
              "this kind of table"),
          known(
              "ALTER (TYPE|DOMAIN|VIEW) .*|ALTER TABLE .* (RENAME|DROP|CHANGE|ALTER|INHERIT|CONVERT|SET) .*",
              Bearing.UNSUPPORTED,
              "this kind of ALTER"),
          known(
              "(INSERT|UPDATE) (OR|IGNORE) .*",
              Bearing.UNSUPPORTED,
              "this way to resolve a conflict"),
          known(
              "DELETE \\w+ (, \\w+ )*FROM .*|DELETE FROM \\w+ (AS )?(\\w+ )?USING .*|UPDATE [^(]* (JOIN|,) .* SET .*|UPDATE \\w+ (AS )?(\\w+ )?SET [^(]* FROM .*",
              Bearing.UNSUPPORTED,
              "a join in an UPDATE or a DELETE, for which a subquery can stand"),
          known("COPY .*", Bearing.UNSUPPORTED, "COPY"),
          known("(ROLLBACK|SAVEPOINT)( .*)?", Bearing.UNSUPPORTED, "undoing a transaction"));

  /** What a statement has to do with the results of queries. */
  public enum Bearing {
    NONE,
    /** A schema can do without it, if its user is told. */
    CAVEAT,
    UNSUPPORTED
  }

  /** The aside that a text is, if it is one. Ask only about a text that the parser has refused. */
  public static Option<SkippedStatement> of(String text, Lexis lexis) {
    SqlLexer lexer = Parsing.lexer(text, lexis);
    Seq<Token> tokens =
        Stream.continually(lexer::nextToken)
            .take(TOKENS_READ)
            .takeWhile(token -> token.getType() != Token.EOF);
    String words =
        tokens
            .filter(token -> token.getType() != SqlLexer.SEMICOLON)
            .map(Token::getText)
            .mkString(" ")
            .toUpperCase(Locale.ROOT);
    return KNOWN.find(entry -> entry._1.matcher(words).matches()).map(Tuple2::_2);
  }

  private static Tuple2<Pattern, SkippedStatement> known(
      String pattern, Bearing bearing, String what) {
    return new Tuple2<>(
        Pattern.compile(pattern, Pattern.DOTALL), new SkippedStatement(bearing, what));
  }
}
