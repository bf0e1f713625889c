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
    implements Condition.Visitor<Judgement>, Term.Visitor<Cell> {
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

  Judgement test(Condition condition) {
    f.step();
    return condition.accept(this);
  }

  Cell cell(Term term) {
    f.step();
    return term.accept(this);
  }

  @Override
  public Judgement literal(Condition.Literal literal) {
    return certain(literal == Condition.Literal.TRUE ? f.yes : f.no);
  }

  @Override
  public Judgement isNull(Condition.IsNull test) {
    return signed(test.polarity(), certain(cell(test.term()).isNull()));
  }

  @Override
  public Judgement holds(Condition.Holds holds) {
    return predicate(holds.predicate(), holds.arguments().map(this::cell));
  }

  @Override
  public Judgement in(Condition.In in) {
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
  public Judgement exists(Condition.Exists exists) {
    return certain(f.any(rows(exists.query()).map(Row::present)));
  }

  @Override
  public Judgement and(Condition.And and) {
    return all(Vector.of(test(and.left()), test(and.right())));
  }

  @Override
  public Judgement or(Condition.Or or) {
    return all(Vector.of(test(or.left()).negated(), test(or.right()).negated())).negated();
  }

  @Override
  public Judgement not(Condition.Not not) {
    return test(not.operand()).negated();
  }

  @Override
  public Judgement any(Condition.Any any) {
    return some(rows(any.rows()), row -> under(row).test(any.test()));
  }

  @Override
  public Judgement isTrue(Condition.IsTrue test) {
    return certain(test(test.operand()).isTrue());
  }

  @Override
  public Judgement same(Condition.Same same) {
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
    Judgement test = test(truth.condition());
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

  private Judgement predicate(BasePredicate predicate, Seq<Cell> arguments) {
    BoolExpr known = f.not(f.any(arguments.map(Cell::isNull)));
    BoolExpr holds = new Functions(encoding, f).test(predicate, arguments);
    BoolExpr isTrue = f.and(known, holds);
    return logic == Logic.TWO_VALUED
        ? certain(isTrue)
        : new Judgement(isTrue, f.and(known, f.not(holds)));
  }

  private Judgement some(Seq<Row> rows, Function<Row, Judgement> test) {
    return all(rows.map(row -> all(Vector.of(certain(row.present()), test.apply(row))).negated()))
        .negated();
  }

  private Judgement all(Seq<Judgement> tests) {
    return new Judgement(f.all(tests.map(Judgement::isTrue)), f.any(tests.map(Judgement::isFalse)));
  }

  private Judgement certain(BoolExpr formula) {
    return new Judgement(formula, f.not(formula));
  }

  private static Judgement signed(Condition.Polarity polarity, Judgement test) {
    return polarity == Condition.Polarity.POSITIVE ? test : test.negated();
  }
}
