package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Finds and replaces names in the SQL that a catalogue keeps. */
record SqlText(WorkingCatalog db) {
  /** The names in some SQL, in lower case. */
  Set<String> words(String sql) {
    return db.reader(sql)
        .tokens()
        .filter(TokenReader::isName)
        .map(token -> db.names.of(token).toLowerCase(Locale.ROOT))
        .toSet();
  }

  /** The columns of a table that an expression reads. */
  Seq<String> columns(CatalogTable table, String expression) {
    return references(expression)
        .flatMap(token -> db.findColumn(table, db.names.of(token)))
        .map(CatalogColumn::name)
        .distinct();
  }

  /** The columns that a constraint is on, or reads. */
  Seq<String> columns(CatalogTable table, CatalogConstraint constraint) {
    return constraint
        .parts()
        .flatMap(
            part -> part.expression().fold(() -> Vector.of(part.name()), it -> columns(table, it)))
        .appendAll(constraint.condition().toVector().flatMap(it -> columns(table, it)))
        .distinct();
  }

  /** An expression in which a column has another name. */
  String renamed(String expression, String column, String other) {
    StringBuilder text = new StringBuilder(expression);
    for (Token token : references(expression).reverse()) {
      if (db.names.same(db.names.of(token), column)) {
        text.replace(
            expression.offsetByCodePoints(0, token.getStartIndex()),
            expression.offsetByCodePoints(0, token.getStopIndex() + 1),
            quoted(other));
      }
    }
    return text.toString();
  }

  /** The text of an expression over one row, whose columns need no qualifier. */
  String unqualified(TokenReader expression, String table) {
    Seq<Token> tokens = expression.tokens();
    if (tokens.isEmpty()) {
      throw expression.unexpected();
    }
    Seq<Integer> qualifiers =
        Vector.range(0, tokens.size() - 1)
            .filter(
                i ->
                    is(tokens, i + 1, "\\.")
                        && db.names.same(
                            db.names.of(tokens.get(i)), TableDefinition.unqualified(table)));
    return qualifiers.isEmpty()
        ? expression.text()
        : Vector.range(0, tokens.size())
            .reject(i -> qualifiers.contains(i) || qualifiers.contains(i - 1))
            .map(i -> tokens.get(i).getText())
            .mkString(" ");
  }

  /** A constraint as SQL. */
  String of(CatalogConstraint constraint) {
    String parts =
        constraint
            .parts()
            .reject(CatalogConstraint.Part::isPayload)
            .map(it -> it.expression().getOrElse(quoted(it.name())))
            .mkString(" (", ", ", ")");
    String condition = constraint.condition().map(it -> " (" + it + ")").getOrElse("");
    String head = constraint.kind().name().replace('_', ' ');
    return switch (constraint.kind()) {
      case CHECK -> head + condition;
      case FOREIGN_KEY ->
          head
              + parts
              + " REFERENCES "
              + constraint
                  .target()
                  .map(
                      it ->
                          quoted(it.table())
                              + (it.columns().isEmpty()
                                  ? ""
                                  : it.columns().map(this::quoted).mkString(" (", ", ", ")")))
                  .get();
      default ->
          head
              + (constraint.is(CatalogConstraint.Flag.NULLS_NOT_DISTINCT)
                  ? " NULLS NOT DISTINCT"
                  : "")
              + parts
              + (condition.isEmpty() ? "" : " WHERE" + condition);
    };
  }

  String quoted(String name) {
    return db.profile.spelling.name(name);
  }

  /** The names that are not those of functions, types, collations or fields of a date. */
  private Seq<Token> references(String expression) {
    Seq<Token> tokens = db.reader(expression).tokens();
    return Vector.range(0, tokens.size())
        .filter(
            i ->
                TokenReader.isName(tokens.get(i))
                    && !is(tokens, i, "'.*")
                    && !is(tokens, i + 1, "[(.]|'.*")
                    && !is(tokens, i - 1, "::|COLLATE|AS")
                    && !is(tokens, i - 2, "EXTRACT|INTERVAL"))
        .map(tokens::get);
  }

  private static boolean is(Seq<Token> tokens, int place, String pattern) {
    return place >= 0
        && place < tokens.size()
        && tokens.get(place).getText().matches("(?is)" + pattern);
  }
}
