package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashSet;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.Predicate;

/** How a dialect runs definitions, and what it calls the constraints that have no name. */
public class DefinitionRules {
  /** PostgreSQL's, which are the nearest to the standard. */
  public static final DefinitionRules STANDARD =
      new DefinitionRules(
          DefinitionRule.FOREIGN_KEYS_DEPEND_ON_KEYS,
          DefinitionRule.EQUAL_KEYS_MERGE,
          DefinitionRule.VIEWS_FOLLOW_NAMES);

  /** The most bytes in a name that PostgreSQL makes. */
  private static final int LONGEST = 63;

  private final Set<DefinitionRule> rules;

  protected DefinitionRules(DefinitionRule... rules) {
    this.rules = HashSet.of(rules);
  }

  public final boolean follows(DefinitionRule rule) {
    return rules.contains(rule);
  }

  /**
   * The name of a constraint that is being added. The standard leaves it open; this is
   * PostgreSQL's.
   *
   * @param columns those that it is on, or that its condition reads
   * @param isTaken whether something that the name must differ from has it
   */
  public String name(
      CatalogTable table,
      CatalogConstraint constraint,
      Seq<String> columns,
      Predicate<String> isTaken) {
    String label =
        switch (constraint.kind()) {
          case CHECK -> "check";
          case PRIMARY_KEY -> "pkey";
          case EXCLUSION -> "excl";
          case FOREIGN_KEY -> "fkey";
          case UNIQUE, INDEX -> constraint.is(CatalogConstraint.Flag.STANDALONE) ? "idx" : "key";
        };
    boolean namesColumns =
        constraint.kind() == Kind.CHECK
            ? columns.size() == 1
            : constraint.kind() != Kind.PRIMARY_KEY;
    Seq<String> distinct =
        columns.foldLeft(
            Vector.empty(),
            (earlier, column) ->
                earlier.append(first(n -> column + (n == 0 ? "" : n), earlier::contains)));
    return first(
        n ->
            shortened(
                TableDefinition.unqualified(table.name()),
                namesColumns ? distinct.mkString("_") : "",
                label + (n == 0 ? "" : n)),
        isTaken);
  }

  /** What becomes of a name that was given to a constraint. */
  public String givenName(CatalogConstraint constraint) {
    return clipped(constraint.name(), LONGEST);
  }

  /** What a constraint is called once its table has another name. */
  public String nameAfterRenaming(CatalogConstraint constraint, String table, String renamed) {
    return constraint.name();
  }

  /** The collation that goes with a character set. */
  public String collationOf(String characterSet) {
    return characterSet;
  }

  /** Whether tables of a storage engine keep their foreign keys. */
  public boolean keepsForeignKeys(String engine) {
    return true;
  }

  /** Whether tables of a storage engine hold the rows that they are given, and no others. */
  public boolean holdsOwnRows(String engine) {
    return true;
  }

  /** The first of the names 0, 1, 2, … that is free. */
  protected static String first(Function<Integer, String> names, Predicate<String> isTaken) {
    return Iterator.from(0).map(names).find(isTaken.negate()).get();
  }

  /** The longer of the first two parts gives way. */
  private static String shortened(String table, String columns, String label) {
    int room = LONGEST - label.length() - (columns.isEmpty() ? 1 : 2);
    int second = Math.min(bytes(columns), Math.max(room / 2, room - bytes(table)));
    return Vector.of(clipped(table, room - second), clipped(columns, second), label)
        .reject(String::isEmpty)
        .mkString("_");
  }

  private static String clipped(String name, int most) {
    String clipped = name.substring(0, Math.min(name.length(), most));
    while (bytes(clipped) > most) {
      clipped = clipped.substring(0, clipped.length() - 1);
    }
    return clipped;
  }

  private static int bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8).length;
  }
}
