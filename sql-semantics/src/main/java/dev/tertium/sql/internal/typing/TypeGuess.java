package dev.tertium.sql.internal.typing;

import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;

/**
 * The type of a column or parameter that nobody declared. It is INTEGER until a use says otherwise.
 */
public final class TypeGuess {
  private Option<Domain> suggested = Option.none();

  /** A use as a value of some domain. The first that an integer does not serve decides. */
  public static void use(Typed value, Domain domain) {
    boolean serves =
        domain.type() == SqlType.UNKNOWN
            || (domain.type() == SqlType.INTEGER && domain.standIn().isEmpty());
    for (TypeGuess guess : value.shape().guess().filter(it -> !serves && it.suggested.isEmpty())) {
      guess.suggested = Option.of(domain.withSize(Option.none()).withScale(Option.none()));
    }
  }

  /** A use beside another value. A text that spells a date suggests a date. */
  public static void beside(Typed value, Typed other) {
    if (value.shape().guess().isDefined()) {
      Option<SqlType> moment =
          other
              .constant()
              .map(Value::toString)
              .filter(
                  text ->
                      other.isTextLiteral()
                          && text.contains("-")
                          && Literals.parse(text, SqlType.TIMESTAMP).isDefined())
              .map(text -> text.contains(":") ? SqlType.TIMESTAMP : SqlType.DATE);
      use(value, moment.map(Domain::of).getOrElse(other.shape().domain()));
    }
  }

  public Option<Domain> suggested() {
    return suggested;
  }
}
