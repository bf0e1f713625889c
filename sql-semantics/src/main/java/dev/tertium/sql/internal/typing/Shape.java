package dev.tertium.sql.internal.typing;

import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What the binder knows of a term beyond its type.
 *
 * @param domain a text whose collation is BINARY, and that stands in for nothing, has the dialect's
 * @param carried the decimal places that a value may have. After MySQL's division there are more
 *     than the domain's scale, to which it is rounded when it is compared, stored or shown.
 * @param guess where a use may suggest a better type, if the present one is a guess
 */
public record Shape(Domain domain, int carried, Option<TypeGuess> guess, Set<Mark> marks) {
  private static final Map<SqlType, Shape> OF_TYPES = ofTypes();

  /** A float of single precision, whose size is the bits of its mantissa. */
  public static final Shape SINGLE = of(Domain.of(SqlType.FLOAT).withSize(Option.of(24)));

  /** PostgreSQL's timestamp with time zone, which is carried as the time in UTC. */
  public static final Shape INSTANT = of(SqlType.TIMESTAMP).standingFor("timestamptz");

  private static final String UNSIGNED = "unsigned";
  private static final String PADDED = "character";
  private static final String COMPUTED = "computed";

  /** What an expression has from the way in which it is written. */
  public enum Mark {
    /** It lends its type to what it is compared with, as a column or a cast does in SQLite. */
    AFFINITY,
    /** Its collation is that of a column. */
    COLUMN_COLLATION,
    /** Its collation is named by COLLATE, and so overrides any other. */
    STATED_COLLATION,
    /**
     * It is chosen among values of several types or affinities, any of which may decide how it is
     * converted.
     */
    MIXED
  }

  public Shape(Domain domain, int carried) {
    this(domain, carried, Option.none(), EnumSet.noneOf(Mark.class));
  }

  public static Shape of(Domain domain) {
    return new Shape(domain, domain.scale().getOrElse(0));
  }

  public static Shape of(SqlType type) {
    return Objects.requireNonNull(OF_TYPES.get(type));
  }

  /** That of a column of a table or a view. */
  public static Shape ofColumn(Domain domain, Option<TypeGuess> guess) {
    Shape shape = of(domain);
    return shape.standsFor(COMPUTED)
        ? shape.plain().with(Mark.COLUMN_COLLATION)
        : new Shape(domain, shape.carried, guess, EnumSet.of(Mark.AFFINITY, Mark.COLUMN_COLLATION));
  }

  public static Shape decimal(Option<Integer> scale, int carried) {
    return new Shape(Domain.of(SqlType.DECIMAL).withScale(scale), carried);
  }

  /** A float with a fixed number of places, as MySQL's DOUBLE(6, 2) has. */
  public static Shape fixedFloat(int places) {
    return of(Domain.of(SqlType.FLOAT).withScale(Option.of(places)));
  }

  public static Shape bigInteger() {
    return of(Domain.integer(Long.SIZE));
  }

  public static Shape unsigned(Domain domain) {
    return of(domain).standingFor(UNSIGNED);
  }

  /**
   * PostgreSQL's CHAR. With a length, its values are carried without the blanks that pad them;
   * without one, as they are shown.
   */
  public static Shape padded(Option<Integer> length) {
    Domain text = Domain.of(SqlType.TEXT).withSize(length);
    return of(length.isDefined() ? text : text.withCollation(Collation.PADDED))
        .standingFor(PADDED + length.map(n -> "(" + n + ")").getOrElse(""));
  }

  /** The domain of a view's column that has this shape, where it matters which have an affinity. */
  public Domain ofView() {
    return has(Mark.AFFINITY) || domain.standIn().isDefined()
        ? domain
        : standingFor(COMPUTED).domain;
  }

  /** The same values, compared and ordered alike, under the name of another type. */
  public Shape standingFor(String type) {
    return withDomain(
        domain.withStandIn(Option.of(new StandIn(type, StandIn.Likeness.ORDER, Vector.empty()))));
  }

