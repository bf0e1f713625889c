package dev.tertium.rules.internal.language;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * What a rule says: two queries, or two terms, are equal in each instance that meets the side
 * conditions. A condition comes as a {@link Term.TruthOf}.
 *
 * @param kinds the kind that each of the rule's kind variables has here
 */
public record Equation(
    Seq<TableVariable> tables,
    Seq<Symbol> symbols,
    Seq<SideCondition> conditions,
    Node from,
    Node to,
    Map<String, String> kinds) {

  /** The table of this name. */
  public TableVariable table(String name) {
    return tables.find(table -> table.name().equals(name)).get();
  }

  /** The side conditions of one kind. */
  public <C extends SideCondition> Seq<C> conditions(Class<C> kind) {
    return conditions.filter(kind::isInstance).map(kind::cast);
  }

  /** The same under more side conditions. */
  public Equation assuming(Seq<SideCondition> more) {
    return under(conditions.appendAll(more).distinct());
  }

  /** The same under other side conditions. */
  public Equation under(Seq<SideCondition> others) {
    return new Equation(tables, symbols, others, from, to, kinds);
  }

  /** The same without a side condition. A key takes the references to it along. */
  public Equation without(SideCondition dropped) {
    Seq<SideCondition> kept =
        conditions
            .remove(dropped)
            .filter(
                it ->
                    !(it instanceof SideCondition.References reference
                        && reference.parent().equals(dropped)));
    return under(kept);
  }

  /** Whether a table stands behind one that was declared with parameters. */
  public boolean hasParameters(TableVariable table) {
    return symbols.exists(it -> ParameterisedTable.filters(it, table));
  }

  /**
   * Whether a side condition could be written of a symbol, which is not so of such a table's
   * filter.
   */
  public boolean declares(Symbol symbol) {
    return !tables.exists(it -> ParameterisedTable.filters(symbol, it));
  }

  /** Both sides. */
  public Seq<Node> sides() {
    return Vector.of(from, to);
  }
}
