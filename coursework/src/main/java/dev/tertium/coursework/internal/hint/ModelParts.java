package dev.tertium.coursework.internal.hint;

import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;

/** The parts of a model answer, as they would be written at some place in a student's. */
record ModelParts(Outline model, Schema schema) {
  /** A part is tried under no more ways of giving its columns to the student's tables. */
  private static final int MOST_SPELLINGS = 4;

  /**
   * A table of a FROM clause, by its name, which a derived table lacks, and the name that it goes
   * by.
   */
  private record Entry(String table, String alias, Outline node) {
    static Entry of(Outline node) {
      Seq<Outline> name = node.is(Role.TABLE) ? node.children(Role.TOKEN) : Vector.empty();
      Option<Outline> alias =
          node.children(Role.ALIAS).flatMap(Outline::children).find(it -> !it.word().equals("AS"));
      return new Entry(
          name.lastOption().fold(() -> "", Outline::word),
          alias.orElse(name.lastOption()).fold(() -> "", Outline::text),
          node);
    }
  }

  /** The model's nodes of some roles. */
  Seq<Outline> all(Role... roles) {
    return model.all(roles);
  }

  /** The ways to write some parts at a place, each once. */
  Seq<String> at(Outline place, Seq<Outline> parts) {
    Seq<Entry> visible = visibleFrom(place);
    return parts.flatMap(part -> spellings(part, visible)).distinct();
  }

  /** The ways to write a column of some name at a place. */
  Seq<String> column(Outline place, String name) {
    Seq<Entry> visible = visibleFrom(place);
    Seq<Entry> owners = visible.filter(entry -> has(entry, name.toUpperCase(Locale.ROOT)));
    boolean isQualified = place.is(Role.COLUMN) && place.children().size() > 1;
    return owners.distinctBy(entry -> entry.alias.toUpperCase(Locale.ROOT)).size() == 1
            && !isQualified
        ? Vector.of(name)
        : owners
            .map(entry -> entry.alias + "." + name)
            .orElse(Vector.of(name).filter(any -> place.isAlgebra()));
  }

  /**
   * The words of a node without qualifiers and aliases, by which the same part is known in both.
   */
  static Seq<String> plainWords(Outline node) {
    if (node.is(Role.TOKEN)) {
      return node.isNoiseWord() ? Vector.empty() : Vector.of(node.word().replace("!=", "<>"));
    }
    return node.is(Role.ALIAS)
        ? Vector.empty()
        : (node.is(Role.COLUMN) ? node.children().takeRight(1) : node.children())
            .flatMap(ModelParts::plainWords);
  }

  private Seq<String> spellings(Outline part, Seq<Entry> visible) {
    Seq<Outline> columns = part.all(Role.COLUMN).filter(column -> isFree(column, part));
    Seq<Map<String, String>> choices = Vector.of(HashMap.empty());
    for (Outline column : columns.distinctBy(ModelParts::origin)) {
      Seq<String> qualifiers = qualifiers(column, part, visible);
      choices =
          choices
              .flatMap(chosen -> qualifiers.map(it -> chosen.put(origin(column), it)))
              .take(MOST_SPELLINGS * MOST_SPELLINGS);
    }
    return choices
        // Tables that differ in the model are best kept apart.
        .sortBy(chosen -> -chosen.values().distinct().size())
        .take(MOST_SPELLINGS)
        .map(
            chosen -> {
              StringBuilder text = new StringBuilder(part.text());
              for (Outline column : columns.reverse()) {
                text.replace(
                    column.start() - part.start(),
                    column.children().last().start() - part.start(),
                    chosen.get(origin(column)).get());
              }
              return text.toString().replaceAll("\\s*\\n\\s*", " ");
            });
  }

  /** Whether a column refers to a table outside a part. */
  private static boolean isFree(Outline column, Outline part) {
    Seq<Entry> inner = part.all(Role.TABLE, Role.DERIVED_TABLE).map(Entry::of);
    return column.children().size() == 1
        ? column.enclosing(Role.SELECT).forAll(select -> select.start() < part.start())
        : !inner.exists(entry -> entry.alias.equalsIgnoreCase(origin(column)));
  }

  /** Its qualifier, or else its name. */
  private static String origin(Outline column) {
    return column.children().head().word();
  }

  /** What may stand before the name of a model's column, best first. */
  private Seq<String> qualifiers(Outline column, Outline part, Seq<Entry> visible) {
    String name = column.children().last().word();
    boolean isQualified = column.children().size() > 1;
    Seq<Entry> all = visible.filter(entry -> has(entry, name));
    // A bare name means the innermost table that has it.
    Seq<Entry> owners =
        all.filter(
            entry ->
                isQualified
                    || entry
                        .node
                        .enclosing(Role.SELECT)
                        .equals(all.head().node.enclosing(Role.SELECT)));
    if (owners.isEmpty()) {
      return Vector.of(
          column.isAlgebra() && isQualified ? column.children().head().text() + "." : "");
    }
    Seq<String> tables =
        visibleFrom(column)
            .filter(
                entry ->
                    isQualified ? entry.alias.equalsIgnoreCase(origin(column)) : has(entry, name))
            .map(Entry::table);
    Seq<String> aliases =
        owners
            .filter(entry -> tables.contains(entry.table))
            .orElse(owners)
            .sortBy(entry -> !entry.alias.equalsIgnoreCase(origin(column)))
            .map(entry -> entry.alias + ".");
    boolean qualifies =
        owners
            .head()
            .node
            .enclosing(Role.SELECT)
            .exists(select -> select.all(Role.COLUMN).exists(it -> it.children().size() > 1));
    // In a subquery, a bare name could be taken for one of its own columns.
    return owners.size() == 1 && !qualifies && part.all(Role.QUERY).isEmpty()
        ? Vector.of("")
        : aliases;
  }

  /**
   * Whether a table has a column; or, if it is not stored, whether the query mentions the name at
   * all.
   */
  private boolean has(Entry entry, String column) {
    return schema
        .tables()
        .find(table -> table.name().equalsIgnoreCase(entry.table))
        .fold(
            () ->
                (entry.table.isEmpty() ? entry.node : entry.node.enclosing(Role.STATEMENT).get())
                    .words()
                    .exists(it -> it.equals(column) || it.equals("*")),
            table -> table.columns().exists(it -> it.name().equalsIgnoreCase(column)));
  }

  /** The tables of the SELECTs around a place, the innermost first. */
  private static Seq<Entry> visibleFrom(Outline place) {
    Seq<Outline> selects =
        place.is(Role.QUERY)
                || place.enclosing(Role.ORDER_BY, Role.SELECT).exists(it -> it.is(Role.ORDER_BY))
            ? (place.is(Role.QUERY) ? Option.of(place) : place.enclosing(Role.QUERY))
                .toVector()
                .flatMap(query -> query.children(Role.SELECT).take(1))
            : Vector.empty();
    for (Option<Outline> above = Option.of(place);
        above.isDefined();
        above = above.get().enclosing(Role.SELECT)) {
      selects = selects.appendAll(above.filter(it -> it.is(Role.SELECT)));
    }
    return selects
        .flatMap(
            select ->
                select
                    .children()
                    .flatMap(child -> child.is(Role.JOIN) ? child.children() : Vector.of(child)))
        .filter(child -> child.is(Role.TABLE, Role.DERIVED_TABLE))
        .map(Entry::of);
  }
}
