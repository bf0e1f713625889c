package dev.tertium.sql.internal.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Dialect;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Holds the manual's list of functions to the profiles' tables. */
class FunctionsPageTest {
  private static final Seq<Dialect> DIALECTS = Vector.of(Dialect.values());

  private static final String PAGE =
      """
      # Functions

      These have a meaning; any other is [opaque](language.md#what-is-not-modelled). So is a call with a format, a unit or
      a pattern that is no literal, or that Tertium does not know. Each dialect gives a name its engine's meaning:
      `concat` passes over a NULL in `postgres`, and is NULL in `mysql`. A dialect may take a name that its engine lacks.

      ## Of one row

      A test writes this table from the profiles.

      | dialects | functions |
      |---|---|
      %s

      ## Of many rows

      | | |
      |---|---|
      | aggregates | `count`, `sum`, `total`, `avg`, `min`, `max`, `any_value`, `every`, `bool_and`, `bool_or`, `string_agg`, `group_concat`, `grouping` |
      | but not in `sqlite` | `variance`, `stddev`, and their `_pop` and `_samp` forms |
      | in `postgres` | `bit_and`, `bit_or`, `covar_pop`, `covar_samp`, `regr_count`, `regr_sxx`, `regr_syy`, `regr_sxy` |
      | windows | any aggregate, `row_number`, `rank`, `dense_rank`, `percent_rank`, `cume_dist`, `ntile`, `lag`, `lead`, `first_value`, `last_value`, `nth_value` |
      """;

  @Test
  void thePageIsCurrent() throws IOException {
    Path page = Path.of("../docs/functions.md");
    String current = PAGE.formatted(rows().mkString("\n"));
    if (Boolean.getBoolean("tertium.update")) {
      Files.writeString(page, current);
    }
    assertThat(page)
        .as("-Dtertium.update=true writes the page anew")
        .content(StandardCharsets.UTF_8)
        .isEqualToNormalizingNewlines(current);
  }

  private static Seq<String> rows() {
    return DIALECTS
        .flatMap(dialect -> Profile.of(dialect).functions.names())
        .distinct()
        .sorted()
        .groupBy(
            name ->
                DIALECTS.filter(
                    dialect ->
                        Profile.of(dialect).functions.has(name)
                            || Profile.of(dialect).functions.givesRows(name)))
        .toVector()
        .sortBy(row -> -row._1.size())
        .map(
            row ->
                "| %s | %s |"
                    .formatted(row._1.equals(DIALECTS) ? "all" : listed(row._1), listed(row._2)));
  }

  private static String listed(Seq<?> words) {
    return words.mkString("`", "`, `", "`");
  }
}
