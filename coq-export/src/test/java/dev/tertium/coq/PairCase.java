package dev.tertium.coq;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.logic.Logic;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A case of pairs.txt. */
record PairCase(
    String name, String expected, Checker checker, String schema, String left, String right) {
  private static final Pattern HEAD = Pattern.compile("(.*?): (.*?)(?: \\[(\\w+)])?");

  static Seq<PairCase> all() throws IOException {
    Seq<PairCase> cases = Vector.empty();
    String schema = "";
    for (String block :
        Files.readString(Path.of("src/test/resources/dev/tertium/coq/pairs.txt"))
            .split("\n\n", -1)) {
      Seq<String> lines = Vector.ofAll(block.lines());
      Matcher head = HEAD.matcher(lines.head());
      if (block.startsWith("schema ")) {
        schema = block.substring("schema ".length());
      } else if (!block.startsWith("#") && head.matches()) {
        cases =
            cases.append(
                new PairCase(
                    head.group(1),
                    head.group(2),
                    checker(String.valueOf(head.group(3))),
                    schema,
                    lines.get(1),
                    lines.get(2)));
      }
    }
    return cases;
  }

  boolean isOutside() {
    return !expected.startsWith("claim_");
  }

  Claim claim() {
    return TestProject.claim(name, checker, schema, left, right);
  }

  @Override
  public String toString() {
    return name;
  }

  private static Checker checker(String setting) {
    Checker checker = Checker.standard().withTimeout(Duration.ofMinutes(1));
    return switch (setting) {
      case "set" -> checker.comparingAs(CompareAs.SET);
      case "list" -> checker.comparingAs(CompareAs.LIST);
      case "2vl" -> checker.withLogic(Logic.TWO_VALUED);
      default -> Dialect.named(setting).fold(() -> checker, checker::withDialect);
    };
  }
}
