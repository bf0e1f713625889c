package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.dialect.Spelling.Form;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;

/** One SELECT, or one set operation, while its clauses are being filled in. */
final class SelectText {
  /** The last clause that has been filled in, in the order in which SQL evaluates them. */
  enum Stage {
    /** Only FROM. */
    TABLE,
    /** WHERE or the select list. */
    ROWS,
    GROUPS,
    WINDOWS,
    DISTINCT,
    SET_OPERATION,
    SORTED
  }

  /** The name of a column that has none. */
  private static final String NAMELESS = "?column?";

  private final FromClause from;
  private Stage stage = Stage.TABLE;
  private Seq<Phrase> items;
  private Seq<String> names;
  private Seq<Phrase> where;
  private Seq<Phrase> keys = Vector.empty();
  private Seq<Phrase> having = Vector.empty();
  private Quantifier quantifier = Quantifier.ALL;
  private String prefix = "";
  private String suffix = "";
  private Option<SelectText> first = Option.none();

  /** Without GROUP BY, the select list must keep an aggregate, or the grouping would be lost. */
  private Option<Set<Integer>> aggregated = Option.none();

  /** SELECT * FROM from WHERE where. */
  SelectText(FromClause from, Seq<Phrase> where, Seq<String> names) {
    this.from = from;
    this.items = from.columns().flatMap(columns -> columns);
    this.where = where;
    this.names = names;
  }

  Stage stage() {
    return stage;
  }

  Seq<Phrase> items() {
    return items;
  }

  Seq<String> names() {
    return names;
  }

  /** The scope of clauses that see the tables of the FROM clause. */
  PrintScope overTables(PrintScope outer) {
    return outer.taking(from.aliases()).inside(from.columns());
  }

  /** The scope of clauses that see the result so far as table 0. */
  PrintScope overResult(PrintScope outer) {
    return outer.taking(from.aliases()).inside(Vector.of(items));
  }

  SelectText reach(Stage later) {
    stage = later.compareTo(stage) > 0 ? later : stage;
    return this;
  }

  SelectText named(Seq<String> others) {
    names = others;
    first.forEach(block -> block.named(others));
    return this;
  }

  /** A new select list, in which each item reads some columns of the one before. */
  SelectText select(Seq<Phrase> phrases, Seq<Seq<Integer>> reads, Seq<String> others) {
    aggregated =
        aggregated.map(
            before ->
                Vector.range(0, reads.size())
                    .filter(i -> reads.get(i).exists(before::contains))
                    .toSet());
    items = phrases;
    return named(others).reach(Stage.ROWS);
  }

  SelectText filter(Seq<Phrase> conjuncts) {
    if (stage == Stage.GROUPS) {
      having = having.appendAll(conjuncts);
    } else {
      where = where.appendAll(conjuncts);
    }
    return this;
  }

  SelectText group(Seq<Phrase> by, Seq<Phrase> aggregates, Seq<String> others) {
    keys = by.distinct();
    items = by.appendAll(aggregates);
    aggregated =
        Option.when(
            by.isEmpty(),
            Vector.range(0, items.size())
                .filter(i -> items.get(i).level() == Phrase.Level.AGGREGATE)
                .toSet());
    return named(others).reach(Stage.GROUPS);
  }

  SelectText quantify(Quantifier other) {
    quantifier = other;
    return other == Quantifier.DISTINCT ? reach(Stage.DISTINCT) : this;
  }

  SelectText after(String with) {
    prefix = with + "\n";
    return this;
  }

  SelectText followedBy(String clause) {
    suffix += "\n" + clause;
    return this;
  }

  /** Whether it can stand beside UNION without parentheses. */
  boolean isOperand() {
    return prefix.isEmpty() && stage.compareTo(Stage.DISTINCT) <= 0;
  }

  /** A set operation, whose names are those of its first operand. */
  static SelectText combining(SelectText first, String rest) {
    SelectText block = new SelectText(FromClause.NONE, Vector.empty(), first.names);
    block.first = Option.of(first);
    block.items = Vector.tabulate(first.names.size(), i -> Phrase.atom(Integer.toString(i + 1)));
    return block.followedBy(rest).reach(Stage.SET_OPERATION);
  }

  String text(Spelling spelling) {
    if (first.isDefined()) {
      return first.get().text(spelling) + suffix;
    }
    Seq<String> list = items.zipWith(names, (item, name) -> item(item, name, spelling));
    boolean losesGrouping =
        aggregated.exists(Set::isEmpty)
            && (having.isEmpty() || !spelling.has(Form.STANDARD_HAVING));
    return prefix
        + (quantifier == Quantifier.DISTINCT ? "SELECT DISTINCT " : "SELECT ")
        + (list.isEmpty() ? "1" : Lines.joined(list, ",\n"))
        + (from.text().isEmpty() ? "" : "\nFROM " + from.text())
        + conjunction("\nWHERE ", where)
        + (keys.isEmpty() ? "" : "\nGROUP BY " + Phrase.list(keys))
        + conjunction(
            "\nHAVING ",
            losesGrouping ? having.append(new Phrase("COUNT(*) >= 0", Phrase.Level.TEST)) : having)
        + suffix;
  }

  static String conjunction(String keyword, Seq<Phrase> conjuncts) {
    Phrase.Level level = conjuncts.size() == 1 ? Phrase.Level.OR : Phrase.Level.AND;
    return conjuncts.isEmpty()
        ? ""
        : keyword + Lines.joined(conjuncts.map(part -> part.at(level)), "\nAND ");
  }

  private static String item(Phrase item, String name, Spelling spelling) {
    boolean implied =
        name.isEmpty()
            || name.equals(NAMELESS)
            || ((item.level() == Phrase.Level.COLUMN || item.level() == Phrase.Level.LOOSE_COLUMN)
                && item.text().endsWith("." + spelling.name(name)))
            || (item.level() == Phrase.Level.AGGREGATE
                && spelling.has(Form.STATED_TYPES)
                && item.text().startsWith(name.toUpperCase(Locale.ROOT) + "(")
                && name.equals(PrintScope.key(name)));
    return implied ? item.text() : item.text() + " AS " + spelling.name(name);
  }
}
