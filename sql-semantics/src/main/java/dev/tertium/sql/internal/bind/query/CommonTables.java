package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CommonTableContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.InQueryContext;
import dev.tertium.sql.internal.parse.SqlParser.NamedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryTermContext;
import dev.tertium.sql.internal.parse.SqlParser.SetOperatorContext;
import dev.tertium.sql.internal.parse.SqlParser.WithContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Binds a WITH clause. Each use of a common table is its definition, written out. */
record CommonTables(Binder binder) {
  NameScope define(@Nullable WithContext with, NameScope outer) {
    if (with == null) {
      return outer;
    }
    if (with.commonTable().size() > Limit.QUERIES.most()) {
      throw Rejection.beyond(Limit.QUERIES).at(with);
    }
    NameScope scope = outer;
    for (CommonTableContext table : with.commonTable()) {
      BoundQuery query = bind(with, table, scope);
      checkNames(with, table, query);
      scope = scope.with(named(table, new Table.Derived(query.query()), query, scope));
    }
    return scope;
  }

  private BoundQuery bind(WithContext with, CommonTableContext table, NameScope scope) {
    boolean mayRecur = with.RECURSIVE() != null || binder.follows(Convention.IMPLICIT_RECURSION);
    if (mayRecur) {
      requireInOrder(with, table);
    }
    boolean isLate = binder.follows(Convention.COMMON_TABLES_BIND_LATE);
    try {
      BoundQuery query =
          mayRecur
              ? recursive(table, scope, binder.coercions::settled)
              : new QueryBinder(binder, scope).query(table.query());
      if (isLate
          && scope.outer().isDefined()
          && !OpenTables.readBy(query.query()).isEmpty()
          && !isReadInPlace(with, table)) {
        throw Rejection.unsupported(
            "a common table that reads an outer column, and is read by a subquery");
      }
      return query;
    } catch (Rejection rejection) {
      throw (isLate && !isReadInPlace(with, table) ? rejection.doubted() : rejection).at(table);
    }
  }

  /** Whether it is read, and only where no further columns are in sight. */
  private boolean isReadInPlace(WithContext with, CommonTableContext table) {
    int depth = Parsing.above(ExpressionContext.class, with).size();
    Seq<QualifiedNameContext> uses = uses(with.getParent(), table);
    return !uses.isEmpty()
        && uses.forAll(it -> Parsing.above(ExpressionContext.class, it).size() == depth);
  }

  /** Where one may read itself, it may read a later one too. */
  private void requireInOrder(WithContext with, CommonTableContext table) {
    if (Vector.ofAll(with.commonTable())
        .dropUntil(table::equals)
        .tail()
        .exists(later -> reads(table, later))) {
      throw Rejection.unsupported("a common table that reads a later one")
          .hinting("define that first")
          .at(table.name());
    }
  }

  private boolean reads(ParserRuleContext part, CommonTableContext table) {
    return !uses(part, table).isEmpty();
  }

  private Seq<QualifiedNameContext> uses(ParserRuleContext part, CommonTableContext table) {
    return Parsing.below(QualifiedNameContext.class, part)
        .filter(
            it ->
                it.getParent() instanceof NamedTableContext
                    || it.getParent() instanceof QueryTermContext
                    || it.getParent() instanceof InQueryContext)
        .filter(
            it ->
                it.anyName().isEmpty()
                    && binder.names.same(binder.names.last(it), binder.names.of(table.name())));
  }

  /** Under RECURSIVE a common table hides a stored one of its name. */
  private void checkNames(WithContext with, CommonTableContext table, BoundQuery query) {
    Seq<String> rest =
        Vector.ofAll(with.commonTable())
            .dropUntil(table::equals)
            .map(it -> binder.names.of(it.name()));
    if (rest.tail().exists(name -> binder.names.same(name, rest.head()))) {
      throw Rejection.invalid("two common tables are called \"" + rest.head() + "\"")
          .at(table.name());
    }
    if (with.RECURSIVE() != null
        && Nodes.of(Table.Stored.class, query.query())
            .exists(stored -> binder.names.same(rest.head(), stored.name()))) {
      throw Rejection.unsupported("a recursive WITH that hides a table which it reads")
          .at(table.name());
    }
  }