  /**
   * What is computed from one of MySQL's ENUMs is a text, with no number or order of its own. Its
   * SETs, YEARs and numbers filled with zeros become other types too.
   */
  public Shape computed() {
    return domain.standIn().isEmpty()
        ? this
        : withDomain(
            domain.withStandIn(
                domain
                    .standIn()
                    .filter(it -> !it.name().equals("enum"))
                    .map(
                        it ->
                            it.name().matches("set|year|[^,]*zerofill[^,]*")
                                ? new StandIn(
                                    it.name() + ", computed", it.likeness(), it.examples())
                                : it)));
  }

  public boolean standsFor(String type) {
    return domain.standIn().isDefined() && domain.standIn().get().name().equals(type);
  }

  public boolean isPadded() {
    return type() == SqlType.TEXT && domain.standIn().exists(it -> it.name().startsWith(PADDED));
  }

  /** Whether it is CHAR or citext, which compare otherwise beside a text than beside a literal. */
  public boolean differsFromText() {
    return isPadded() || standsFor(Encoding.CITEXT);
  }

  public boolean isSingle() {
    return type() == SqlType.FLOAT && domain.size().equals(SINGLE.domain.size());
  }

  public boolean isUnsigned() {
    return standsFor(UNSIGNED);
  }

  public boolean isInstant() {
    return domain.standIn().equals(INSTANT.domain.standIn());
  }

  /** The same, as the type that it is and as no other. */
  public Shape plain() {
    return new Shape(domain.withStandIn(Option.none()), carried);
  }

  /** The same, for a use that sees all the places that it carries. */
  public Shape unrounded() {
    return new Shape(domain, domain.scale().getOrElse(0), guess, marks);
  }

  public Shape withDomain(Domain other) {
    return new Shape(other, carried, guess, marks);
  }

  public boolean has(Mark mark) {
    return marks.contains(mark);
  }

  public Shape with(Mark mark) {
    return has(mark) ? this : new Shape(domain, carried, guess, toggled(mark));
  }

  public Shape without(Mark mark) {
    return has(mark) ? new Shape(domain, carried, guess, toggled(mark)) : this;
  }

  private Set<Mark> toggled(Mark mark) {
    Set<Mark> other = EnumSet.copyOf(marks);
    if (!other.remove(mark)) {
      other.add(mark);
    }
    return other;
  }

  /** Whether its values have so much in common with those that stand for them. */
  public boolean keeps(StandIn.Likeness needed) {
    return domain.standIn().isEmpty() || domain.standIn().get().likeness().compareTo(needed) >= 0;
  }

  /** Refuses a use that needs more of a declared type than its stand-in has. */
  public void require(StandIn.Likeness needed, String use) {
    if (!keeps(needed)) {
      throw Rejection.unsupported(use + " values of the type " + name());
    }
  }

  /** The name of its type. */
  public String name() {
    return domain
        .standIn()
        .map(StandIn::name)
        .getOrElse(() -> type().name().toLowerCase(Locale.ROOT));
  }

  /** All that may decide what an unknown function does with it. */
  public String signature() {
    return name()
        + domain.size().toVector().appendAll(domain.scale()).map(n -> " " + n).mkString()
        + (domain.collation() == Collation.BINARY ? "" : " " + domain.collation())
        + (has(Mark.STATED_COLLATION) ? " stated" : "");
  }

  public SqlType type() {
    return domain.type();
  }

  /** The places that the values show, if all show the same number. */
  public Option<Integer> scale() {
    return type() == SqlType.INTEGER ? Option.of(0) : domain.scale();
  }

  public int bits() {
    return domain.size().getOrElse(Long.SIZE);
  }

  boolean carriesMoreThanItShows() {
    return domain.scale().isDefined() && carried > domain.scale().get();
  }

  private static Map<SqlType, Shape> ofTypes() {
    Map<SqlType, Shape> shapes = new EnumMap<>(SqlType.class);
    for (SqlType type : SqlType.values()) {
      shapes.put(
          type, of(type == SqlType.INTEGER ? Domain.integer(Integer.SIZE) : Domain.of(type)));
    }
    return shapes;
  }
}
