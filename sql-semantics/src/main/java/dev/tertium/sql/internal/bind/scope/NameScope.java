package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * The names that an expression sees: those of its own SELECT, then those of the enclosing ones.
 *
 * @param preferred names of the SELECT clause that hide columns
 * @param aliases names of the SELECT clause that count where no single column has the name
 * @param block where aggregates and windows go, if they are allowed here
 * @param commonTables the tables of the enclosing WITH clauses, innermost first
 */
public record NameScope(
    Seq<Field> fields,
    Seq<Field> preferred,
    Seq<Field> aliases,
    Option<SelectCalls> block,
    Seq<CommonTable> commonTables,
    Option<NameScope> outer) {
  public static final NameScope EMPTY =
      new NameScope(
          Vector.empty(),
          Vector.empty(),
          Vector.empty(),
          Option.none(),
          Vector.empty(),
          Option.none());

  /** A table that WITH defines. */
  public record CommonTable(String name, Table table, Seq<String> names, Seq<Shape> shapes) {}

  public NameScope nested(Seq<Field> own) {
    return new NameScope(
        own, Vector.empty(), Vector.empty(), Option.none(), commonTables, Option.of(this));
  }

  public NameScope with(CommonTable table) {
    return new NameScope(fields, preferred, aliases, block, commonTables.prepend(table), outer);
  }

  public NameScope with(SelectCalls collecting) {
    return new NameScope(fields, preferred, aliases, Option.of(collecting), commonTables, outer);
  }

  public NameScope withAliases(Seq<Field> hiding, Seq<Field> others) {
    return new NameScope(fields, hiding, others, block, commonTables, outer);
  }

  /** This scope and those around it, innermost first. */
  public Seq<NameScope> chain() {
    return outer.map(NameScope::chain).getOrElse(io.vavr.collection.List.empty()).prepend(this);
  }

  /** Notes where a column is written, in each SELECT whose aggregates are in reach. */
  public void mention(Term column, ParserRuleContext place) {
    if (block.isDefined()) {
      block.get().mentions.putIfAbsent(column, place);
    }
    if (outer.isDefined()) {
      outer.get().mention(column, place);
    }
  }

  public Option<Typed> find(Names names, Option<String> table, String name) {
    List<Field> columns = new ArrayList<>(1);
    for (Field field : fields) {
      if (names.same(field.name(), name)
          && (table.isEmpty()
              ? field.visibility() != Field.Visibility.QUALIFIED_ONLY
              : isIn(names, field, table.get()))) {
        columns.add(field);
      }
    }
    if (table.isEmpty()) {
      for (Field alias : columns.size() == 1 ? preferred : preferred.appendAll(aliases)) {
        if (names.same(alias.name(), name)) {
          return Option.of(alias.value());
        }
      }
    }
    if (columns.size() > 1) {
      throw ambiguous(name, Vector.ofAll(columns));
    }
    return columns.isEmpty()
        ? outer.flatMap(
            scope ->
                scope.seenFromSubquery(names, table.isEmpty() ? name : "").find(names, table, name))
        : Option.of(columns.get(0).value());
  }

  private static Rejection ambiguous(String name, Seq<Field> columns) {
    return Rejection.invalid("the column name \"" + name + "\" is ambiguous")
        .hinting(
            columns.distinctBy(Field::toString).size() > 1
                ? columns.mkString("write ", " or ", "")
                : "two columns of one table have it");
  }

  /** In MySQL a subquery among the items sees the names of the items before it. */
  private NameScope seenFromSubquery(Names names, String name) {
    for (Field item : preferred.find(it -> names.same(it.name(), name))) {
      if (fields.exists(it -> names.same(it.name(), name) && !it.value().equals(item.value()))) {
        throw Rejection.unsupported("in a subquery of HAVING, a name of both an item and a column");
      }
    }
    return names.profile().follows(Convention.ALIASES_AFTER_WHERE) && block.isDefined()
        ? withAliases(preferred, block.get().items)
        : this;
  }

  public Typed resolve(Names names, Option<String> table, String name) {
    return find(names, table, name).getOrElseThrow(() -> unknown(names, table, name));
  }

  /** Whether the scope's own FROM clause has a name. */
  public boolean hasOwn(Names names, Seq<String> parts) {
    Option<String> table = parts.init().lastOption();
    return fields.exists(
        it -> names.same(it.name(), parts.last()) && table.forAll(alias -> isIn(names, it, alias)));
  }

  /** Whether the nearest FROM clause that a name could belong to has it. */
  public boolean hasInnermost(Names names, Seq<String> parts) {
    Option<String> table = parts.init().lastOption();
    return chain()
        .map(
            scope ->
                scope
                    .fields
                    .filter(field -> table.forAll(it -> isIn(names, field, it)))
                    .appendAll(scope.aliases))
        .find(own -> !own.isEmpty())
        .forAll(own -> own.exists(field -> names.same(field.name(), parts.last())));
  }

  public boolean hasTable(Names names, String table) {
    return chain().flatMap(NameScope::fields).exists(field -> isIn(names, field, table));
  }

  /** The columns of {@code table.*}. */
  public Seq<Field> columnsOf(Names names, String table) {
    return chain()
        .map(
            scope ->
                scope.fields.filter(
                    field ->
                        isIn(names, field, table) && field.visibility() != Field.Visibility.HIDDEN))
        .find(columns -> !columns.isEmpty())
        .getOrElseThrow(
            () ->
                Names.unknown(
                    "no table \"" + table + "\" in FROM",
                    table,
                    chain().flatMap(NameScope::fields).flatMap(Field::table)));
  }

  /** The error for a name that no column has. */
  public Rejection unknown(Names names, Option<String> table, String name) {
    Seq<Field> candidates =
        table
            .map(alias -> columnsOf(names, alias))
            .getOrElse(() -> chain().flatMap(NameScope::fields));
    Seq<String> tables = candidates.flatMap(Field::table).distinct();
    String place = tables.isEmpty() ? "" : tables.mkString(" in ", " or ", "");
    return Names.unknown(
        "no column \"" + name + "\"" + place, name, candidates.map(Field::toString));
  }

  private static boolean isIn(Names names, Field field, String table) {
    return field.table().isDefined() && names.same(field.table().get(), table);
  }
}
