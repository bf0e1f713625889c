package dev.tertium.sql.internal.catalog;

import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * A constraint or an index as it is declared, whether or not the engine enforces it.
 *
 * @param name empty until the engine has chosen one
 * @param condition the SQL of a check, or of an index's WHERE
 * @param target what a foreign key refers to
 */
public record CatalogConstraint(
    String name,
    Kind kind,
    Seq<Part> parts,
    Option<String> condition,
    Option<Target> target,
    Set<Flag> flags) {

  /** The kinds, in the order in which one statement creates them. */
  public enum Kind {
    CHECK,
    PRIMARY_KEY,
    UNIQUE,
    EXCLUSION,
    INDEX,
    FOREIGN_KEY
  }

  /** What else its declaration says. */
  public enum Flag {
    /** It was made by CREATE INDEX, and so is no constraint in the engine's eyes. */
    STANDALONE,
    /** It was written in the declaration of its first column. */
    ON_COLUMN,
    /** The engine made it for a foreign key, and drops it once another index serves. */
    IMPLICIT,
    /** It was written with DESC in the declaration of its column. */
    DESCENDING,
    DEFERRABLE,
    /** Rows that were there before may break it. */
    NOT_VALID,
    NOT_ENFORCED,
    /** It does not reach the tables that inherit from its own. */
    NO_INHERIT,
    NULLS_NOT_DISTINCT,
    MATCH_FULL,
    /** A change of the parent changes the rows that refer to it. */
    CASCADES,
    /** A row that breaks it is dropped, or takes another's place. */
    RESOLVES_CONFLICTS,
    /** Some of the rows that its table shows may break it. */
    UNCERTAIN
  }

  /**
   * A column of a key, or an expression.
   *
   * @param name the column, or what an engine calls the expression
   * @param isPayload whether it is only stored in the index, as after INCLUDE
   */
  public record Part(String name, Option<String> expression, boolean isPayload) {
    public static Part of(String column) {
      return new Part(column, Option.none(), false);
    }
  }

  /** A table and some columns of it; none stand for its primary key. */
  public record Target(String table, Seq<String> columns) {}

  public static CatalogConstraint of(Kind kind, Seq<String> columns) {
    return new CatalogConstraint(
        "", kind, columns.map(Part::of), Option.none(), Option.none(), HashSet.empty());
  }

  public static CatalogConstraint check(String name, String condition) {
    return of(Kind.CHECK, Vector.empty()).withName(name).withCondition(Option.of(condition));
  }

  /** The names of the parts that are compared. */
  public Seq<String> columns() {
    return parts.reject(Part::isPayload).map(Part::name);
  }

  public boolean isKey() {
    return kind == Kind.PRIMARY_KEY || kind == Kind.UNIQUE;
  }

  public boolean hasIndex() {
    return kind != Kind.CHECK && kind != Kind.FOREIGN_KEY;
  }

  /** Whether it is on whole columns, and on all rows. */
  public boolean isPlain() {
    return condition.isEmpty() && parts.forAll(part -> part.expression.isEmpty());
  }

  public boolean refersTo(String table) {
    return target.exists(it -> it.table.equals(table));
  }

  public boolean is(Flag flag) {
    return flags.contains(flag);
  }

  public CatalogConstraint with(Flag flag) {
    return withFlags(flags.add(flag));
  }

  public CatalogConstraint without(Flag flag) {
    return withFlags(flags.remove(flag));
  }

  public CatalogConstraint withName(String other) {
    return new CatalogConstraint(other, kind, parts, condition, target, flags);
  }

  public CatalogConstraint withKind(Kind other) {
    return new CatalogConstraint(name, other, parts, condition, target, flags);
  }

  public CatalogConstraint withParts(Seq<Part> other) {
    return new CatalogConstraint(name, kind, other, condition, target, flags);
  }

  public CatalogConstraint withCondition(Option<String> other) {
    return new CatalogConstraint(name, kind, parts, other, target, flags);
  }

  public CatalogConstraint withTarget(Option<Target> other) {
    return new CatalogConstraint(name, kind, parts, condition, other, flags);
  }

  public CatalogConstraint withFlags(Set<Flag> other) {
    return new CatalogConstraint(name, kind, parts, condition, target, other);
  }
}
