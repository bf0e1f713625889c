package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.dialect.Spelling.Form;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;

/** Prints the table of one binding. */
record FromClauses(PrintScope scope, Binding binding) implements Table.Visitor<FromClause> {
  static FromClause of(Binding binding, PrintScope scope) {
    return binding.table().accept(new FromClauses(scope, binding));
  }

  /** SELECT * FROM tables WHERE where, with each conjunct that links two tables in an ON. */
  static SelectText rows(Seq<Binding> tables, Condition where, PrintScope scope) {
    Seq<FromClause> each = each(tables, scope);
    Seq<Condition> conjuncts = where.conjuncts();
    Function<Condition, Integer> place =
        conjunct -> {
          Seq<Integer> read = tablesRead(conjunct, tables.size());
          return read.size() < 2 || !Nodes.of(Query.class, conjunct).isEmpty()
              ? 0
              : read.max().get();
        };
    Seq<Condition> left = conjuncts.filter(conjunct -> place.apply(conjunct) == 0);
    FromClause from =
        left.size() == conjuncts.size() && !each.exists(FromClause::isJoin)
            ? each.foldLeft(FromClause.NONE, (sofar, next) -> sofar.join(", ", next))
            : joined(each, conjuncts, place, scope);
    return new SelectText(
        from,
        left.map(scope.taking(from.aliases()).inside(from.columns())::of),
        tables.flatMap(Binding::names));
  }

  /** A block as a table under an alias. */
  static FromClause derived(SelectText block, String wanted, Seq<String> names, PrintScope scope) {
    String alias = scope.fresh(wanted);
    Seq<String> distinct = PrintScope.distinct(names);
    String text = Lines.parenthesised(block.named(distinct).text(scope.spelling()));
    return FromClause.of(
        text + " AS " + scope.spelling().name(alias), alias, scope.columns(alias, distinct));
  }

  /** A table that has a name, under an alias. */
  static FromClause named(String name, String wanted, Seq<String> columns, PrintScope scope) {
    String alias = scope.fresh(wanted);
    Spelling spelling = scope.spelling();
    String text = spelling.name(name) + (alias.equals(name) ? "" : " AS " + spelling.name(alias));
    return FromClause.of(text, alias, scope.columns(alias, columns));
  }

  /** Which of the innermost tables a node reads. */
  static Seq<Integer> tablesRead(Node node, int count) {
    return Nodes.freeAttributes(node).map(Term.Attribute::table).filter(n -> n < count).distinct();
  }

  @Override
  public FromClause stored(Table.Stored stored) {
    Seq<String> columns =
        scope
            .printing()
            .schema()
            .table(stored.name())
            .map(table -> table.binding().names())
            .getOrElse(binding.names());
    return named(stored.name(), binding.alias(), columns, scope);
  }

  /** A star over several tables is an inner join, and needs no subquery. */
  @Override
  public FromClause derived(Table.Derived derived) {
    Query query =
        derived.query() instanceof Query.SelectStar star ? star.expand() : derived.query();
    if (query instanceof Query.Select select
        && select.quantifier() == Quantifier.ALL
        && select.from().size() > 1
        && select.terms().equals(Binding.attributes(select.from()))) {
      Function<Condition, Integer> place =
          conjunct -> tablesRead(conjunct, select.from().size()).append(1).max().get();
      return joined(each(select.from(), scope), select.where().conjuncts(), place, scope).asTable();
    }
    return derived(scope.of(derived.query()), binding.alias(), binding.names(), scope);
  }

  @Override
  public FromClause outerJoin(Table.OuterJoin join) {
    if (join.side() == Table.Side.FULL
        && (!scope.spelling().has(Form.FULL_JOIN)
            || !join.on().conjuncts().exists(FromClauses::equatesSides))) {
      return of(binding.withTable(new Table.Derived(asUnion(join))), scope);
    }
    Seq<FromClause> sides = each(Vector.of(join.left(), join.right()), scope);
    FromClause both = sides.head().join("\n" + join.side() + " JOIN ", sides.last());
    PrintScope inner = scope.taking(both.aliases()).inside(both.columns());
    return both.on(join.on().conjuncts().map(inner::of)).asTable();
  }

