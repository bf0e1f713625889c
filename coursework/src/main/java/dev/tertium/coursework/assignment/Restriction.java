package dev.tertium.coursework.assignment;

import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Something that an answer may not use. */
public final class Restriction {

  private static final Seq<Restriction> KINDS =
      Vector.of(
          new Restriction("SQL", it -> !it.isAlgebra()),
          new Restriction("algebra", Outline::isAlgebra),
          new Restriction("subqueries", it -> it.all(Role.QUERY).exists(Restriction::isSubquery)),
          new Restriction(
              "joins",
              it ->
                  it.all(Role.JOIN).nonEmpty()
                      || it.all(Role.SELECT)
                          .exists(
                              select -> select.children(Role.TABLE, Role.DERIVED_TABLE).size() > 1)
                      || hasOperator(it, "×⋈⟕⟖⟗⋉⋊▷")),
          new Restriction(
              "outer joins",
              it -> it.all(Role.JOIN).exists(Outline::isOuterJoin) || hasOperator(it, "⟕⟖⟗")),
          new Restriction(
              "aggregates",
              it ->
                  it.all(Role.GROUP_BY, Role.HAVING).nonEmpty()
                      || it.all(Role.CALL).exists(Outline::isAggregate)
                      || hasOperator(it, "γ")),
          new Restriction(
              "set operations",
              it -> it.all(Role.SET_OPERATOR).nonEmpty() || hasOperator(it, "∪∩-")),
          new Restriction("windows", it -> it.all(Role.WINDOW).nonEmpty()));

  private final String name;
  private final Predicate<Outline> isUsed;

  private Restriction(String name, Predicate<Outline> isUsed) {
    this.name = name;
    this.isUsed = isUsed;
  }

  /** A kind of construct; or keywords in capitals, or a sign, wherever they stand. */
  static Option<Restriction> named(String name) {
    List<String> words = List.of(name.replace('−', '-').split("\\s+"));
    return KINDS
        .find(kind -> kind.name.equalsIgnoreCase(name))
        .orElse(
            Option.when(
                name.matches("[^a-z]+"),
                new Restriction(
                    name,
                    it ->
                        Collections.indexOfSubList(it.words().asJava(), words) >= 0
                            || isNegated(it, words)
                            || hasOperator(it, words.get(0)))));
  }

  static Seq<String> kinds() {
    return KINDS.map(Restriction::toString);
  }

  boolean isBrokenBy(Outline answer) {
    return isUsed.test(answer);
  }

  @Override
  public String toString() {
    return name;
  }

  /** The parentheses around a side of a UNION, or around the whole, make no subquery. */
  private static boolean isSubquery(Outline query) {
    return query
        .enclosing(Role.SELECT, Role.COMMON_TABLE, Role.WHERE, Role.ORDER_BY, Role.OPERATION)
        .isDefined();
  }

  private static boolean hasOperator(Outline answer, String signs) {
    return answer.all(Role.OPERATOR).exists(operator -> signs.contains(operator.word()));
  }

  /** NOT a IN (…) is NOT IN too. */
  private static boolean isNegated(Outline answer, List<String> words) {
    return words.size() == 2
        && words.get(0).equals("NOT")
        && answer
            .all(Role.PREDICATE)
            .exists(
                test ->
                    test.token(words.get(1)).isDefined()
                        && test.enclosing(Role.NOT, Role.QUERY).exists(it -> it.is(Role.NOT)));
  }
}
