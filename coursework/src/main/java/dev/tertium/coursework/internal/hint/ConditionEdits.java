package dev.tertium.coursework.internal.hint;

import dev.tertium.coursework.internal.hint.Edit.Splice;
import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The edits that mend conditions. */
record ConditionEdits(ModelParts model) {
  private static final Seq<String> COMPARATORS = Vector.of("=", "<>", "<", "<=", ">", ">=");
  private static final Role[] TESTS = {Role.COMPARISON, Role.PREDICATE};
  private static final Role[] FILTERS = {Role.WHERE, Role.HAVING, Role.ON};

  Seq<Edit> of(Outline query) {
    return query
        .all(TESTS)
        .flatMap(
            test ->
                comparisons(test)
                    .appendAll(nullTests(test))
                    .appendAll(negations(test))
                    .appendAll(replacements(test)))
        .appendAll(
            query
                .all(Role.NOT)
                .map(
                    not ->
                        new Edit(
                            Mistake.NEGATION,
                            Clauses.around(not),
                            new Splice(not.start(), not.parts().head().start(), ""))))
        .appendAll(query.all(Role.AND, Role.OR).flatMap(ConditionEdits::connectives))
        .appendAll(query.all(FILTERS).flatMap(this::ofFilter))
        .appendAll(query.all(Role.SELECT).flatMap(this::ofSelect));
  }

  /** The conditions that the model's filters are made of, and that a part of a query lacks. */
  Seq<Outline> lackedBy(Outline part) {
    Set<Seq<String>> present = part.all(TESTS).map(ModelParts::plainWords).toSet();
    return model
        .all(FILTERS)
        .flatMap(filter -> filter.parts().takeRight(1))
        .flatMap(ConditionEdits::operands)
        // Several conditions with subqueries at once would be the answer, and no hint.
        .reject(it -> it.is(Role.AND, Role.OR) && it.all(Role.QUERY).nonEmpty())
        .reject(
            it ->
                part.all(Role.SELECT).size() < 2
                    && part.all(Role.TABLE).size() < 2
                    && present.contains(ModelParts.plainWords(it)));
  }

  /** A condition, and those that it combines with AND and OR. */
  private static Seq<Outline> operands(Outline condition) {
    Seq<Outline> below =
        condition.is(Role.AND, Role.OR, Role.BRACKETS)
            ? condition.parts().flatMap(ConditionEdits::operands)
            : Vector.empty();
    return condition.is(Role.BRACKETS) ? below : below.append(condition);
  }

  private static Seq<Edit> comparisons(Outline test) {
    Seq<Edit> signs =
        test.token(COMPARATORS.append("!=").toJavaArray(String[]::new))
            .toVector()
            .flatMap(
                sign ->
                    COMPARATORS
                        .remove(sign.word().replace("!=", "<>"))
                        .map(other -> Edit.replacing(Mistake.COMPARISON, sign, other)));
    return signs.appendAll(
        test.token("ALL", "ANY", "SOME")
            .map(
                it ->
                    Edit.replacing(
                        Mistake.COMPARISON, it, it.word().equals("ALL") ? "ANY" : "ALL")));
  }

  private static Seq<Edit> nullTests(Outline test) {
    Seq<Outline> sides = test.parts();
    if (test.is(Role.COMPARISON) && sides.last().words().equals(Vector.of("NULL"))) {
      return Vector.of(
          Edit.replacing(
              Mistake.NULL_TEST,
              test,
              sides.head().text() + (test.token("=").isDefined() ? " IS NULL" : " IS NOT NULL")));
    }
    boolean needsBrackets = test.parent().exists(it -> it.is(Role.AND, Role.NOT));
    Seq<Edit> orNull =
        sides
            .filter(side -> side.is(Role.COLUMN) && test.token("IS").isEmpty())
            .map(side -> "OR " + side.text() + " IS NULL")
            .map(
                text ->
                    needsBrackets
                        ? Edit.replacing(
                            Mistake.NULL_TEST, test, "(" + test.text() + " " + text + ")")
                        : Edit.after(Mistake.NULL_TEST, test, text));
    return orNull.appendAll(
        test.token("=", "<>", "!=")
            .map(
                sign ->
                    Edit.replacing(
                        Mistake.NULL_TEST,
                        sign,
                        sign.word().equals("=") ? "IS NOT DISTINCT FROM" : "IS DISTINCT FROM")));
  }

  private static Option<Edit> negations(Outline test) {
    Mistake kind = test.token("IS").isDefined() ? Mistake.NULL_TEST : Mistake.NEGATION;
    return test.token("NOT")
        .map(not -> new Edit(kind, Clauses.around(test), Splice.removing(not, test.children())))
        .orElse(test.token("IS").map(is -> Edit.after(kind, is, "NOT")))
        .orElse(
            test.token("IN", "LIKE", "ILIKE", "BETWEEN", "EXISTS")
                .map(word -> Edit.before(kind, word, "NOT")));
  }

  /**
   * The model's tests of the same columns. One with a subquery would be a new answer, and no hint.
   */
  private Seq<Edit> replacements(Outline test) {
    Set<String> columns = columnsOf(test);
    Seq<Outline> alike =
        model
            .all(TESTS)
            .filter(it -> it.all(Role.QUERY).isEmpty() && columnsOf(it).exists(columns::contains));
    return test.all(Role.QUERY).nonEmpty()
        ? Vector.empty()
        : model.at(test, alike).map(text -> Edit.replacing(Mistake.WRONG_CONDITION, test, text));
  }

  private static Set<String> columnsOf(Outline node) {
    return node.all(Role.COLUMN).flatMap(ModelParts::plainWords).toSet();
  }

