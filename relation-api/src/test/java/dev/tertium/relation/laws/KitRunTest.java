package dev.tertium.relation.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs a kit as a user's build does, and looks at what it reports. */
class KitRunTest {
  @TempDir Path directory;

  @Test
  void lawsAreSkippedOnlyForWhatTheSemiringLacks() {
    Map<String, String> outcomes = run(Subjects.Costs.class);
    assertThat(outcomes.get("meetIsALowerBound")).contains("the semiring has no Monus");
    assertThat(outcomes.get("countKeepsProducts")).contains("the semiring has no Counting");
    assertThat(outcomes.get("meetAbsorbsPlus")).contains("passed");
    assertThat(outcomes.get("zeroAnnihilates")).contains("passed");
  }

  @Test
  void noLawPassesOnEmptyRelationsAlone() {
    Map<String, String> outcomes = run(Subjects.AlwaysEmpty.class);
    assertThat(outcomes.filterValues("passed"::equals).keySet()).containsExactly("rnilIsEmpty");
    assertThat(outcomes.get("plusAddsAnnotations").get())
        .matches("the samples prove too little: \"a tuple is in both\" held in 0 of \\d+");
  }

  @Test
  void noLawPassesOnZeroAlone() {
    assertThat(run(Subjects.OnlyZero.class).filterValues("passed"::equals).keySet())
        .containsExactly("squashForgetsHowOften");
    assertThat(run(Subjects.FromOnlyZero.class).filterValues("passed"::equals).keySet())
        .containsExactlyInAnyOrder("keepsZero", "keepsOne");
  }

  @Test
  void lawsAreSeededAndScale() {
    String scale = System.getProperty("tertium.scale", "1");
    System.setProperty("tertium.scale", "3");
    try {
      assertThat(run(Subjects.Settings.class).get("report"))
          .contains("2020 300 PREVIOUS_SEED NONE");
    } finally {
      System.setProperty("tertium.scale", scale);
    }
  }

  @Test
  void aCaseIsRareBelowOneSampleInTwenty() {
    Coverage coverage = new Coverage();
    for (int sample = 0; sample < 20; sample++) {
      coverage.note("any", true);
      coverage.note("the first", sample == 0);
    }
    assertThat(coverage.shortfall()).isEmpty();
    coverage.note("the first", false);
    assertThat(coverage.shortfall())
        .contains("the samples prove too little: \"the first\" held in 1 of 21");
  }

  private Map<String, String> run(Class<?> kit) {
    java.util.Map<String, String> outcomes = new java.util.HashMap<>();
    TestExecutionListener listener =
        new TestExecutionListener() {
          @Override
          public void executionSkipped(TestIdentifier law, String reason) {
            outcomes.put(law.getDisplayName(), reason);
          }

          @Override
          public void executionFinished(TestIdentifier law, TestExecutionResult result) {
            if (law.isTest()) {
              outcomes.put(
                  law.getDisplayName(),
                  result.getThrowable().map(Throwable::getMessage).orElse("passed"));
            }
          }
        };
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(kit))
                .filters(EngineFilter.includeEngines("jqwik"))
                .configurationParameter("jqwik.database", directory.resolve("failures").toString())
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .build(),
            listener);
    return HashMap.ofAll(outcomes);
  }
}
