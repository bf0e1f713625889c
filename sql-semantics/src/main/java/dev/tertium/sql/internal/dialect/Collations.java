package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import java.util.Locale;
import java.util.function.Consumer;

/** What becomes of a column of texts that names a collation. */
public final class Collations {
  private Collations() {}

  /** Under a collation other than the dialect's own, the domain becomes a stand-in. */
  public static Domain apply(
      Profile profile, String collation, Domain domain, Consumer<String> warn) {
    if (domain.type() != SqlType.TEXT
        || domain.standIn().exists(it -> it.likeness() == StandIn.Likeness.NONE)) {
      return domain;
    }
    String name = collation.toLowerCase(Locale.ROOT);
    String type = "text COLLATE " + collation;
    if (profile.collation != Collation.BINARY && name.endsWith("_ci") && !name.contains("_as_")) {
      if (!name.endsWith("general_nopad_ci")) {
        warn.accept(
            "the collation "
                + collation
                + " is read as utf8mb4_general_nopad_ci; they may disagree on trailing blanks, punctuation and letters outside ASCII");
      }
      return domain;
    }
    if (profile.collation == Collation.BINARY && name.matches("c|posix|default|ucs_basic|binary")) {
      return domain;
    }
    boolean isLocale =
        profile.collation == Collation.BINARY
            && name.matches("(c|[a-z]{2,3})([_.][\\w.-]+|(-\\w\\w)?-x-icu)");
    Domain standIn = isLocale ? StandIns.reordered(type) : StandIns.digits(type);
    warn.accept(
        "the collation "
            + collation
            + " is not modelled: a query that "
            + (isLocale ? "orders" : "compares")
            + " its texts is unsupported");
    return domain.standIn().isDefined()
        ? standIn.withStandIn(
            domain.standIn().map(it -> new StandIn(type, StandIn.Likeness.NONE, it.examples())))
        : standIn.withSize(domain.size());
  }
}