  private static Seq<Edit> connectives(Outline pair) {
    Seq<Outline> sides = pair.parts();
    Seq<Edit> edits =
        sides
            .map(
                side ->
                    new Edit(
                        kindOf(side, Mistake.EXTRA_CONDITION),
                        Clauses.around(pair),
                        Splice.removing(side, sides)))
            .append(
                Edit.replacing(
                    Mistake.CONNECTIVE,
                    pair.children(Role.TOKEN).head(),
                    pair.is(Role.AND) ? "OR" : "AND"));
    if (pair.is(Role.AND)) {
      return edits;
    }
    // a AND b OR c was meant as a AND (b OR c), or a OR b AND c as (a OR b) AND c.
    Outline first = sides.head().is(Role.AND) ? sides.head().parts().last() : sides.head();
    Outline last = sides.last();
    while (last.is(Role.AND)) {
      last = last.parts().head();
    }
    String inner = pair.text().substring(first.start() - pair.start(), last.end() - pair.start());
    return inner.equals(pair.text())
        ? edits
        : edits.append(
            new Edit(
                Mistake.CONNECTIVE,
                Clauses.around(pair),
                new Splice(first.start(), last.end(), "(" + inner + ")")));
  }

  private Seq<Edit> ofFilter(Outline filter) {
    if (filter.parts().isEmpty()) {
      return Vector.empty();
    }
    Outline condition = filter.parts().last();
    Seq<Outline> lacked = lackedBy(filter);
    return conjuncts(filter, lacked)
        .map(text -> conjoining(kindOf(text), filter, text))
        .appendAll(
            model
                .at(filter, lacked.filter(it -> it.parent().exists(above -> above.is(Role.OR))))
                .map(text -> Edit.after(kindOf(text), condition, "OR " + text)))
        .append(
            new Edit(
                kindOf(condition, Mistake.EXTRA_CONDITION),
                Clauses.around(filter),
                removing(condition)));
  }

  /** New filters, tests that a column of the result is not NULL, and moves between ON and WHERE. */
  private Seq<Edit> ofSelect(Outline select) {
    if (select.token("FROM").isEmpty()) {
      return Vector.empty();
    }
    Seq<Outline> lacked = lackedBy(select);
    Seq<Edit> filters =
        Vector.of(Role.WHERE, Role.HAVING)
            .filter(clause -> select.children(clause).isEmpty())
            .flatMap(
                clause ->
                    model
                        .at(
                            select,
                            lacked.filter(
                                it ->
                                    it.enclosing(FILTERS)
                                        .exists(
                                            own -> own.is(Role.HAVING) == (clause == Role.HAVING))))
                        .map(text -> Clauses.adding(kindOf(text), select, clause, text)));
    Seq<Edit> notNull =
        select
            .children(Role.ITEM)
            .flatMap(item -> item.children(Role.COLUMN))
            .map(column -> inWhere(Mistake.NULL_TEST, select, column.text() + " IS NOT NULL"));
    Seq<Edit> moves =
        select
            .children(Role.JOIN)
            .filter(Outline::isOuterJoin)
            .flatMap(join -> join.children(Role.ON).filter(on -> on.token("ON").isDefined()))
            .flatMap(
                on ->
                    select
                        .children(Role.WHERE)
                        .flatMap(ConditionEdits::factors)
                        .map(
                            it -> moved(it, conjoining(Mistake.MISPLACED_CONDITION, on, it.text())))
                        .appendAll(
                            factors(on)
                                .map(
                                    it ->
                                        moved(
                                            it,
                                            inWhere(
                                                Mistake.MISPLACED_CONDITION, select, it.text())))));
    return filters.appendAll(notNull).appendAll(moves);
  }

  private Seq<String> conjuncts(Outline place, Seq<Outline> conditions) {
    return conditions.flatMap(
        it -> model.at(place, Vector.of(it)).map(text -> it.is(Role.OR) ? "(" + text + ")" : text));
  }

  /** What the condition of a filter is the conjunction of. */
  private static Seq<Outline> factors(Outline node) {
    return node.is(Role.AND) || node.is(FILTERS)
        ? node.parts().flatMap(ConditionEdits::factors)
        : Vector.of(node);
  }

  private static Edit moved(Outline factor, Edit arrival) {
    Splice added = arrival.splices().head();
    return new Edit(Mistake.MISPLACED_CONDITION, Clauses.around(factor), added, removing(factor));
  }

  /** Takes out one operand of an AND, or the filter of which it is the whole condition. */
  private static Splice removing(Outline factor) {
    Outline above = factor.parent().get();
    return above.is(Role.AND)
        ? Splice.removing(factor, above.parts())
        : Splice.removing(above, above.parent().get().children());
  }

  private static Edit inWhere(Mistake kind, Outline select, String condition) {
    return select
        .children(Role.WHERE)
        .headOption()
        .fold(
            () -> Clauses.adding(kind, select, Role.WHERE, condition),
            where -> conjoining(kind, where, condition));
  }

  private static Edit conjoining(Mistake kind, Outline filter, String added) {
    Outline condition = filter.parts().last();
    return condition.is(Role.OR)
        ? Edit.replacing(kind, condition, "(" + condition.text() + ") AND " + added)
        : Edit.after(kind, condition, "AND " + added);
  }

  private static Mistake kindOf(String added) {
    return added.matches("(?i)\\S+ IS (NOT )?NULL") ? Mistake.NULL_TEST : Mistake.MISSING_CONDITION;
  }

  private static Mistake kindOf(Outline condition, Mistake usual) {
    return kindOf(condition.text()) == Mistake.NULL_TEST ? Mistake.NULL_TEST : usual;
  }
}
