package dev.tertium.coursework.internal.hint;

import dev.tertium.coursework.internal.hint.Edit.Splice;
import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;

/** The edits that mend duplicates, joins, and the lists of columns, groups and sort keys. */
record ClauseEdits(ModelParts model) {
  private static final Seq<String> JOINS =
      Vector.of("JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN");
  private static final Seq<String> SET_OPERATORS = Vector.of("UNION", "INTERSECT", "EXCEPT");

  Seq<Edit> of(Outline query) {
    return query
        .all(Role.SELECT)
        .flatMap(select -> distinct(select).appendAll(items(select)).appendAll(groups(select)))
        .appendAll(query.all(Role.SET_OPERATOR).flatMap(ClauseEdits::setOperations))
        .appendAll(query.all(Role.JOIN).flatMap(ClauseEdits::joins))
        .appendAll(query.all(Role.QUERY).flatMap(it -> orders(it).appendAll(limits(it))))
        .appendAll(query.all(Role.SORT_KEY).map(ClauseEdits::reversed))
        .appendAll(
            query
                .all(Role.TABLE)
                .map(table -> table.children().head())
                .flatMap(
                    name ->
                        model
                            .all(Role.TABLE)
                            .map(it -> it.children().head().text())
                            .distinct()
                            .map(other -> Edit.replacing(Mistake.TABLE, name, other))));
  }

  /** The edits of the items of a SELECT, a π or a γ. */
  Seq<Edit> items(Outline owner) {
    Seq<Outline> items = owner.children(Role.ITEM);
    if (items.isEmpty()) {
      return Vector.empty();
    }
    Set<Seq<String>> present = items.map(ModelParts::plainWords).toSet();
    Seq<Outline> lacked =
        model
            .all(Role.ITEM)
            .reject(
                it -> present.contains(ModelParts.plainWords(it)) || it.all(Role.QUERY).nonEmpty());
    Seq<Edit> swaps =
        Vector.ofAll(items.combinations(2))
            .map(
                two ->
                    new Edit(
                        Mistake.COLUMN_ORDER,
                        Clauses.around(owner),
                        Splice.of(two.head(), two.last().text()),
                        Splice.of(two.last(), two.head().text())));
    Seq<Edit> values =
        items.flatMap(
            item ->
                model
                    .at(item, lacked.map(it -> it.parts().headOption().getOrElse(it)))
                    .map(
                        text ->
                            Edit.replacing(
                                Mistake.EXPRESSION,
                                item.parts().headOption().getOrElse(item),
                                text)));
    Seq<Edit> expansions =
        items
            .filter(item -> item.parts().isEmpty())
            .flatMap(
                star ->
                    model
                        .all(Role.SELECT)
                        .take(1)
                        .map(
                            select ->
                                select
                                    .children(Role.ITEM)
                                    .map(it -> model.at(star, Vector.of(it)).head())
                                    .mkString(", "))
                        .map(list -> Edit.replacing(Mistake.EXTRA_COLUMN, star, list)));
    return removals(Mistake.EXTRA_COLUMN, items)
        .appendAll(insertions(Mistake.MISSING_COLUMN, items, model.at(owner, lacked)))
        .appendAll(swaps)
        .appendAll(expansions)
        .appendAll(values);
  }

  /** DISTINCT is added to a SELECT or a call after a token, or taken from it. */
  static Edit distinctToggled(Outline owner, Outline opening) {
    return owner
        .token("DISTINCT")
        .fold(
            () ->
                new Edit(
                    Mistake.DUPLICATES_KEPT,
                    Clauses.around(owner),
                    Splice.at(
                        opening.end(), opening.word().equals("(") ? "DISTINCT " : " DISTINCT")),
            distinct ->
                new Edit(
                    Mistake.DUPLICATES_REMOVED,
                    Clauses.around(owner),
                    Splice.removing(distinct, owner.children().dropUntil(distinct::equals))));
  }

  private static Seq<Edit> distinct(Outline select) {
    return Vector.of(distinctToggled(select, select.children().head()));
  }

  private static Seq<Edit> setOperations(Outline operator) {
    String name = operator.words().head();
    boolean keeps = operator.token("ALL").isDefined();
    return SET_OPERATORS
        .remove(name)
        .map(other -> Edit.replacing(Mistake.SET_OPERATION, operator.children().head(), other))
        .append(
            Edit.replacing(
                keeps ? Mistake.DUPLICATES_KEPT : Mistake.DUPLICATES_REMOVED,
                operator,
                keeps ? name : name + " ALL"));
  }

