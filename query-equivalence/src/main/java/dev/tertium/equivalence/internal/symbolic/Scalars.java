package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;
import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;

/**
 * Conditions and terms on unknown rows, clause by clause as in the reference semantics.
 *
 * @param scope a row for each table of Γ, innermost first
 */
record Scalars(Encoding encoding, Formulas f, Logic logic, List<Seq<Cell>> scope)
    implements Condition.Visitor<Test>, Term.Visitor<Cell> {
  /** The encoder for closed queries. */
  static Scalars of(Encoding encoding, Logic logic) {
    return new Scalars(encoding, encoding.formulas, logic, List.empty());
  }

  /** The encoder inside some more tables. */
  Scalars under(Seq<Seq<Cell>> rows) {
    return new Scalars(encoding, f, logic, scope.prependAll(rows));
  }

  Scalars under(Row row) {
    return under(Vector.of(row.cells()));
  }

  Seq<Row> rows(Query query) {
    return encoding.once(query, () -> query.accept(new Relations(this, encoding, f)));
  }

  Seq<Row> rows(Binding binding) {
    return binding.table().accept(new Relations(this, encoding, f));
  }

  Test test(Condition condition) {
    f.step();
    return condition.accept(this);
  }

  Cell cell(Term term) {
    f.step();
    return term.accept(this);
  }

  @Override
  public Test literal(Condition.Literal literal) {
    return certain(literal == Condition.Literal.TRUE ? f.yes : f.no);
  }

  @Override
  public Test isNull(Condition.IsNull test) {
    return signed(test.polarity(), certain(cell(test.term()).isNull()));
  }

  @Override
  public Test holds(Condition.Holds holds) {
    return predicate(holds.predicate(), holds.arguments().map(this::cell));
  }

  @Override
  public Test in(Condition.In in) {
    Seq<Cell> tuple = in.terms().map(this::cell);
    return signed(
        in.polarity(),
        some(
            rows(in.query()),
            row ->
                all(
                    tuple.zipWith(
                        row.cells(), (a, b) -> predicate(Comparison.EQUAL, Vector.of(a, b))))));
  }

  @Override
  public Test exists(Condition.Exists exists) {
    return certain(f.any(rows(exists.query()).map(Row::present)));
  }

  @Override
  public Test and(Condition.And and) {
    return all(Vector.of(test(and.left()), test(and.right())));
  }

  @Override
  public Test or(Condition.Or or) {
    return all(Vector.of(test(or.left()).negated(), test(or.right()).negated())).negated();
  }

  @Override
  public Test not(Condition.Not not) {
    return test(not.operand()).negated();
  }

  @Override
  public Test any(Condition.Any any) {
    return some(rows(any.rows()), row -> under(row).test(any.test()));
  }

  @Override
  public Test isTrue(Condition.IsTrue test) {
    return certain(test(test.operand()).isTrue());
  }

  @Override
  public Test same(Condition.Same same) {
    return certain(encoding.same(cell(same.left()), cell(same.right())));
  }

  @Override
  public Cell attribute(Term.Attribute attribute) {
    return scope.get(attribute.table()).get(attribute.column());
  }

  @Override
  public Cell constant(Term.Constant constant) {
    return encoding.codes.of(constant.value());
  }

  @Override
  public Cell apply(Term.Apply apply) {
    return new Functions(encoding, f).apply(apply, apply.arguments().map(this::cell));
  }

  @Override
  public Cell conditional(Term.Case conditional) {
    return conditional
        .branches()
        .foldRight(
            cell(conditional.otherwise()),
            (branch, rest) ->
                encoding.choose(test(branch.when()).isTrue(), cell(branch.then()), rest));
  }

  @Override
  public Cell coalesce(Term.Coalesce coalesce) {
    return coalesce
        .terms()
        .map(this::cell)
        .reduceRight((first, rest) -> encoding.choose(first.isNull(), rest, first));
  }

  /** With two rows the query fails, so that it does not matter which is taken. */
  @Override
  public Cell scalar(Term.Scalar scalar) {
    Seq<Row> rows = rows(scalar.query());
    encoding.wish(f.compare(f.count(rows.map(Row::present)), Comparison.AT_MOST, f.one));
    return first(rows, scalar.type());
  }

  @Override
  public Cell truthOf(Term.TruthOf truth) {
    Test test = test(truth.condition());
    return new Cell(
        SqlType.BOOLEAN,
        f.not(f.or(test.isTrue(), test.isFalse())),
        f.choose(test.isTrue(), f.one, f.zero));
  }

  /** The first value of the first row that is present, or NULL. */
  Cell first(Seq<Row> rows, SqlType type) {
    return rows.foldRight(
        encoding.codes.of(Value.nullOf(type)),
        (row, rest) -> encoding.choose(row.present(), row.cells().head(), rest));
  }

  private Test predicate(BasePredicate predicate, Seq<Cell> arguments) {
    BoolExpr known = f.not(f.any(arguments.map(Cell::isNull)));
    BoolExpr holds = new Functions(encoding, f).test(predicate, arguments);
    BoolExpr isTrue = f.and(known, holds);
    return logic == Logic.TWO_VALUED
        ? certain(isTrue)
        : new Test(isTrue, f.and(known, f.not(holds)));
  }

  private Test some(Seq<Row> rows, Function<Row, Test> test) {
    return all(rows.map(row -> all(Vector.of(certain(row.present()), test.apply(row))).negated()))
        .negated();
  }

  private Test all(Seq<Test> tests) {
    return new Test(f.all(tests.map(Test::isTrue)), f.any(tests.map(Test::isFalse)));
  }

  private Test certain(BoolExpr formula) {
    return new Test(formula, f.not(formula));
  }

  private static Test signed(Condition.Polarity polarity, Test test) {
    return polarity == Condition.Polarity.POSITIVE ? test : test.negated();
  }
}
