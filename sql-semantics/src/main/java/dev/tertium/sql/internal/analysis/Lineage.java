package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * How a value comes from the stored columns, whatever subqueries and aliases lie between.
 *
 * @param expression its {@link #text}, which is seldom needed
 * @param sources the columns and opaque functions whose values flow into it
 * @param literals the constants that do
 * @param traits what happens to them on the way
 */
public record Lineage(
    Lazy<String> expression, Set<Source> sources, Set<Value> literals, Set<Trait> traits) {
  /** A longer text is cut, and ends in a digest of the whole. */
  private static final int LONGEST = 120;

  /** Something that happens to a value. */
  public enum Trait {
    /** It is a number of rows, or a position among them. */
    COUNTED,
    /** A function other than a collation's key is applied. */
    COMPUTED,
    /** It is matched by LIKE. */
    MATCHED,
    /** DISTINCT, a grouping or the like has kept one of several equal values. */
    REPRESENTATIVE
  }

  /**
   * Where values come from.
   *
   * @param table the stored table; none for a function of which nothing is known
   */
  public record Source(Option<String> table, Column column) {
    public static Source of(TableDefinition table, int column) {
      return new Source(Option.of(table.name()), table.columns().get(column));
    }

    public static Seq<Source> columnsOf(TableDefinition table) {
      return table.columns().map(column -> new Source(Option.of(table.name()), column));
    }

    @Override
    public int hashCode() {
      return column.name().hashCode();
    }

    @Override
    public String toString() {
      return table.fold(
          column::name,
          name ->
              TableDefinition.isParameter(name)
                  ? name
                  : TableDefinition.unqualified(name) + "." + column.name());
    }
  }

  public static Lineage of(Source source) {
    return new Lineage(
        Lazy.of(source::toString),
        LinkedHashSet.of(source),
        LinkedHashSet.empty(),
        HashSet.empty());
  }

  public static Lineage of(Value literal) {
    return new Lineage(
        Lazy.of(() -> literal instanceof Value.Text ? "'" + literal + "'" : literal.toString()),
        LinkedHashSet.empty(),
        literal.isNull() ? LinkedHashSet.empty() : LinkedHashSet.of(literal),
        HashSet.empty());
  }

  /** A value that is made of others. */
  static Lineage of(Supplier<String> text, Seq<Lineage> parts) {
    Set<Source> sources = LinkedHashSet.empty();
    Set<Value> literals = LinkedHashSet.empty();
    Set<Trait> traits = HashSet.empty();
    for (Lineage part : parts) {
      sources = union(sources, part.sources);
      literals = union(literals, part.literals);
      traits = union(traits, part.traits);
    }
    return new Lineage(Lazy.of(() -> shortened(text.get())), sources, literals, traits);
  }

  /** A value that is one of several. */
  public static Lineage oneOf(Seq<Lineage> cases) {
    return cases.size() == 1
        ? cases.head()
        : of(
            () -> {
              Seq<String> texts = cases.map(Lineage::text).distinct();
              return texts.size() == 1
                  ? texts.head()
                  : texts.sorted().mkString("one of (", ", ", ")");
            },
            cases);
  }

  /**
   * Whether equal values of a type can differ in how they are written, as 1.0 and 1.00 or 0 and −0
   * do.
   */
  public static boolean canBeWrittenOtherwise(SqlType type) {
    return type == SqlType.DECIMAL
        || type == SqlType.FLOAT
        || type == SqlType.INTERVAL
        || type == SqlType.UNKNOWN;
  }

  /** The value as an expression over stored columns. Equal texts compute alike. */
  public String text() {
    return expression.get();
  }

  public Lineage with(Trait trait) {
    return new Lineage(expression, sources, literals, traits.add(trait));
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** The same with only some of its sources. */
  public Lineage from(Set<Source> some) {
    return new Lineage(expression, some, literals, traits);
  }

  /** The sources whose type passes a test. */
  public Seq<Source> sources(Predicate<SqlType> test) {
    return sources.toVector().filter(source -> test.test(source.column().type()));
  }

  private static <T> Set<T> union(Set<T> first, Set<T> second) {
    if (first.isEmpty()) {
      return second;
    }
    Set<T> union = first;
    for (T element : second) {
      union = union.add(element);
    }
    return union;
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST / 3))
            + "… #"
            + UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 13);
  }
}
