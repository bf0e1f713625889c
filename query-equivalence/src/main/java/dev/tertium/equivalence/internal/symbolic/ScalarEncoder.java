package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;
import dev.tertium.equivalence.internal.solver.Z3Terms;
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
record ScalarEncoder(
    SearchEncoding encoding, Z3Terms f, Logic logic, List<Seq<SymbolicValue>> scope)
    implements Condition.Visitor<SymbolicTruth>, Term.Visitor<SymbolicValue> {
  /** The encoder for closed queries. */
  static ScalarEncoder of(SearchEncoding encoding, Logic logic) {
    return new ScalarEncoder(encoding, encoding.formulas, logic, List.empty());
  }

  /** The encoder inside some more tables. */
  ScalarEncoder under(Seq<Seq<SymbolicValue>> rows) {
    return new ScalarEncoder(encoding, f, logic, scope.prependAll(rows));
  }

  ScalarEncoder under(SymbolicRow row) {
    return under(Vector.of(row.cells()));
  }

  Seq<SymbolicRow> rows(Query query) {
    return encoding.once(query, () -> query.accept(new RelationEncoder(this, encoding, f)));
  }

  Seq<SymbolicRow> rows(Binding binding) {
    return binding.table().accept(new RelationEncoder(this, encoding, f));
  }

  SymbolicTruth test(Condition condition) {
    f.step();
    return condition.accept(this);
  }

  SymbolicValue cell(Term term) {
    f.step();
    return term.accept(this);
  }

  @Override
  public SymbolicTruth literal(Condition.Literal literal) {
    return certain(literal == Condition.Literal.TRUE ? f.yes : f.no);
  }

  @Override
  public SymbolicTruth isNull(Condition.IsNull test) {
    return signed(test.polarity(), certain(cell(test.term()).isNull()));
  }

  @Override
  public SymbolicTruth holds(Condition.Holds holds) {
    return predicate(holds.predicate(), holds.arguments().map(this::cell));
  }

  @Override
  public SymbolicTruth in(Condition.In in) {
    Seq<SymbolicValue> tuple = in.terms().map(this::cell);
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
  public SymbolicTruth exists(Condition.Exists exists) {
    return certain(f.any(rows(exists.query()).map(SymbolicRow::present)));
  }

  @Override
  public SymbolicTruth and(Condition.And and) {
    return all(Vector.of(test(and.left()), test(and.right())));
  }

  @Override
  public SymbolicTruth or(Condition.Or or) {
    return all(Vector.of(test(or.left()).negated(), test(or.right()).negated())).negated();
  }

  @Override
  public SymbolicTruth not(Condition.Not not) {
    return test(not.operand()).negated();
  }

  @Override
  public SymbolicTruth any(Condition.Any any) {
    return some(rows(any.rows()), row -> under(row).test(any.test()));
  }

  @Override
  public SymbolicTruth isTrue(Condition.IsTrue test) {
    return certain(test(test.operand()).isTrue());
  }

  @Override
  public SymbolicTruth same(Condition.Same same) {
    return certain(encoding.same(cell(same.left()), cell(same.right())));
  }

  @Override
  public SymbolicValue attribute(Term.Attribute attribute) {
    return scope.get(attribute.table()).get(attribute.column());
  }

  @Override
  public SymbolicValue constant(Term.Constant constant) {
    return encoding.codes.of(constant.value());
  }

  @Override
  public SymbolicValue apply(Term.Apply apply) {
    return new CallEncoder(encoding, f).apply(apply, apply.arguments().map(this::cell));
  }

  @Override
  public SymbolicValue conditional(Term.Case conditional) {
    return conditional
        .branches()
        .foldRight(
            cell(conditional.otherwise()),
            (branch, rest) ->
                encoding.choose(test(branch.when()).isTrue(), cell(branch.then()), rest));
  }

  @Override
  public SymbolicValue coalesce(Term.Coalesce coalesce) {
    return coalesce
        .terms()
        .map(this::cell)
        .reduceRight((first, rest) -> encoding.choose(first.isNull(), rest, first));
  }

  /** With two rows the query fails, so that it does not matter which is taken. */
  @Override
  public SymbolicValue scalar(Term.Scalar scalar) {
    Seq<SymbolicRow> rows = rows(scalar.query());
    encoding.prefer(f.compare(f.count(rows.map(SymbolicRow::present)), Comparison.AT_MOST, f.one));
    return first(rows, scalar.type());
  }

  @Override
  public SymbolicValue truthOf(Term.TruthOf truth) {
    SymbolicTruth test = test(truth.condition());
    return new SymbolicValue(
        SqlType.BOOLEAN,
        f.not(f.or(test.isTrue(), test.isFalse())),
        f.choose(test.isTrue(), f.one, f.zero));
  }

  /** The first value of the first row that is present, or NULL. */
  SymbolicValue first(Seq<SymbolicRow> rows, SqlType type) {
    return rows.foldRight(
        encoding.codes.of(Value.nullOf(type)),
        (row, rest) -> encoding.choose(row.present(), row.cells().head(), rest));
  }

  private SymbolicTruth predicate(BasePredicate predicate, Seq<SymbolicValue> arguments) {
    BoolExpr known = f.not(f.any(arguments.map(SymbolicValue::isNull)));
    BoolExpr holds = new CallEncoder(encoding, f).test(predicate, arguments);
    BoolExpr isTrue = f.and(known, holds);
    return logic == Logic.TWO_VALUED
        ? certain(isTrue)
        : new SymbolicTruth(isTrue, f.and(known, f.not(holds)));
  }

  private SymbolicTruth some(Seq<SymbolicRow> rows, Function<SymbolicRow, SymbolicTruth> test) {
    return all(rows.map(row -> all(Vector.of(certain(row.present()), test.apply(row))).negated()))
        .negated();
  }

  private SymbolicTruth all(Seq<SymbolicTruth> tests) {
    return new SymbolicTruth(
        f.all(tests.map(SymbolicTruth::isTrue)), f.any(tests.map(SymbolicTruth::isFalse)));
  }

  private SymbolicTruth certain(BoolExpr formula) {
    return new SymbolicTruth(formula, f.not(formula));
  }

  private static SymbolicTruth signed(Condition.Polarity polarity, SymbolicTruth test) {
    return polarity == Condition.Polarity.POSITIVE ? test : test.negated();
  }
}
