package dev.tertium.sql.internal.slt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SltRunnerTest {
  private final List<String> failures = new ArrayList<>();

  private String run(String file) {
    return new SltRunner(new SessionEngine(Duration.ofMinutes(1)))
        .run(
            SltReader.read(file, "sqlite"),
            (entry, cause) -> failures.add(entry.line() + ": " + cause))
        .toString();
  }

  @Test
  void theSqliteDialectAnswersAsSqliteDoes() throws IOException {
    try (InputStream file = getClass().getResourceAsStream("sqlite.test")) {
      String tally = run(new String(file.readAllBytes(), StandardCharsets.UTF_8));
      assertThat(failures).isEmpty();
      assertThat(tally).matches("\\d\\d+ passed, 0 failed, 0 skipped");
    }
  }

  @Test
  void onlyConditionsSkipAndHaltEnds() {
    assertThat(
            run(
                """
                skipif sqlite # a comment
                statement ok
                nonsense

                onlyif mysql
                halt

                onlyif sqlite
                skipif oracle
                statement error
                nonsense

                halt

                statement ok
                nonsense
                """))
        .isEqualTo("1 passed, 0 failed, 1 skipped");
  }

  @Test
  void valuesAreWrittenSortedAndHashed() {
    assertThat(
            run(
                """
                query IRT nosort
                SELECT 2.9, 1, ''
                ----
                2
                1.000
                (empty)

                query II rowsort
                VALUES (9, 1), (10, NULL)
                ----
                10
                NULL
                9
                1

                query II valuesort
                VALUES (2, 1)
                ----
                2 values hashing to 6ddb4095eb719e2a9f0a3f95677d24e0
                """
                    .replace("\n", "\r\n")))
        .isEqualTo("3 passed, 0 failed, 0 skipped");
  }

  @Test
  void eachKindOfFailureIsCountedAndNamed() {
    run(
        """
        query I nosort
        SELECT 1
        ----
        2

        query II
        SELECT 1

        statement error
        SELECT 1

        statement error
        SELECT x'00'

        querry I
        SELECT 1

        query I nosort same
        SELECT 1
        ----
        1

        query I nosort same
        SELECT 2
        ----
        2
        """);
    assertThat(failures)
        .containsExactly(
            "1: expected [2], got [1]",
            "6: expected 2 columns, got 1",
            "9: expected an error, but there was none",
            "12: unsupported: a BLOB or a hexadecimal literal",
            "15: no record begins with \"querry\"",
            "23: the result differs from an earlier one with the label same");
  }
}
