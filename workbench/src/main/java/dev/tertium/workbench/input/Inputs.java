package dev.tertium.workbench.input;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.AssignmentFile;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.input.CsvTable;
import dev.tertium.sql.input.DataSetGroups;
import dev.tertium.sql.input.Migrations;
import dev.tertium.sql.input.TextFiles;
import dev.tertium.sql.schema.Warning;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.InputException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Reads a command's arguments and files. Each method throws an {@link InputException} if it cannot.
 */
public final class Inputs {
  /** One word with a slash, or with the ending of a file, is not SQL or algebra. */
  private static final Pattern FILE_NAME =
      Pattern.compile(
          "[^\\s(]*/[^\\s(]*|[\\p{L}\\p{N}_~.-]+\\.\\w{1,7}|(?!(?i:select|with) )[^\\n;()'*]+\\.(?i:sql|txt|ra)");

  private final Console console;
  private boolean inputIsSpent;

  /** A reader for one command. */
  public Inputs(Console console) {
    this.console = console;
  }

  /**
   * A SQL argument: a file, {@code -} for standard input, or the text itself. {@code FILE#GROUP} is
   * one group of a file of RelaX data sets.
   *
   * @param role what errors call the text if it has no file, such as "left"
   */
  public Source sql(String argument, String role) {
    int hash = argument.indexOf('#');
    if (hash > 0 && !isFile(argument) && isFile(argument.substring(0, hash))) {
      return DataSetGroups.pick(file(argument.substring(0, hash)), argument.substring(hash + 1))
          .getOrElseThrow(InputException::new);
    }
    return argument.equals("-") || isFile(argument) || FILE_NAME.matcher(argument).matches()
        ? file(argument)
        : new Source("<" + role + ">", argument);
  }

  /** The same, or a folder of migrations. */
  public Source schema(String argument) {
    return path(argument)
        .filter(path -> !argument.isEmpty() && Files.isDirectory(path))
        .fold(
            () -> sql(argument, "schema"),
            folder ->
                Migrations.read(argument, folder, this::warn).getOrElseThrow(InputException::new));
  }

  /** The text of a file, or of standard input for {@code -}. */
  public Source file(String name) {
    return (name.equals("-")
            ? TextFiles.read("<stdin>", standardInput(), this::warn)
            : TextFiles.read(name, existing(name), this::warn))
        .getOrElseThrow(InputException::new);
  }

  /** An assignment, with the tables and the dialect to use unless it has its own. */
  public Assignment assignment(String argument, Source schema, Dialect dialect) {
    return new AssignmentFile(sql(argument, "reference"), schema, dialect)
        .read(this::warn)
        .getOrElseThrow(InputException::new);
  }

  /** The table in a CSV file. */
  public CsvTable csv(String name) {
    return CsvTable.read(file(name), this::warn).getOrElseThrow(InputException::new);
  }

  /** Tells the user at once. */
  public void warn(Warning warning) {
    console.warn(Vector.of(warning));
  }

  private InputStream standardInput() {
    if (inputIsSpent) {
      throw InputException.invalid(
          "standard input can be read only once", "give - for one argument only");
    }
    inputIsSpent = true;
    return console.in();
  }

  private Path existing(String name) {
    Path path =
        path(name)
            .getOrElseThrow(
                () -> InputException.invalid("cannot read " + name, "it is no file name"));
    if (Files.isDirectory(path)) {
      throw InputException.invalid(name + " is a folder", "name a file in it");
    }
    if (!Files.exists(path)) {
      throw InputException.invalid(
          "no file " + name,
          lookalike(path)
              .map(other -> "did you mean " + Path.of(name).resolveSibling(other) + "?")
              .getOrElse("looked for " + path.toAbsolutePath().normalize()));
    }
    return path;
  }

  private boolean isFile(String name) {
    return path(name).exists(path -> Files.exists(path) && !Files.isDirectory(path));
  }

  private Option<Path> path(String name) {
    try {
      return Option.of(console.directory().resolve(name));
    } catch (InvalidPathException e) {
      return Option.none();
    }
  }

  /** The file beside a missing one whose name has nearly the same letters. */
  private static Option<String> lookalike(Path missing) {
    String wanted = String.valueOf(missing.getFileName());
    String[] siblings = missing.toAbsolutePath().resolveSibling(".").toFile().list();
    return Vector.of(siblings == null ? new String[0] : siblings)
        .sorted()
        .minBy(sibling -> unlikeLetters(wanted, sibling))
        .filter(sibling -> unlikeLetters(wanted, sibling) <= 2);
  }

  private static int unlikeLetters(String a, String b) {
    Seq<Character> left = Vector.ofAll(a.toLowerCase(Locale.ROOT).toCharArray());
    Seq<Character> right = Vector.ofAll(b.toLowerCase(Locale.ROOT).toCharArray());
    return right.foldLeft(left, Seq::remove).size() + left.foldLeft(right, Seq::remove).size();
  }
}