  @Override
  public FromClause lateral(Table.Lateral lateral) {
    FromClause left = of(lateral.left(), scope);
    PrintScope inner = scope.taking(left.aliases()).inside(left.columns());
    if (lateral.right().table() instanceof Table.OuterJoin join
        && join.side() == Table.Side.LEFT
        && isUnit(join.left())) {
      FromClause right = subquery(join.right(), inner);
      PrintScope on = inner.taking(right.aliases()).inside(right.columns().prepend(Vector.empty()));
      return left.join("\nLEFT JOIN LATERAL ", right)
          .on(join.on().conjuncts().map(on::of))
          .asTable();
    }
    return left.join("\nCROSS JOIN LATERAL ", subquery(lateral.right(), inner)).asTable();
  }

  /** Whether a table is the one row without columns. */
  private static boolean isUnit(Binding table) {
    return table.table() instanceof Table.Derived derived
        && derived
            .query()
            .equals(
                new Query.Select(Quantifier.ALL, Vector.empty(), Vector.empty(), Condition.TRUE));
  }

  private static FromClause subquery(Binding right, PrintScope inner) {
    Query query =
        right.table() instanceof Table.Derived derived
            ? derived.query()
            : star(right, Condition.TRUE);
    return derived(inner.of(query), right.alias(), right.names(), inner);
  }

  @Override
  public FromClause working(Table.Working working) {
    PrintScope.Rounds rounds = scope.working().get(working.name()).get();
    return named(rounds.name(), binding.alias(), rounds.columns(), scope);
  }

  private static Seq<FromClause> each(Seq<Binding> tables, PrintScope outer) {
    return tables.foldLeft(
        Vector.empty(),
        (done, next) ->
            done.append(of(next, outer.taking(done.flatMap(FromClause::aliases).toSet()))));
  }

  /** Each conjunct goes into the ON of the table at its place, unless that is the first. */
  private static FromClause joined(
      Seq<FromClause> tables,
      Seq<Condition> conjuncts,
      Function<Condition, Integer> place,
      PrintScope outer) {
    PrintScope scope =
        outer
            .taking(tables.flatMap(FromClause::aliases).toSet())
            .inside(tables.flatMap(FromClause::columns));
    Map<Integer, ? extends Seq<Condition>> placed = conjuncts.groupBy(place);
    FromClause from = tables.head();
    for (int i = 1; i < tables.size(); i++) {
      from =
          placed.containsKey(i)
              ? from.join("\nJOIN ", tables.get(i)).on(placed.get(i).get().map(scope::of))
              : from.join("\nCROSS JOIN ", tables.get(i));
    }
    return from;
  }

  /** PostgreSQL runs a FULL JOIN only if it can hash or merge on such a conjunct. */
  private static boolean equatesSides(Condition conjunct) {
    return conjunct instanceof Condition.Holds holds
        && holds.predicate() == Comparison.EQUAL
        && holds.arguments().forAll(FromClauses::survivesFolding)
        && holds
            .arguments()
            .map(term -> tablesRead(term, 2))
            .toSet()
            .equals(HashSet.of(Vector.of(0), Vector.of(1)));
  }

  /** Whether the planner is sure to leave a term's columns in it. */
  private static boolean survivesFolding(Term term) {
    return Nodes.of(Term.class, term)
        .forAll(
            part ->
                part instanceof Term.Attribute
                    || part instanceof Term.Apply
                    || (part instanceof Term.Constant constant && constant.value().isNotNull()));
  }

  /** The LEFT JOIN, and the rows on the right that have no partner. */
  private static Query asUnion(Table.OuterJoin join) {
    Table kept = new Table.OuterJoin(Table.Side.LEFT, join.left(), join.right(), join.on());
    Seq<String> names = join.left().names().appendAll(join.right().names());
    Query partners = star(Substitution.lift(1).binding(join.left(), 0), join.on());
    Seq<Term> padded =
        join.left()
            .types()
            .<Term>map(type -> new Term.Constant(Value.nullOf(type)))
            .appendAll(join.right().attributes(0));
    return new Query.SetOperation(
        SetOperator.UNION,
        Quantifier.ALL,
        star(new Binding(kept, "", names), Condition.TRUE),
        new Query.Select(
            Quantifier.ALL,
            padded.zipWith(names, Item::new),
            Vector.of(join.right()),
            new Condition.Not(new Condition.Exists(partners))));
  }

  static Query star(Binding table, Condition where) {
    return new Query.SelectStar(Quantifier.ALL, Vector.of(table), where);
  }
}
