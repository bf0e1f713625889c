package dev.tertium.coursework.submission;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.internal.tidy.Label;
import dev.tertium.coursework.internal.tidy.PlainText;
import dev.tertium.coursework.internal.tidy.Tidying;
import dev.tertium.coursework.internal.tidy.Tries;
import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Cuts the text of one upload into its answers. */
final class AnswerSheet {
  private final Assignment assignment;
  private final Upload.Named upload;
  private final Consumer<Warning> warnings;
  private final List<Tidying> tidied = new ArrayList<>();

  AnswerSheet(Assignment assignment, Upload.Named upload, Consumer<Warning> warnings) {
    this.assignment = assignment;
    this.upload = upload;
    this.warnings = warnings;
  }

  Seq<Answer> answers(String handedIn) {
    Option<Question> only = upload.question().orElse(() -> assignment.questions().singleOption());
    // No time limit holds while submissions are read, so a huge text is not even parsed.
    if (handedIn.length() > Tries.LONGEST) {
      return only.toVector()
          .orElse(assignment.questions())
          .map(
              it ->
                  Answer.absent(
                      path(),
                      upload.student(),
                      it,
                      Answer.Status.UNREADABLE,
                      "the text is too long to look for the answer in"));
    }
    // A text that is a query as it stands is never touched.
    if (only.exists(question -> question.tables().accepts(Source.of(handedIn)))) {
      return Vector.of(Answer.given(upload.student(), only.get(), new Source(path(), handedIn)));
    }
    String text = PlainText.ofHtml(PlainText.uncoloured(handedIn), tidied::add);
    Seq<Label> all = Label.in(text);
    // In the answer to one question, bare numbers may count its steps or its tries.
    Seq<Label> sure =
        all.reject(it -> it.isBare() && (it.isComment() || assignment.questions().size() == 1));
    if (only.isDefined() && sure.distinctBy(Label::number).size() < 2) {
      return Vector.of(
          answer(only.get(), path(), unlabelled(text, all, 0, text.length()), "", all));
    }
    Seq<Label> labels = headings(all);
    return labels.isEmpty() ? inOrder(text) : byLabel(text, labels);
  }

  /** A bare number may count the steps of an answer, so it must be the next that no word labels. */
  private Seq<Label> headings(Seq<Label> all) {
    Set<String> worded = all.reject(Label::isBare).map(Label::number).toSet();
    return all.filter(
            it ->
                !it.isBare()
                    || (!worded.contains(it.number())
                        && assignment.question(it.number()).isDefined()))
        .foldLeft(
            Vector.<Label>empty(),
            (kept, label) ->
                label.isBare()
                        && label.isComment()
                        && kept.exists(it -> it.number().equals(label.number()))
                    ? kept
                    : kept.append(label));
  }

  private Seq<Answer> byLabel(String text, Seq<Label> labels) {
    Map<String, ? extends Seq<Integer>> places =
        Vector.range(0, labels.size()).groupBy(i -> labels.get(i).number());
    for (String unknown :
        places
            .keySet()
            .filter(
                number ->
                    assignment.question(number).isEmpty() && assignment.questions().size() > 1)) {
      warnings.accept(
          Warning.of(
              path() + " answers a question " + unknown + ", which the assignment does not have"));
    }
    String top = text.substring(0, labels.head().start());
    // Labels may stand after their queries: SELECT …; -- Q1
    boolean trail =
        Tries.isBlank(text.substring(labels.last().end()))
            && queries(top, assignment.questions().head()).nonEmpty();
    String above = trail ? "" : top;
    return assignment
        .questions()
        .flatMap(
            question -> {
              Seq<Integer> own =
                  places
                      .get(question.number())
                      .<Seq<Integer>>map(it -> it)
                      .getOrElse(Vector.empty());
              if (own.isEmpty()) {
                return Option.when(
                    queries(above, question).nonEmpty()
                        || places.keySet().exists(it -> assignment.question(it).isEmpty()),
                    () ->
                        unclear(
                            question,
                            "no query is labelled "
                                + question.name()
                                + ", and one has no label that the assignment knows"));
              }
              Seq<String> parts =
                  own.map(
                      i ->
                          trail
                              ? text.substring(
                                  i == 0 ? 0 : labels.get(i - 1).end(), labels.get(i).start())
                              : unlabelled(
                                  text,
                                  Vector.of(labels.get(i)),
                                  labels.get(i).start(),
                                  i + 1 < labels.size()
                                      ? labels.get(i + 1).start()
                                      : text.length()));
              return Option.of(
                  answer(
                      question,
                      path() + " (" + question.name() + ")",
                      parts.mkString("\n;\n"),
                      text.substring(0, labels.get(own.head()).start()),
                      own.map(labels::get)));
            });
  }

  private Seq<Answer> inOrder(String text) {
    Seq<Question> questions = assignment.questions();
    Seq<String> queries = new Tries(questions.head().tables().outlines(), tidied::add).all(text);
    if (queries.size() != questions.size()) {
      return queries.isEmpty()
          ? Vector.empty()
          : questions.map(
              it ->
                  unclear(
                      it,
                      "it has %d unlabelled %s for %d questions"
                          .formatted(
                              queries.size(),
                              queries.size() == 1 ? "query" : "queries",
                              questions.size())));
    }
    tidied.add(Tidying.UNLABELLED);
    return questions.zipWith(
        queries,
        (question, query) ->
            answer(question, path() + " (" + question.name() + ")", query, "", Vector.empty()));
  }

  private static Seq<String> queries(String text, Question question) {
    return new Tries(question.tables().outlines(), any -> {}).all(text).reject(Tries::isChange);
  }

  /**
   * A stretch of a text without its labels. What a label's comment goes on to say stays a comment.
   */
  private static String unlabelled(String text, Seq<Label> labels, int start, int end) {
    StringBuilder result = new StringBuilder(text.substring(start, end));
    for (Label label : labels.reverse()) {
      String rest = label.rest().replaceAll("\\*/|\\R", " ").strip();
      result.replace(
          label.start() - start,
          Math.min(end, label.end()) - start,
          rest.isEmpty() ? "" : "-- " + rest + "\n");
    }
    return result.toString();
  }

  private Answer answer(
      Question question, String name, String text, String earlier, Seq<Label> labels) {
    Seq<Tidying> done =
        Vector.ofAll(tidied).appendAll(labels.reject(Label::isComment).map(any -> Tidying.LABEL));
    return Tries.isBlank(text)
        ? Answer.absent(
            path(), upload.student(), question, Answer.Status.MISSING, "the answer is empty")
        : new Answer(
            path(),
            upload.student(),
            question,
            Answer.Status.GIVEN,
            new Source(name, text.replaceFirst("^\\s*\\n", "")),
            earlier,
            done.distinct().map(Tidying::toString));
  }

  private Answer unclear(Question question, String reason) {
    return Answer.absent(
        path(),
        upload.student(),
        question,
        Answer.Status.UNCLEAR,
        "it is unclear which query is the answer: " + reason);
  }

  private String path() {
    return upload.upload().path();
  }
}
