package dev.tertium.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engines.Outcome.Kind;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The data files of each dialect hold on its engine. The module {@code sql-semantics} holds Tertium
 * to the rows that they list, so here the engine and the printer are held to Tertium's.
 */
class CasesOnEnginesTest {
  private static final Path CASES = Path.of("../sql-semantics/src/test/resources/cases");
  private static final Pattern CASE = Pattern.compile("(?m)^(?!--)((?:.+\\n)+?)=> (.*)$");

  @TestFactory
  Iterable<DynamicTest> eachFile() {
    return Engine.selected().flatMap(CasesOnEnginesTest::tests);
  }

  private static Seq<DynamicTest> tests(Engine engine) {
    return Vector.of(CASES.resolve(engine.dialect().toString()).toFile().listFiles())
        .sorted()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    engine + "/" + file.getName(),
                    () ->
                        assertThat(faults(engine, file.toPath()).mkString("\n"))
                            .as("%s %s", engine, file)
                            .isEmpty()));
  }

  private static Seq<String> faults(Engine engine, Path file) throws IOException {
    Seq<String> faults = Vector.empty();
    try (Comparison comparison = new Comparison(engine, Vector.empty())) {
      for (MatchResult each : CASE.matcher(Files.readString(file)).results().toList()) {
        String sql = each.group(1).strip();
        String expected = each.group(2);
        Seq<Outcome> outcomes =
            expected.startsWith("(") || expected.equals("no rows")
                ? Vector.of(comparison.run(sql), comparison.print(sql))
                : Vector.of(comparison.change(sql));
        Kind wanted =
            expected.startsWith("error: ")
                ? Kind.ENGINE_ERROR
                : expected.startsWith("unsupported: ") ? Kind.UNSUPPORTED : Kind.HOLDS;
        faults =
            faults.appendAll(
                outcomes
                    .find(
                        it ->
                            it.kind() != wanted
                                && !(wanted == Kind.UNSUPPORTED && it.kind() == Kind.ENGINE_ERROR))
                    .map(it -> sql + "\n  " + it));
      }
    }
    return faults;
  }
}
