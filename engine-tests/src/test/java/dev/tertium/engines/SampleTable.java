package dev.tertium.engines;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;

/** A table with random types and rows, as texts. Its first column is its key. */
record SampleTable(String name, Seq<String> columns, Seq<String> types, Seq<Seq<String>> rows) {
  private static final int MOST_ROWS = 6;

  /**
   * The symbol {@code table NAME} gives the columns, and each type's variant a symbol of values.
   */
  static SampleTable draw(Grammar grammar, String name, RandomGenerator random) {
    Derivation table = grammar.draw("table " + name, random);
    Seq<String> values = table.parts().map(type -> type.production().variants().head());
    Seq<Seq<String>> rows =
        Vector.rangeClosed(1, 1 + random.nextInt(MOST_ROWS))
            .map(
                key ->
                    values
                        .map(
                            it -> random.nextInt(7) == 0 ? "NULL" : grammar.draw(it, random).text())
                        .prepend(key.toString()));
    Seq<String[]> columns = Vector.of(table.text().split("; ")).map(it -> it.split(" ", 2));
    return new SampleTable(name, columns.map(it -> it[0]), columns.map(it -> it[1]), rows);
  }

  String create() {
    return columns
        .zipWith(types, (column, type) -> column + " " + type)
        .mkString("CREATE TABLE " + name + " (", ", ", ")");
  }

  Seq<String> inserts() {
    return rows.map(row -> row.mkString("INSERT INTO " + name + " VALUES (", ", ", ")"));
  }

  /** The table without the columns that a query does not name, and without each of its rows. */
  Seq<SampleTable> shrink(String query) {
    Seq<Integer> named =
        Vector.range(0, columns.size())
            .filter(
                i ->
                    i == 0
                        || Pattern.compile("\\b" + columns.get(i) + "\\b").matcher(query).find());
    SampleTable narrow =
        new SampleTable(
            name,
            named.map(columns::get),
            named.map(types::get),
            rows.map(row -> named.map(row::get)));
    return rows.map(row -> new SampleTable(name, columns, types, rows.remove(row)))
        .prepend(narrow)
        .remove(this);
  }
}
