package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.bind.expression.Parameters;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;

/** The parameters of a statement, in the order and the style in which it writes them. */
public record ParameterMarks(Profile profile, Seq<Mark> marks) {
  /**
   * One use of a parameter.
   *
   * @param name the core's name for it, which is {@code $2} for the second {@code ?}
   * @param start where it stands, in code points
   */
  public record Mark(String name, String written, int start) {}

  /** None in a text that is not SQL. */
  public static ParameterMarks in(String text, Profile profile, Schema schema) {
    return new ParameterMarks(
        profile,
        Rejection.attempt(() -> Parsing.statement(text, profile.lexis))
            .toVector()
            .flatMap(Parameters::in)
            .filter(use -> schema.table(use._2).isDefined())
            .map(use -> new Mark(use._2, use._1.getText(), use._1.getStart().getStartIndex())));
  }

  /**
   * Whether a printed statement takes the same arguments. A bare {@code ?} is known only by its
   * place.
   */
  public boolean areKeptBy(String printed, Schema schema) {
    if (marks.isEmpty()) {
      return true;
    }
    Seq<String> names = in(printed, profile, schema).marks.map(Mark::name);
    return marks.exists(it -> it.written.equals("?"))
        ? names.equals(marks.map(Mark::name))
        : names.toSet().equals(marks.map(Mark::name).toSet());
  }

  /** A printed statement with each parameter written as this one has it. */
  public String restyled(String printed, Schema schema) {
    if (marks.forAll(it -> it.written.equals(it.name))) {
      return printed;
    }
    StringBuilder text = new StringBuilder(printed);
    for (Mark use : in(printed, profile, schema).marks.reverse()) {
      int start = printed.offsetByCodePoints(0, use.start);
      marks
          .find(it -> it.name.equals(use.name))
          .forEach(own -> text.replace(start, start + use.written.length(), own.written));
    }
    return text.toString();
  }
}
