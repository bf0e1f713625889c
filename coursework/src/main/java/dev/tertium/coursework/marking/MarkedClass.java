package dev.tertium.coursework.marking;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Budget;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import dev.tertium.sql.logic.Logic;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The marks of a whole class, in the order of its submissions. */
public final class MarkedClass {
  /** An answer is tried on the databases of so many groups before it founds its own. */
  private static final int MOST_GROUPS = 100;

  private final Assignment assignment;
  private final Seq<Mark> marks;
  private final Map<String, ? extends Seq<Mark>> byStudent;

  /**
   * Answers to one question that are the same query, or that fail alike on the database of the
   * first.
   */
  public record Cluster(Seq<Mark> members) {}

  /**
   * Where a student has several answers to a question that earn different points, none is chosen.
   */
  public MarkedClass(Assignment assignment, Seq<Mark> given) {
    Map<Seq<String>, ? extends Seq<Mark>> rivals = given.groupBy(MarkedClass::place);
    this.assignment = assignment;
    this.marks =
        given.map(
            mark -> {
              Seq<Mark> all = rivals.get(place(mark)).get();
              return all.map(Mark::points).distinct().size() == 1
                  ? mark
                  : mark.undecided(
                      all.map(it -> it.answer().file())
                          .mkString(
                              "It is unclear which is the answer: there is one in ",
                              ", and one in ",
                              "."));
            });
    this.byStudent = marks.groupBy(mark -> mark.answer().student());
  }

  /** The assignment. */
  public Assignment assignment() {
    return assignment;
  }

  /** A mark for each answer. */
  public Seq<Mark> marks() {
    return marks;
  }

  /** Each student once. */
  public Seq<String> students() {
    return byStudent.keySet().toVector();
  }

  /** The marks of a student, in the order of the questions. */
  public Seq<Mark> of(String student) {
    return byStudent.get(student).get();
  }

  /** A student's points for each question, where it is not set aside. */
  public Seq<Option<BigDecimal>> points(String student) {
    return assignment
        .questions()
        .map(question -> of(student).find(mark -> isFor(mark, question)).flatMap(Mark::points));
  }

  /** The sum of the points that are decided. */
  public BigDecimal total(String student) {
    return points(student).flatMap(it -> it).fold(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The answers to a question in groups, the largest first. */
  public Seq<Cluster> clusters(Question question) {
    java.util.Map<Object, List<Mark>> groups = new java.util.LinkedHashMap<>();
    List<Counterexample> examples = new ArrayList<>();
    for (Mark mark : marks.filter(it -> isFor(it, question))) {
      Object key =
          mark.verdict() instanceof Verdict.Different different
              ? sharedFailure(different.counterexample(), examples)
              : Vector.of(mark.headline(), shape(mark));
      groups.computeIfAbsent(key, any -> new ArrayList<>()).add(mark);
    }
    return Vector.ofAll(groups.values())
        .map(members -> new Cluster(Vector.ofAll(members)))
        .sortBy(it -> -it.members.size());
  }

  /**
   * The place of the first example on whose database a query fails in the same way; it is added if
   * there is none.
   */
  private static int sharedFailure(Counterexample own, List<Counterexample> examples) {
    PreparedQuery query = PreparedQuery.of(own.right().query(), Logic.THREE_VALUED);
    for (int i = 0; i < examples.size(); i++) {
      Counterexample other = examples.get(i);
      boolean isSame =
          own.script().equals(other.script())
              && own.right().rows().equals(other.right().rows())
              && own.right().query().arity() == other.right().query().arity();
      if (isSame
          || (i < MOST_GROUPS
              && own.database().schema().equals(other.database().schema())
              && !other.left().rows().sorted().equals(other.right().rows().sorted())
              && query
                  .run(other.database(), Budget.DEFAULT.withRows(50_000))
                  .exists(
                      rows -> Vector.ofAll(rows).sorted().equals(other.right().rows().sorted())))) {
        return i;
      }
    }
    examples.add(own);
    return examples.size() - 1;
  }

  /**
   * A query without what does not matter to its meaning: layout, case, and the choice of aliases.
   */
  private static Seq<String> shape(Mark mark) {
    return mark.answer()
        .question()
        .tables()
        .outlines()
        .of(mark.query())
        .map(
            outline -> {
              Seq<String> aliases =
                  outline.all(Role.ALIAS).flatMap(Outline::words).distinct().remove("AS");
              return outline
                  .all(Role.TOKEN)
                  .reject(Outline::isNoiseWord)
                  .map(Outline::word)
                  .map(word -> aliases.contains(word) ? "#" + aliases.indexOf(word) : word);
            })
        .getOrElse(() -> mark.notes().append(mark.query().replaceAll("\\s+", " ")));
  }

  private static boolean isFor(Mark mark, Question question) {
    return mark.answer().question().number().equals(question.number());
  }

  private static Seq<String> place(Mark mark) {
    return Vector.of(mark.answer().student(), mark.answer().question().number());
  }
}
