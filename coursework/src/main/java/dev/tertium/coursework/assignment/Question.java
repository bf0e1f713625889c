package dev.tertium.coursework.assignment;

import dev.tertium.sql.Source;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * One question of an assignment.
 *
 * @param number such as 1 or 2b
 * @param title what follows the number in its heading
 * @param text its paragraphs
 * @param models the model answers, at least one
 * @param extras what only the playground uses, by the name of its setting
 */
public record Question(
    String number,
    String title,
    Seq<String> text,
    QuestionTables tables,
    Seq<Source> models,
    MarkScheme scheme,
    Map<String, String> extras) {
  /** Its name in sheets, such as Q1. */
  public String name() {
    return "Q" + number;
  }

  /** What a text uses that the question forbids. */
  public Seq<Restriction> brokenBy(String answer) {
    return scheme.forbidden().isEmpty()
        ? Vector.empty()
        : tables
            .outlines()
            .of(answer)
            .toVector()
            .flatMap(outline -> scheme.forbidden().filter(it -> it.isBrokenBy(outline)));
  }
}
