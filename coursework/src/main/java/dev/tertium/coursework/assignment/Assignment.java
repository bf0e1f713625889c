package dev.tertium.coursework.assignment;

import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** Some questions, at least one, in the order of their file. */
public record Assignment(String title, Seq<Question> questions) {

  /** The question of a number. */
  public Option<Question> question(String number) {
    return questions.find(question -> question.number().equals(number));
  }
}
