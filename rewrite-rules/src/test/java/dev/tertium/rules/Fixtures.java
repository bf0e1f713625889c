package dev.tertium.rules;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Try;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** What the tests read, and how they read it. */
final class Fixtures {
  static final int SCALE = Integer.getInteger("tertium.scale", 1);
  static final Sql SQL = Sql.of(Dialect.POSTGRES);
  static final SqlPrinter PRINTER = SqlPrinter.of(Dialect.POSTGRES);
  static final Verifier VERIFIER = Verifier.standard().withTimeout(Duration.ofMinutes(1));
  static final Seq<Rule> SOUND = Rules.catalogue().all().filter(Rule::isClaimedSound);
  static final Source SHOP = file("shop.sql");
  static final Schema SCHEMA = get(SQL.schema(SHOP));

  private Fixtures() {}

  static Source file(String name) {
    Path path = Path.of("src/test/resources/dev/tertium/rules", name);
    return new Source(name, Try.of(() -> Files.readString(path)).get());
  }

  /** The lines of each paragraph of a file, without those that begin with #. */
  static Seq<Seq<String>> paragraphs(String name) {
    return Vector.of(file(name).text().split("\n\n", -1))
        .<Seq<String>>map(text -> Vector.ofAll(text.lines()).filter(line -> !line.startsWith("#")))
        .filter(lines -> !lines.isEmpty());
  }

  static <T> T get(Either<Diagnostic, T> result) {
    return result.getOrElseThrow(fault -> new AssertionError(fault.render()));
  }

  static Rules rules(String text) {
    return get(Rules.read(Source.of(text)));
  }

  static Query query(String sql) {
    return get(SQL.query(SCHEMA, Source.of(sql)));
  }

  static String oneLine(String sql) {
    return sql.replaceAll("\\s+", " ").replace("( ", "(").replace(" )", ")");
  }
}
