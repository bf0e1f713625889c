package dev.tertium.sql.input;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.internal.parse.Scripts;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a folder of SQL migrations as one script, in the order of their versions. It knows the
 * layouts of Flyway, Prisma, Diesel, dbmate, goose and golang-migrate, and any numbered files.
 */
public final class Migrations {
  private static final int DEEPEST = 8;

  private static final Pattern FLYWAY =
      Pattern.compile("([VUB])(\\d+(?:[._]\\d+)*)(?:__.*)?\\.(?i:sql)");
  private static final Pattern NUMBERED =
      Pattern.compile("[vV]?(\\d+(?:[._-]\\d+(?![\\p{L}\\d]))*)");
  private static final Pattern UNDOES =
      Pattern.compile(
          "(?i)(.*[./])?(down|undo|rollback)\\.sql|(.*/)?(down|revert|rollback|verify)/.*");
  private static final Pattern PROGRAM =
      Pattern.compile("(?i).*\\.(rb|py|js|ts|java|kt|go|php|exs|cs)");

  /** The comments that open the half of a file that does, and the half that undoes. */
  private static final Pattern SECTION =
      Pattern.compile(
          "(?im)^[ \\t]*(?:--+[ \\t]*(?:(?:migrate:|\\+goose +|\\+migrate +|!)(up|down)s?\\b.*|(up|down)(?: +migration)?|//[ \\t]*@(undo).*)|# *--- *!(up|down)s)[ \\t\\r]*$");

  private static final Comparator<Seq<BigInteger>> BY_NUMBERS =
      (a, b) ->
          a.padTo(b.size(), BigInteger.ZERO)
              .zipWith(b.padTo(a.size(), BigInteger.ZERO), BigInteger::compareTo)
              .find(it -> it != 0)
              .getOrElse(0);

  /** A file, by its path within the folder. */
  private record Migration(Path file, String path, Seq<BigInteger> version) {
    String name() {
      return String.valueOf(file.getFileName());
    }

    boolean isFlyway(String kind) {
      return FLYWAY.matcher(name()).matches() && name().startsWith(kind);
    }
  }

  private Migrations() {}

  /**
   * The script of a folder, for {@link Sql#schema} or a checker. Its errors and warnings name the
   * single files. What undoes a migration is left out; a file that is passed over for another
   * reason is named in a warning.
   */
  public static Either<Diagnostic, Source> read(
      String name, Path folder, Consumer<Warning> warnings) {
    return BadInput.catching(() -> ordered(name, files(name, folder), warnings))
        .flatMap(
            all ->
                Either.traverseRight(
                    all,
                    it ->
                        TextFiles.read(name.replaceFirst("/*$", "/") + it.path, it.file, warnings)))
        .map(
            files ->
                Scripts.joined(
                    name, files.map(file -> new Source(file.name(), withoutUndoing(file.text())))));
  }

  private static Seq<Migration> files(String name, Path folder) {
    try (java.util.stream.Stream<Path> all =
        Files.walk(folder, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
      return Vector.ofAll(all)
          .filter(Files::isRegularFile)
          .map(file -> migration(file, Vector.ofAll(folder.relativize(file)).map(Path::toString)))
          .reject(it -> it.path.matches("(.*/)?(\\.|__).*"))
          .sortBy(Migration::path);
    } catch (IOException | UncheckedIOException e) {
      throw new BadInput("cannot read " + name, String.valueOf(e.getMessage()));
    }
  }

  /** Flyway's versions hold across folders. Otherwise a folder's number comes before a file's. */
  private static Migration migration(Path file, Seq<String> path) {
    Matcher flyway = FLYWAY.matcher(path.last());
    Seq<String> versions =
        flyway.matches()
            ? Vector.of(flyway.group(2))
            : path.last().startsWith("R__")
                ? Vector.empty()
                : path.map(NUMBERED::matcher).filter(Matcher::lookingAt).map(it -> it.group(1));
    return new Migration(
        file,
        path.mkString("/"),
        versions.flatMap(it -> Vector.of(it.split("[._-]"))).map(BigInteger::new));
  }

  private static Seq<Migration> ordered(
      String name, Seq<Migration> files, Consumer<Warning> warnings) {
    for (Migration program :
        files.find(it -> PROGRAM.matcher(it.path).matches() && !it.version.isEmpty())) {
      throw new BadInput(
          program.path + " in " + name + " is a migration, but not SQL",
          "give a dump of the migrated database instead");
    }
    Seq<Migration> scripts =
        files.filter(
            it ->
                it.path.matches("(?i).*\\.sql")
                    && !UNDOES.matcher(it.path).matches()
                    && !it.isFlyway("U")
                    && !isUndoingTwin(it, files));
    if (scripts.isEmpty()) {
      throw new BadInput("there is no migration in " + name, "its files must end in .sql");
    }
    Seq<Migration> versioned =
        scripts.reject(it -> it.version.isEmpty()).sortBy(BY_NUMBERS, Migration::version);
    if (versioned.isEmpty()) {
      if (scripts.size() > 1) {
        warnings.accept(
            Warning.of(
                "the files of "
                    + name
                    + " have no versions, so they are run in the order of their names"));
      }
      return scripts;
    }
    Seq<Migration> repeatable =
        scripts.filter(it -> it.name().startsWith("R__")).sortBy(Migration::name);
    scripts
        .removeAll(versioned)
        .removeAll(repeatable)
        .forEach(
            it ->
                warnings.accept(
                    Warning.of(it.path + " in " + name + " has no version, and is passed over")));
    Seq<Migration> needed = fromBaseline(versioned);
    needed
        .zip(needed.tail())
        .filter(it -> BY_NUMBERS.compare(it._1.version, it._2.version) == 0)
        .forEach(
            it ->
                warnings.accept(
                    Warning.of(
                        it._1.path
                            + " and "
                            + it._2.path
                            + " in "
                            + name
                            + " have one version, and are run in that order")));
    return needed.appendAll(repeatable);
  }

  /** A name such as 3_scale_down.sql undoes only if a twin does. */
  private static boolean isUndoingTwin(Migration file, Seq<Migration> all) {
    Seq<String> twins =
        Vector.of("", "$1up")
            .map(it -> file.path.replaceFirst("(?i)([_-])(down|undo|rollback)(?=\\.sql$)", it))
            .removeAll(file.path);
    return all.exists(other -> twins.exists(other.path::equalsIgnoreCase));
  }

  /** Flyway's latest baseline stands for all migrations up to its version. */
  private static Seq<Migration> fromBaseline(Seq<Migration> all) {
    return all.findLast(it -> it.isFlyway("B"))
        .fold(
            () -> all,
            baseline ->
                all.filter(it -> BY_NUMBERS.compare(it.version, baseline.version) > 0)
                    .prepend(baseline));
  }

  /** Lines keep their numbers. */
  private static String withoutUndoing(String text) {
    StringBuilder kept = new StringBuilder();
    boolean undoes = false;
    for (String line : text.split("\n", -1)) {
      Matcher section = SECTION.matcher(line);
      boolean opens = section.matches();
      undoes =
          opens
              ? !Vector.rangeClosed(1, section.groupCount())
                  .exists(i -> "up".equalsIgnoreCase(section.group(i)))
              : undoes;
      kept.append(undoes || opens ? "" : line).append('\n');
    }
    return kept.toString();
  }
}
