package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Schema;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Measures {@link Soundness} with its defaults, on rewrites and rules that were made by breaking
 * right ones. It takes all those in Java only at a scale above 1.
 */
class BrokenRewritesTest {
  private static final Seq<JavaRewrites.Family> FAMILIES =
      Fixtures.SCALE > 1 ? JavaRewrites.FAMILIES : JavaRewrites.FAMILIES.take(1);

  static Seq<JavaRewrites.Family> families() {
    return FAMILIES;
  }

  static Seq<String> brokenRules() {
    return Fixtures.paragraphs("broken.txt").flatMap(lines -> lines);
  }

  @Test
  void nineteenOfTwentyBrokenRewritesAreCaught() {
    Seq<Tuple2<String, Boolean>> caught =
        FAMILIES.flatMap(
            family ->
                Vector.rangeClosed(1, Fixtures.SCALE > 1 ? family.mistakes() : 1)
                    .map(
                        mistake ->
                            new Tuple2<>(
                                family + " " + mistake, isCaught(family.rewrite(mistake)))));
    Seq<String> missed = caught.filter(it -> !it._2).map(Tuple2::_1);
    System.out.printf("%d broken rewrites; missed: %s%n", caught.size(), missed.mkString(", "));
    assertThat(missed).hasSizeLessThanOrEqualTo(caught.size() / 20);
  }

  @ParameterizedTest
  @MethodSource("families")
  void theRightRewritePasses(JavaRewrites.Family family) {
    List<RewriteReport> reports = new ArrayList<>();
    Soundness.standard()
        .withCases(20 * Fixtures.SCALE)
        .withReportsTo(reports::add)
        .assertSound(family.rewrite(0));
    assertThat(reports).singleElement().matches(it -> it.proved() > 0);
  }

  @ParameterizedTest
  @MethodSource("brokenRules")
  void aBrokenRuleIsCaught(String line) {
    String[] parts = line.split(" \\| ?", -1);
    String text = Rules.catalogue().named(parts[0]).get().text();
    assertThat(text).contains(parts[1]);
    Rule rule = Fixtures.rules(text.replace(parts[1], parts[2])).all().head();
    assertThatThrownBy(() -> Soundness.standard().assertSound(rule))
        .hasMessageContaining("is unsound");
  }

  private static boolean isCaught(BiFunction<Schema, Query, Query> rewrite) {
    try {
      Soundness.standard().assertSound(rewrite);
      return false;
    } catch (AssertionError failure) {
      return String.valueOf(failure.getMessage()).startsWith("The rewrite is unsound");
    }
  }
}