  /**
   * The last operand of the outermost UNION is the step, if it reads the table. Its columns are
   * converted to the types that {@code start} leaves the others with.
   */
  private BoundQuery recursive(
      CommonTableContext table, NameScope outer, UnaryOperator<Typed> start) {
    QueryContext query = QueryBinder.core(table.query());
    Seq<SetOperatorContext> operators = Vector.ofAll(query.setOperator());
    if (!operators.lastOption().exists(last -> last.UNION() != null)) {
      return new QueryBinder(binder, outer).query(query);
    }
    NameScope scope = define(query.with(), outer);
    Seq<QueryTermContext> terms = Vector.ofAll(query.queryTerm());
    if (terms.init().exists(term -> reads(term, table))) {
      throw Rejection.unsupported("a recursion with several steps, or with its step first");
    }
    BoundQuery seed =
        new QueryBinder(binder, scope)
            .chain(terms.init(), operators.init())
            .mapColumns(binder.freshId(), start);
    String name = binder.names.of(table.name());
    // A common table around this one may read an outer recursion of the same name.
    boolean shadows = outer.commonTables().exists(other -> other.name().equals(name));
    Table.Working working =
        new Table.Working(shadows ? name + binder.freshId() : name, seed.query().types());
    BoundQuery step =
        new QueryBinder(binder, scope.with(named(table, working, seed, scope)))
            .chain(terms.takeRight(1), Vector.empty());
    if (!Nodes.of(Table.Working.class, step.query()).contains(working)) {
      return new QueryBinder(binder, outer).query(query);
    }
    Quantifier quantifier = QueryBinder.quantifier(operators.last());
    if (query.orderBy() != null || !query.limit().isEmpty()) {
      throw Rejection.unsupported("ORDER BY or LIMIT on a recursive UNION");
    }
    if (quantifier == Quantifier.ALL
        && binder.follows(Convention.RECURSES_ROW_BY_ROW)
        && Option.of(terms.last().select()).exists(SelectBinder::isDistinct)) {
      throw Rejection.unsupported("DISTINCT in the step of a recursion");
    }
    if (quantifier == Quantifier.DISTINCT && new Duplicates(binder).hasSpellings(seed)) {
      throw Rejection.unsupported(
          "a recursive UNION of values that can be equal without being the same");
    }
    Comparisons.requireSameLength(seed.shapes().size(), step.shapes().size());
    if (binder.follows(Convention.DYNAMIC_TYPING)
        && seed.shapes()
            .zip(step.shapes())
            .exists(it -> it._1.type() != SqlType.UNKNOWN && it._1.type() != it._2.type())) {
      // In SQLite each round's values keep their own types.
      return recursive(
          table, outer, column -> binder.coercions.to(start.apply(column), SqlType.UNKNOWN));
    }
    int id = binder.freshId();
    Seq<Typed> converted = step.columns(id).zipWith(seed.shapes(), this::inTypeOfSeed);
    return new BoundQuery(
        new Query.Recursion(
            working.name(), quantifier, seed.query(), step.withColumns(id, converted).query()),
        seed.shapes().map(CommonTables::unbounded));
  }

  /** MySQL keeps the rounds in a table that has the types of the first. */
  private Typed inTypeOfSeed(Typed column, Shape seed) {
    if (seed.domain().standIn().isDefined()
        && column.shape().domain().standIn().equals(seed.domain().standIn())) {
      return column;
    }
    seed.require(StandIn.Likeness.ORDER, "a recursion over");
    Typed converted = binder.coercions.to(column, seed.type());
    return binder.follows(Convention.RECURSION_STORES_AS_SEED)
        ? binder.casts.assigned(converted, seed.domain())
        : converted;
  }

  /** Later rounds may hold longer texts and more places than the first. */
  private static Shape unbounded(Shape shape) {
    return shape.type() == SqlType.INTEGER || shape.isPadded() || shape.isSingle()
        ? shape
        : Shape.of(shape.domain().withSize(Option.none()).withScale(Option.none()));
  }

  private NameScope.CommonTable named(
      CommonTableContext node, Table table, BoundQuery like, NameScope scope) {
    Seq<String> names =
        new FromBinder(binder, scope).renamed(like.query().names(), node.nameList());
    Seq<Shape> shapes =
        table instanceof Table.Working ? like.shapes().map(CommonTables::unbounded) : like.shapes();
    return new NameScope.CommonTable(binder.names.of(node.name()), table, names, shapes);
  }
}
