package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Spelling.Form;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.print.Phrase.Level;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Prints conditions, in forms that have the same meaning in both logics. */
record ConditionPhrases(PrintScope scope) implements Condition.Visitor<Phrase> {
  @Override
  public Phrase literal(Condition.Literal literal) {
    return Phrase.atom(literal.name());
  }

  @Override
  public Phrase isNull(Condition.IsNull test) {
    return test(scope.of(test.term()), "IS " + negation(test.polarity()) + "NULL");
  }

  @Override
  public Phrase holds(Condition.Holds holds) {
    BasePredicate predicate = holds.predicate();
    if (predicate instanceof Comparison comparison) {
      return infix(holds.arguments(), comparison.symbol());
    }
    if (predicate == StandardPredicate.LIKE) {
      // MySQL takes no sum for a pattern.
      Seq<Phrase> both = holds.arguments().map(scope::of);
      Phrase like =
          test(
              both.head(),
              "LIKE "
                  + both.last()
                      .at(both.last().level() == Level.SUM ? Level.ATOM : Level.CONCATENATION));
      boolean mayEscape =
          Macros.valueOf(holds.arguments().last()).forAll(it -> it.toString().contains("\\"));
      return !scope.spelling().has(Form.BACKSLASH_IN_LIKE) && mayEscape
          ? new Phrase(like.text() + " ESCAPE '\\'", Level.TEST)
          : like;
    }
    return predicate == StandardPredicate.BOOLEAN
        ? scope.of(holds.arguments().head())
        : Phrase.call(scope.spelling().name(predicate.name()), holds.arguments().map(scope::of));
  }

  @Override
  public Phrase in(Condition.In in) {
    Seq<Phrase> terms = in.terms().map(scope::of);
    Phrase row =
        terms.size() == 1
            ? terms.head()
            : terms.isEmpty() ? Phrase.atom("1") : Phrase.call("", terms);
    return test(row, negation(in.polarity()) + "IN " + scope.subquery(in.query()));
  }

  /** The items of a plain SELECT make no difference here, and are left out. */
  @Override
  public Phrase exists(Condition.Exists exists) {
    Query query =
        exists.query() instanceof Query.SelectStar star
            ? new Query.Select(Quantifier.ALL, Vector.empty(), star.from(), star.where())
            : exists.query();
    return Phrase.atom("EXISTS " + scope.subquery(query));
  }

  @Override
  public Phrase and(Condition.And and) {
    return chain(and.conjuncts(), Level.AND, Condition.TRUE);
  }

  @Override
  public Phrase or(Condition.Or or) {
    return inList(or, "IN").getOrElse(() -> chain(or.disjuncts(), Level.OR, Condition.FALSE));
  }

  /** Equalities between one term and some constants are a list. */
  private Option<Phrase> inList(Condition or, String keyword) {
    Seq<Condition> parts = or.disjuncts();
    Seq<Seq<Term>> pairs =
        parts.flatMap(
            part ->
                part instanceof Condition.Holds holds && holds.predicate() == Comparison.EQUAL
                    ? Option.of(holds.arguments())
                    : Option.none());
    if (pairs.size() < 2
        || pairs.size() < parts.size()
        || !pairs.forAll(
            pair ->
                pair.head().equals(pairs.head().head())
                    && Macros.valueOf(pair.last()).isDefined()
                    && (pair.last() instanceof Term.Constant
                        || pair.last().type() == SqlType.TEXT))) {
      return Option.none();
    }
    Seq<Phrase> all =
        new TermPhrases(scope).alike(pairs.map(Seq::last).prepend(pairs.head().head()));
    return Option.of(test(all.head(), keyword + " (" + Phrase.list(all.tail()) + ")"));
  }

  @Override
  public Phrase not(Condition.Not not) {
    Condition operand = not.operand();
    if (operand instanceof Condition.Same same && scope.spelling().has(Form.IS_DISTINCT_FROM)) {
      return infix(Vector.of(same.left(), same.right()), "IS DISTINCT FROM");
    }
    if (operand instanceof Condition.IsTrue test) {
      return test(scope.of(test.operand()), "IS NOT TRUE");
    }
    if (operand instanceof Condition.Any any && any.test() instanceof Condition.Not test) {
      return quantified(any.rows(), test.operand(), "ALL");
    }
    return inList(operand, "NOT IN")
        .getOrElse(() -> new Phrase("NOT " + scope.of(operand).at(Level.SIGNED), Level.NOT));
  }

  @Override
  public Phrase any(Condition.Any any) {
    return quantified(any.rows(), any.test(), "ANY");
  }

  @Override
  public Phrase isTrue(Condition.IsTrue test) {
    return test(scope.of(test.operand()), "IS TRUE");
  }

  @Override
  public Phrase same(Condition.Same same) {
    return infix(
        Vector.of(same.left(), same.right()),
        scope.spelling().has(Form.IS_DISTINCT_FROM) ? "IS NOT DISTINCT FROM" : "<=>");
  }

  /** The test of an ANY or ALL, if it compares a term from outside with one on the row. */
  static Option<Condition.Holds> comparison(Condition test) {
    return test instanceof Condition.Holds holds
            && holds.predicate() instanceof Comparison
            && FromClauses.tablesRead(holds.arguments().head(), 1).isEmpty()
            && Nodes.freeAttributes(holds.arguments().last()).forAll(free -> free.table() == 0)
        ? Option.of(holds)
        : Option.none();
  }

  /** Any other test is written TRUE = ANY (SELECT test FROM rows). */
  private Phrase quantified(Binding rows, Condition test, String quantifier) {
    Condition.Holds holds =
        comparison(test)
            .getOrElse(
                () ->
                    new Condition.Holds(
                        Comparison.EQUAL,
                        Vector.of(new Term.Constant(Value.TRUE), new Term.TruthOf(test))));
    Term right = holds.arguments().last();
    Query query =
        rows.table() instanceof Table.Derived derived && rows.attributes(0).equals(Vector.of(right))
            ? derived.query()
            : new Query.Select(
                Quantifier.ALL, Vector.of(new Item(right, "")), Vector.of(rows), Condition.TRUE);
    return test(
        scope.of(Substitution.lift(-1).term(holds.arguments().head(), 0)),
        ((Comparison) holds.predicate()).symbol() + " " + quantifier + " " + scope.subquery(query));
  }

  private Phrase chain(Seq<Condition> parts, Level connective, Condition unit) {
    if (parts.size() < 2) {
      return scope.of(parts.getOrElse(unit));
    }
    // An AND within an OR needs no parentheses, but people put them there.
    Seq<String> texts = parts.map(part -> scope.of(part).at(Level.NOT));
    return new Phrase(Lines.joined(texts, "\n" + connective + " "), connective);
  }

  private Phrase infix(Seq<Term> operands, String operator) {
    Seq<Phrase> both = new TermPhrases(scope).alike(operands);
    return test(both.head(), operator + " " + both.last().tested());
  }

  private static Phrase test(Phrase subject, String rest) {
    return new Phrase(subject.tested() + " " + rest, Level.TEST);
  }

  private static String negation(Condition.Polarity polarity) {
    return polarity == Condition.Polarity.NEGATED ? "NOT " : "";
  }
}
