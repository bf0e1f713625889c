package dev.tertium.workbench.input;

import dev.tertium.sql.Source;
import dev.tertium.workbench.console.Refusal;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Locale;

/** Picks one group out of a file of RelaX data sets. */
final class DataSetGroups {
  private DataSetGroups() {}

  /** The group of this name, or the only one whose name contains it. Lines keep their numbers. */
  static Source pick(Source file, String wanted) {
    Seq<String> groups = Vector.of(file.text().split("(?m)^(?=group:)"));
    Seq<String> names =
        groups.map(
            group ->
                group.startsWith("group:")
                    ? group.lines().findFirst().orElseThrow().substring("group:".length()).strip()
                    : "");
    Seq<String> matching =
        names
            .filter(wanted::equalsIgnoreCase)
            .orElse(
                names.filter(
                    name ->
                        name.toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT))));
    if (matching.size() != 1) {
      throw Refusal.invalid(
          "\"%s\" does not pick out one group of %s".formatted(wanted, file.name()),
          names.filter(name -> !name.isEmpty()).mkString("its groups are \"", "\", \"", "\""));
    }
    int chosen = names.indexOf(matching.head());
    return new Source(
        file.name(), groups.take(chosen).mkString().replaceAll("[^\\n]", "") + groups.get(chosen));
  }
}
