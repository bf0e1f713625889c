package dev.tertium.coursework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.submission.Submissions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class MessyAnswersTest {
  @TestFactory
  Stream<DynamicTest> eachIsReadAsItsAuthorMeantOrNotAtAll(@TempDir Path folder) {
    Assignment assignment =
        School.assignment("SELECT name FROM students WHERE major = 'CS' AND age > 20");
    return Stream.of(School.resource("messy.txt").split("(?m)^==== "))
        .skip(1)
        .map(
            entry ->
                dynamicTest(
                    entry,
                    () -> {
                      String[] parts = entry.split(": ?|\n", 3);
                      Files.writeString(folder.resolve("ann.sql"), parts[2]);
                      Mark mark =
                          School.MARKER.mark(
                              new Submissions(assignment, it -> {})
                                  .read("class", folder, it -> false)
                                  .get()
                                  .single());
                      assertThat(mark.verdict().name()).as("%s", mark.query()).isEqualTo(parts[0]);
                      assertThat(mark.tidied().mkString()).contains(parts[1]);
                      assertThat(mark.points().isEmpty()).isEqualTo(parts[0].equals("unknown"));
                    }));
  }
}
