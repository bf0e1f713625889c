package dev.tertium.workbench.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.File;
import java.nio.file.Files;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Reads the fuzzer's seeds, and each input with which it has ever made a reader crash. */
class FuzzInputsTest {
  @TestFactory
  Seq<DynamicTest> noInputMakesItsReaderCrash() {
    return Vector.of(Reader.values())
        .flatMap(
            reader ->
                Vector.of(new File("src/test/fuzz", reader.folder()).listFiles())
                    .sorted()
                    .map(file -> test(reader, file)));
  }

  private static DynamicTest test(Reader reader, File input) {
    return dynamicTest(
        input.getPath(),
        () ->
            assertThatCode(() -> reader.read(Files.readAllBytes(input.toPath())))
                .doesNotThrowAnyException());
  }
}
