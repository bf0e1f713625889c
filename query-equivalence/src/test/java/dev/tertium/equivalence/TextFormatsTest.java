package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Dialect;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFormatsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      DATE NOT NULL     | TRUE                           | FALSE                       | 2020-01-01
      DATETIME NOT NULL | TRUE                           | FALSE                       | 2020-01-01 00:00:00
      DATE              | strftime('%Y', x) = '1987'     | strftime('%Y', x) = '1988'  | 198[78]-..-..
      TEXT              | strftime('%m-%d', x) = '02-29' | FALSE                       | ....-02-29
      TEXT              | x > '2001-05-05'               | x > '2002-05-05'            | 200[12]-..-..
      TEXT              | CAST(x AS INTEGER) < 40        | CAST(x AS INTEGER) < -5     | [0-9]+
      DATE              | x = 'soon'                     | FALSE                       | soon
      """)
  void aCounterexampleHasWhatAColumnIsFor(String type, String left, String right, String value) {
    Verdict verdict =
        Checker.standard()
            .withDialect(Dialect.SQLITE)
            .withTimeout(Duration.ofMinutes(1))
            .check(
                "CREATE TABLE t (x " + type + ")",
                "SELECT 1 FROM t WHERE " + left,
                "SELECT 1 FROM t WHERE " + right);
    assertThat(verdict)
        .isInstanceOfSatisfying(
            Verdict.Different.class,
            it ->
                assertThat(it.counterexample().script().strip())
                    .matches("INSERT INTO t VALUES \\('" + value + "'\\);"));
  }
}