  private static Seq<Edit> joins(Outline join) {
    Seq<Outline> words =
        join.children()
            .takeWhile(child -> child.is(Role.TOKEN))
            .dropWhile(it -> it.word().equals("NATURAL"));
    return JOINS
        .map(
            kind ->
                new Edit(
                    Mistake.JOIN_KIND,
                    Clauses.around(join),
                    new Splice(words.head().start(), words.last().end(), kind)))
        .append(
            new Edit(
                Mistake.TABLE,
                Clauses.around(join),
                Splice.removing(join, join.parent().get().children())));
  }

  private Seq<Edit> groups(Outline select) {
    Seq<String> plain =
        select.children(Role.ITEM).flatMap(item -> item.children(Role.COLUMN)).map(Outline::text);
    Seq<String> wanted = model.at(select, model.all(Role.GROUP_KEY)).appendAll(plain).distinct();
    for (Outline clause : select.children(Role.GROUP_BY)) {
      Seq<Outline> keys = clause.children(Role.GROUP_KEY);
      return removals(Mistake.GROUP_KEY, keys)
          .appendAll(wanted.map(key -> Edit.after(Mistake.GROUP_KEY, keys.last(), ", " + key)))
          .appendAll(
              keys.flatMap(
                  key -> wanted.map(other -> Edit.replacing(Mistake.GROUP_KEY, key, other))))
          .append(
              new Edit(
                  Mistake.GROUP_KEY,
                  Clauses.around(clause),
                  Splice.removing(clause, select.children())));
    }
    return select.token("FROM").isEmpty() || model.all(Role.GROUP_BY).isEmpty()
        ? Vector.empty()
        : wanted
            .appendAll(bodies(select, Role.GROUP_BY))
            .distinct()
            .map(keys -> Clauses.adding(Mistake.GROUP_KEY, select, Role.GROUP_BY, keys));
  }

  private Seq<Edit> orders(Outline query) {
    for (Outline clause : query.children(Role.ORDER_BY)) {
      Seq<Outline> keys = clause.children(Role.SORT_KEY);
      Seq<String> wanted = model.at(query, model.all(Role.SORT_KEY));
      return removals(Mistake.ORDER, keys)
          .appendAll(insertions(Mistake.ORDER, keys, wanted))
          .appendAll(
              keys.flatMap(key -> wanted.map(other -> Edit.replacing(Mistake.ORDER, key, other))))
          .appendAll(
              bodies(query, Role.ORDER_BY)
                  .map(
                      body ->
                          new Edit(
                              Mistake.ORDER,
                              Clauses.around(clause),
                              new Splice(keys.head().start(), clause.end(), body))));
    }
    return bodies(query, Role.ORDER_BY)
        .map(keys -> Clauses.adding(Mistake.ORDER, query, Role.ORDER_BY, keys));
  }

  private Seq<Edit> limits(Outline query) {
    Seq<Outline> own = query.children(Role.LIMIT);
    return own.map(
            limit ->
                new Edit(
                    Mistake.LIMIT, Clauses.around(limit), Splice.removing(limit, query.children())))
        .appendAll(
            model
                .all(Role.LIMIT)
                .map(
                    limit ->
                        new Edit(
                            Mistake.LIMIT, "LIMIT", Splice.at(query.end(), " " + limit.text()))));
  }

  private static Edit reversed(Outline key) {
    return key.token("ASC", "DESC")
        .fold(
            () -> Edit.after(Mistake.ORDER, key.parts().head(), "DESC"),
            direction ->
                Edit.replacing(
                    Mistake.ORDER, direction, direction.word().equals("ASC") ? "DESC" : "ASC"));
  }

  /** What follows GROUP BY or ORDER BY in the model. */
  private Seq<String> bodies(Outline place, Role clause) {
    return model
        .at(place, model.all(clause))
        .map(text -> text.replaceFirst("(?i)\\w+\\s+by\\s*", ""));
  }

  private static Seq<Edit> removals(Mistake kind, Seq<Outline> list) {
    return list.filter(any -> list.size() > 1)
        .map(entry -> new Edit(kind, Clauses.around(entry), Splice.removing(entry, list)));
  }

  private static Seq<Edit> insertions(Mistake kind, Seq<Outline> list, Seq<String> entries) {
    return entries.flatMap(
        text ->
            list.map(entry -> Edit.after(kind, entry, ", " + text))
                .prepend(Edit.before(kind, list.head(), text + ",")));
  }
}
