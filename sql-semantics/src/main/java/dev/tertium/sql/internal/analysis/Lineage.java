package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * How a value comes from the stored columns, whatever subqueries and aliases lie between.
 *
 * @param text the value as an expression over stored columns; equal texts compute alike
 * @param sources the columns and opaque functions whose values flow into it
 * @param scale the most decimal places that a constant in it is written with
 * @param representative whether DISTINCT, a grouping or the like has kept one of several equal
 *     values
 */
public record Lineage(String text, Set<Source> sources, int scale, boolean representative) {
  /** A longer text is cut, and ends in a digest of the whole. */
  private static final int LONGEST = 120;

  /**
   * Where values come from.
   *
   * @param table the stored table; none for a function of which nothing is known
   */
  public record Source(Option<String> table, Column column) {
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

  static Lineage of(Source source) {
    return new Lineage(source.toString(), LinkedHashSet.of(source), 0, false);
  }

  /** A value that is computed from others. */
  static Lineage of(String text, Seq<Lineage> parts) {
    return new Lineage(
        text.length() <= LONGEST
            ? text
            : text.substring(0, text.offsetByCodePoints(0, LONGEST / 3))
                + "… #"
                + UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                    .toString()
                    .substring(0, 13),
        parts.flatMap(Lineage::sources).toLinkedSet(),
        parts.map(Lineage::scale).max().getOrElse(0),
        parts.exists(Lineage::representative));
  }

  /** A value that is one of several. */
  static Lineage oneOf(Seq<Lineage> cases) {
    Seq<String> texts = cases.map(Lineage::text).distinct();
    return of(
        texts.size() == 1 ? texts.head() : texts.sorted().mkString("one of (", ", ", ")"), cases);
  }

  Lineage asRepresentative() {
    return new Lineage(text, sources, scale, true);
  }

  /** The sources whose type passes a test. */
  public Seq<Source> sources(Predicate<SqlType> test) {
    return sources.toVector().filter(source -> test.test(source.column().type()));
  }
}
