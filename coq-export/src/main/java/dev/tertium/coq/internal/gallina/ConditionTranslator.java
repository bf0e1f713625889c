package dev.tertium.coq.internal.gallina;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.logic.Logic;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Conditions as terms of the type {@code condition}. */
record ConditionTranslator(Translator translator, Logic logic)
    implements Condition.Visitor<Gallina> {
  @Override
  public Gallina literal(Condition.Literal literal) {
    return Gallina.atom(literal.name());
  }

  @Override
  public Gallina isNull(Condition.IsNull test) {
    return signed(
        test.polarity(), Gallina.infix(translator.term(test.term()), "IS", Gallina.atom("NULL")));
  }

  @Override
  public Gallina holds(Condition.Holds holds) {
    Seq<Term> arguments = holds.arguments();
    if (holds.predicate() instanceof Comparison comparison) {
      return inLogic(
          Gallina.infix(
              translator.term(arguments.head()),
              comparison.symbol(),
              translator.term(arguments.last())));
    }
    Term tested = Option.<Term>narrow(PredicateFunction.callIn(holds)).getOrElse(arguments::head);
    return inLogic(Gallina.applied("Holds", translator.term(tested)));
  }

  @Override
  public Gallina in(Condition.In in) {
    return signed(
        in.polarity(),
        inLogic(Gallina.infix(translator.terms(in.terms()), "IN", translator.query(in.query()))));
  }

  @Override
  public Gallina exists(Condition.Exists exists) {
    return Gallina.applied("EXISTS", translator.query(exists.query()));
  }

  @Override
  public Gallina and(Condition.And and) {
    return Gallina.infix(
        translator.condition(and.left()), "AND", translator.condition(and.right()));
  }

  @Override
  public Gallina or(Condition.Or or) {
    return Gallina.infix(translator.condition(or.left()), "OR", translator.condition(or.right()));
  }

  @Override
  public Gallina not(Condition.Not not) {
    return signed(Condition.Polarity.NEGATED, translator.condition(not.operand()));
  }

  @Override
  public Gallina any(Condition.Any any) {
    return Gallina.applied(
        "Any",
        translator.table(any.rows()),
        translator.overRows(Vector.of(any.rows()), inner -> inner.condition(any.test())));
  }

  @Override
  public Gallina isTrue(Condition.IsTrue test) {
    return Gallina.applied("IsTrue", translator.condition(test.operand()));
  }

  @Override
  public Gallina same(Condition.Same same) {
    return Gallina.infix(translator.term(same.left()), "IS", translator.term(same.right()));
  }

  /** In two-valued logic, what would be unknown is false. */
  private Gallina inLogic(Gallina condition) {
    return logic == Logic.TWO_VALUED ? Gallina.applied("IsTrue", condition) : condition;
  }

  private static Gallina signed(Condition.Polarity polarity, Gallina condition) {
    return polarity == Condition.Polarity.POSITIVE ? condition : Gallina.applied("NOT", condition);
  }
}
