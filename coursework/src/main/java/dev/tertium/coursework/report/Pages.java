package dev.tertium.coursework.report;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.MarkScheme;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.marking.MarkedClass;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.Locale;
import org.jsoup.nodes.Element;

/** The page of feedback for each student, and the teacher's page of the whole class. */
public final class Pages {
  private static final Seq<String> STEPS =
      Vector.of("Hint: where to look", "The kind of mistake", "The edit");
  private static final int LONGEST_NAME = 60;

  private Pages() {}

  /**
   * Each student's file: a name that is safe in any folder, and that differs from the others in
   * more than case.
   */
  public static Map<String, String> fileNames(MarkedClass marked) {
    java.util.Set<String> taken = new java.util.HashSet<>();
    return marked
        .students()
        .toLinkedMap(
            student -> student,
            student -> {
              String plain =
                  student
                      .replaceAll("[^\\p{L}\\p{M}\\p{N}@.-]+", "_")
                      .replaceAll("^[._-]+|[._]+$", "");
              String stem =
                  plain.isEmpty()
                      ? "student"
                      : plain.substring(
                          0,
                          plain.offsetByCodePoints(
                              0, Math.min(LONGEST_NAME, plain.codePointCount(0, plain.length()))));
              String name = stem;
              for (int i = 2; !taken.add(name.toLowerCase(Locale.ROOT)); i++) {
                name = stem + "-" + i;
              }
              return name + ".html";
            });
  }

  /** What one student is told. */
  public static String feedback(MarkedClass marked, String student) {
    Assignment assignment = marked.assignment();
    Page page =
        new Page((assignment.title().isEmpty() ? "Feedback" : assignment.title()) + ": " + student);
    BigDecimal most =
        assignment
            .questions()
            .map(it -> it.scheme().points())
            .fold(BigDecimal.ZERO, BigDecimal::add);
    page.body()
        .appendElement("p")
        .text(
            outOf(marked.total(student), most)
                + (marked.points(student).exists(Option::isEmpty)
                    ? ", besides what is set aside."
                    : "."));
    for (Mark mark : marked.of(student)) {
      Element section = page.section(mark.answer().question());
      mark.answer()
          .question()
          .text()
          .forEach(paragraph -> section.appendElement("p").addClass("aside").text(paragraph));
      section
          .appendElement("h3")
          .addClass(mark.points().isEmpty() ? "aside" : mark.verdict().name())
          .text(outcome(mark));
      Page.explain(section, mark);
      Element place = section;
      for (int i = 0; i < mark.hintSteps().size(); i++) {
        place = place.appendElement("details");
        place.appendElement("summary").text(STEPS.get(i));
        place.appendElement("p").text(mark.hintSteps().get(i));
      }
    }
    return page.html();
  }

  /** For each question, the answers in groups, with those that are set aside first. */
  public static String review(MarkedClass marked) {
    Page page =
        new Page(
            (marked.assignment().title().isEmpty() ? "Review" : marked.assignment().title())
                + ": the class");
    for (Question question : marked.assignment().questions()) {
      Element section = page.section(question);
      question.models().forEach(model -> section.appendElement("pre").text(model.text().strip()));
      for (MarkedClass.Cluster cluster :
          marked.clusters(question).sortBy(it -> it.members().head().points().isDefined())) {
        Mark first = cluster.members().head();
        Element group = section.appendElement("details").attr("open", first.points().isEmpty());
        group
            .appendElement("summary")
            .text(
                first.headline()
                    + " ("
                    + first.verdict().name()
                    + "): "
                    + cluster.members().size()
                    + (cluster.members().size() == 1 ? " answer" : " answers"));
        group
            .appendElement("p")
            .text(cluster.members().map(it -> it.answer().student()).mkString(", "));
        Page.explain(group, first);
        first
            .hint()
            .forEach(hint -> group.appendElement("p").text(hint.steps().tail().mkString(" ")));
        cluster
            .members()
            .map(Mark::query)
            .distinct()
            .tail()
            .forEach(other -> group.appendElement("pre").text(other));
      }
    }
    return page.html();
  }

  private static String outcome(Mark mark) {
    return mark.headline()
        + mark.points()
            .fold(
                () -> "",
                points -> ": " + outOf(points, mark.answer().question().scheme().points()));
  }

  private static String outOf(BigDecimal points, BigDecimal most) {
    return MarkScheme.written(points)
        + " of "
        + MarkScheme.written(most)
        + (most.compareTo(BigDecimal.ONE) == 0 ? " point" : " points");
  }
}
