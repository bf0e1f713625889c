package dev.tertium.sql.input;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.Locale;

/** Picks one group out of a file of RelaX data sets. */
public final class DataSetGroups {
  private DataSetGroups() {}

  /** The group of this name, or the only one whose name contains it. Lines keep their numbers. */
  public static Either<Diagnostic, Source> pick(Source file, String wanted) {
    return BadInput.catching(() -> group(file, wanted));
  }

  /** The names of the groups in a text, which has none unless it is a data set. */
  public static Seq<String> names(Source file) {
    return groups(file).map(DataSetGroups::name).reject(String::isEmpty);
  }

  private static Seq<String> groups(Source file) {
    return Vector.of(file.text().split("(?m)^(?=group:)"));
  }

  private static String name(String group) {
    return group.startsWith("group:")
        ? group.lines().findFirst().orElseThrow().substring("group:".length()).strip()
        : "";
  }

  private static Source group(Source file, String wanted) {
    Seq<String> groups = groups(file);
    Seq<String> names = groups.map(DataSetGroups::name);
    Seq<String> matching =
        names
            .filter(wanted::equalsIgnoreCase)
            .orElse(
                names.filter(
                    name ->
                        name.toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT))));
    if (matching.size() != 1) {
      throw new BadInput(
          "\"%s\" does not pick out one group of %s".formatted(wanted, file.name()),
          names.filter(name -> !name.isEmpty()).mkString("its groups are \"", "\", \"", "\""));
    }
    int chosen = names.indexOf(matching.head());
    return new Source(
        file.name(), groups.take(chosen).mkString().replaceAll("[^\\n]", "") + groups.get(chosen));
  }
}
