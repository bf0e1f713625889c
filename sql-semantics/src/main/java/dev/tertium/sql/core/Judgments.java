package dev.tertium.sql.core;

import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;

/**
 * The rules of {@link WellFormed} for queries and tables. Each gives the premises that fail.
 *
 * @param working the types of the enclosing recursions
 */
record Judgments(Schema schema, Seq<Binding> context, Map<String, Seq<SqlType>> working)
    implements Query.Visitor<Seq<String>>, Table.Visitor<Seq<String>> {

  Seq<String> faults(Node node) {
    if (node instanceof Term term) {
      return term.accept(new ScalarJudgments(this));
    }
    if (node instanceof Condition condition) {
      return condition.accept(new ScalarJudgments(this));
    }
    return node instanceof Table table ? table.accept(this) : ((Query) node).accept(this);
  }

  Seq<String> faults(Seq<? extends Node> nodes) {
    return nodes.flatMap(this::faults);
  }

  /** The paper's j_inquery: under EXISTS a star is not expanded. */
  Seq<String> existential(Query query) {
    return query instanceof Query.SelectStar star
        ? scoped(star.from(), inner -> inner.faults(star.where()))
        : faults(query);
  }

  /** The faults of some tables in Γ, or if they have none, those found in (tables, Γ). */
  Seq<String> scoped(Seq<Binding> tables, Function<Judgments, Seq<String>> body) {
    return tables
        .flatMap(this::binding)
        .orElse(() -> body.apply(new Judgments(schema, tables.appendAll(context), working)));
  }

  static Seq<String> require(boolean premise, String fault) {
    return premise ? Vector.empty() : Vector.of(fault);
  }

  /** UNKNOWN agrees with every type. */
  static Seq<String> agree(String construct, Seq<SqlType> a, Seq<SqlType> b) {
    boolean agree =
        a.corresponds(b, (x, y) -> x == y || x == SqlType.UNKNOWN || y == SqlType.UNKNOWN);
    return agree
        ? Vector.empty()
        : Vector.of(
            "%s needs the types (%s), not (%s)"
                .formatted(construct, a.mkString(", "), b.mkString(", ")));
  }

  @Override
  public Seq<String> select(Query.Select select) {
    return scoped(
        select.from(),
        inner -> inner.faults(select.terms()).appendAll(inner.faults(select.where())));
  }

  @Override
  public Seq<String> selectStar(Query.SelectStar star) {
    return select(star.expand());
  }

  @Override
  public Seq<String> setOperation(Query.SetOperation operation) {
    return faults(Vector.of(operation.left(), operation.right()))
        .orElse(
            () ->
                agree(
                    operation.operator().name(),
                    operation.left().types(),
                    operation.right().types()));
  }

  @Override
  public Seq<String> values(Query.Values values) {
    return require(!values.rows().isEmpty(), "VALUES needs a row")
        .orElse(() -> values.rows().flatMap(this::faults))
        .orElse(
            () ->
                require(
                    values.arity() == values.types().size(), "VALUES needs a name for each column"))
        .orElse(
            () ->
                values.rows().flatMap(row -> agree("VALUES", values.types(), row.map(Term::type))));
  }

  @Override
  public Seq<String> group(Query.Group group) {
    return scoped(
        group.from(),
        inner ->
            inner
                .faults(group.where())
                .appendAll(inner.faults(group.keys()))
                .appendAll(group.aggregates().flatMap(new AnalyticJudgments(inner)::aggregate)));
  }

  @Override
  public Seq<String> window(Query.Window window) {
    return scoped(
        Vector.of(window.input()),
        inner -> window.calls().flatMap(new AnalyticJudgments(inner)::call));
  }

  @Override
  public Seq<String> sort(Query.Sort sort) {
    Binding input = sort.input();
    // The keys of ORDER BY may name a column by its position, whatever it is called.
    Binding numbered =
        new Binding(input.table(), input.alias(), Binding.numbered("c", input.arity()));
    return scoped(Vector.of(numbered), inner -> inner.faults(sort.keys().map(SortKey::term)))
        .appendAll(
            require(
                sort.offset() >= 0 && sort.limit().forAll(rows -> rows >= 0),
                "OFFSET and LIMIT cannot be negative"))
        .appendAll(
            require(
                sort.arity() >= 0 && sort.arity() <= sort.input().arity(),
                "a sort can keep only columns of its input"));
  }

  @Override
  public Seq<String> recursion(Query.Recursion recursion) {
    return faults(recursion.seed())
        .orElse(
            () ->
                new Judgments(schema, context, working.put(recursion.name(), recursion.types()))
                    .faults(recursion.step()))
        .orElse(
            () -> agree("the step of a recursion", recursion.types(), recursion.step().types()));
  }

  @Override
  public Seq<String> stored(Table.Stored stored) {
    return schema
        .table(stored.name())
        .map(table -> agree("table " + stored.name(), table.binding().types(), stored.types()))
        .getOrElse(() -> Vector.of("there is no table " + stored.name()));
  }

  @Override
  public Seq<String> derived(Table.Derived derived) {
    return faults(derived.query());
  }

  @Override
  public Seq<String> outerJoin(Table.OuterJoin join) {
    return scoped(Vector.of(join.left(), join.right()), inner -> inner.faults(join.on()));
  }

  @Override
  public Seq<String> lateral(Table.Lateral lateral) {
    return scoped(Vector.of(lateral.left()), inner -> inner.binding(lateral.right()));
  }

  @Override
  public Seq<String> working(Table.Working table) {
    return working
        .get(table.name())
        .map(types -> agree("working " + table.name(), types, table.types()))
        .getOrElse(() -> Vector.of("there is no enclosing recursion " + table.name()));
  }

  private Seq<String> binding(Binding binding) {
    return faults(binding.table())
        .orElse(
            () ->
                require(
                    binding.arity() == binding.types().size(),
                    binding.alias() + " needs a name for each column"));
  }
}
