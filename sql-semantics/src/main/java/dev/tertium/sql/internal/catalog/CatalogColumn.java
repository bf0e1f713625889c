package dev.tertium.sql.internal.catalog;

import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * A column as it is declared.
 *
 * @param id what it keeps through renaming
 * @param type as SQL; or, with {@link Flag#OWN_TYPE}, the name of a type of the catalogue
 * @param collation the one that is stated or inherited
 * @param value the SQL of its default, or of what it is generated from
 */
public record CatalogColumn(
    int id,
    String name,
    String type,
    Option<String> collation,
    Option<String> value,
    Set<Flag> flags) {

  /** What else a column's declaration says. */
  public enum Flag {
    NOT_NULL,
    OWN_TYPE,
    /** Its default is the next number. */
    NUMBERED,
    /** An INSERT may give a value only if it says OVERRIDING SYSTEM VALUE. */
    ALWAYS_NUMBERED,
    GENERATED,
    /** An UPDATE that does not assign it sets it to the time. */
    ON_UPDATE,
    /** A star leaves it out, and so does an INSERT that names no columns. */
    INVISIBLE,
    /** A NULL for it drops the row, or becomes the default. */
    RESOLVES_CONFLICTS,
    /** The table has it only because a parent has. */
    INHERITED
  }

  public boolean is(Flag flag) {
    return flags.contains(flag);
  }

  public CatalogColumn with(Flag flag) {
    return withFlags(flags.add(flag));
  }

  public CatalogColumn without(Flag... some) {
    return withFlags(flags.removeAll(Vector.of(some)));
  }

  /** The same with the type and collation of another. */
  public CatalogColumn typedAs(CatalogColumn other) {
    return new CatalogColumn(
        id,
        name,
        other.type,
        other.collation,
        value,
        other.is(Flag.OWN_TYPE) ? flags.add(Flag.OWN_TYPE) : flags.remove(Flag.OWN_TYPE));
  }

  public CatalogColumn withId(int other) {
    return new CatalogColumn(other, name, type, collation, value, flags);
  }

  public CatalogColumn withName(String other) {
    return new CatalogColumn(id, other, type, collation, value, flags);
  }

  public CatalogColumn withCollation(Option<String> other) {
    return new CatalogColumn(id, name, type, other, value, flags);
  }

  public CatalogColumn withValue(Option<String> other) {
    return new CatalogColumn(id, name, type, collation, other, flags);
  }

  public CatalogColumn withFlags(Set<Flag> other) {
    return new CatalogColumn(id, name, type, collation, value, other);
  }

  public CatalogColumn withType(String other) {
    return new CatalogColumn(id, name, other, collation, value, flags);
  }
}
