package dev.tertium.rules.internal.kernel;

import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Puts the meanings of an instance into the terms and conditions of a pattern.
 *
 * <p>A rule is proved with integers for its untyped values and its lists. The proof carries over to
 * values that are only compared with their like, since the finitely many of one run map into the
 * integers in order; and to lists that are only passed on and tested for identity, with the list of
 * NULLs mapped to NULL. The checks here refuse every other use.
 */
final class ScalarInstantiation extends Rewriter {
  private final Instantiation tables;

  ScalarInstantiation(Instantiation tables) {
    this.tables = tables;
  }

  /** What a term stands for, where a list may stand. */
  Seq<Term> terms(Term pattern) {
    if (pattern instanceof Term.Attribute column) {
      return tables.columns().get(column.table()).get(column.column());
    }
    if (!(pattern instanceof Term.Apply call && call.function() instanceof Symbol symbol)) {
      return Vector.of(compound(pattern));
    }
    InvalidStep.unless(
        symbol.role() != Role.ORDERING, symbol.label() + " can stand only after ORDER BY");
    Meaning.Terms meaning = tables.instance().get(symbol.label(), Meaning.Terms.class);
    InvalidStep.unless(
        symbol.result().admits(meaning.body()), symbol.label() + " is not as declared");
    return passing(call, meaning.parameters()).terms(meaning.body(), 0);
  }

  Term term(Term pattern) {
    Seq<Term> terms = terms(pattern);
    InvalidStep.unless(terms.size() == 1, "a list stands where one value is needed");
    return terms.head();
  }

  @Override
  public Term term(Term pattern, int depth) {
    return term(pattern);
  }

  Condition condition(Condition pattern) {
    return condition(pattern, 0);
  }

  @Override
  public Condition condition(Condition pattern, int depth) {
    if (pattern instanceof Condition.And) {
      return Condition.all(pattern.conjuncts().flatMap(it -> condition(it).conjuncts()));
    }
    if (pattern instanceof Condition.Or) {
      return Condition.any(pattern.disjuncts().flatMap(it -> condition(it).disjuncts()));
    }
    if (pattern instanceof Condition.Holds holds) {
      return holds.predicate() instanceof Comparison
          ? new Condition.Holds(holds.predicate(), alike(holds.arguments()))
          : holds.predicate() == StandardPredicate.BOOLEAN
              ? Truths.condition(term(holds.arguments().head()))
              : new Condition.Holds(holds.predicate(), holds.arguments().map(this::sameType));
    }
    if (pattern instanceof Condition.Same same) {
      Seq<Term> left = terms(same.left());
      Seq<Term> right = terms(same.right());
      InvalidStep.unless(left.size() == right.size(), "lists of different lengths are compared");
      return Condition.all(
          left.zipWith(right, (a, b) -> unified(Vector.of(a, b)))
              .map(pair -> new Condition.Same(pair.head(), pair.last())));
    }
    if (pattern instanceof Condition.In in) {
      InstantiatedRows rows = in.query().accept(tables);
      Seq<Term> terms = in.terms().map(this::term);
      InvalidStep.unless(
          rows.columns()
              .corresponds(
                  terms,
                  (column, term) ->
                      column.size() == 1
                          && (Truths.isNullLiteral(term) || column.head().type() == term.type())),
          "IN compares different types");
      return new Condition.In(in.polarity(), terms, Instantiation.inOrder(rows));
    }
    if (pattern instanceof Condition.Exists exists) {
      InstantiatedRows rows = exists.query().accept(tables);
      return new Condition.Exists(
          FromWhere.plain(exists.query()).isDefined()
              ? new Query.SelectStar(Quantifier.ALL, rows.tables(), rows.closedWhere())
              : Instantiation.inOrder(rows));
    }
    if (pattern instanceof Condition.Any any) {
      InstantiatedRows rows = tables.oneTable(any.rows().table().accept(tables));
      return new Condition.Any(
          rows.tables().head(),
          rows.closing().condition(tables.over(Vector.of(rows)).condition(any.test()), 0));
    }
    return super.condition(pattern, depth);
  }

  /** What an aggregate stands for. */
  Seq<Aggregate> aggregates(Aggregate pattern) {
    for (Term.Apply call : Symbol.callIn(pattern)) {
      Meaning.Aggregates meaning =
          tables.instance().get(Symbol.of(call).label(), Meaning.Aggregates.class);
      Rewriter arguments = passing(call, meaning.parameters());
      InvalidStep.unless(
          Symbol.of(call)
              .result()
              .admits(meaning.body().map(it -> new Term.Attribute(0, 0, it.type()))),
          Symbol.of(call).label() + " is not as declared");
      return meaning.body().map(it -> arguments.aggregate(it, 0));
    }
    boolean computes =
        switch (pattern.function()) {
          case COUNT, MIN, MAX, ANY_VALUE -> false;
          case SUM, BIT_AND, BIT_OR, STRING_AGG -> true;
        };
    return Vector.of(
        new Aggregate(
            pattern.function(),
            pattern.quantifier(),
            pattern.arguments().map(it -> computes ? sameType(it) : term(it)),
            keys(pattern.order())));
  }

  /** What a call of a window function stands for. */
  Seq<WindowCall> calls(WindowCall pattern) {
    Seq<Term> partition = pattern.partition().flatMap(this::terms);
    if (pattern.function() instanceof Aggregate aggregate) {
      for (Term.Apply call :
          Symbol.callIn(aggregate).filter(it -> Symbol.of(it).role() == Role.WINDOW)) {
        String name = Symbol.of(call).label();
        InvalidStep.unless(
            pattern.order().isEmpty() && pattern.frame().isWhole(),
            name + " has its own order and frame");
        Meaning.Windows meaning = tables.instance().get(name, Meaning.Windows.class);
        InvalidStep.unless(
            Symbol.of(call)
                .result()
                .admits(meaning.body().map(it -> new Term.Attribute(0, 0, it.function().type()))),
            name + " is not as declared");
        Rewriter arguments = passing(call, meaning.parameters());
        return meaning
            .body()
            .map(it -> arguments.call(it, 0))
            .map(
                it ->
                    new WindowCall(
                        it.function(),
                        partition.appendAll(it.partition()),
                        it.order(),
                        it.frame()));
      }
    }
    Seq<Analytic> functions =
        pattern.function() instanceof Positional positional
            ? Vector.of(
                new Positional(positional.kind(), positional.arguments().map(this::sameType)))
            : Seq.narrow(aggregates((Aggregate) pattern.function()));
    Frame frame = pattern.frame();

    Seq<SortKey> order =
        Orders.subtractsKeys(frame)
            ? pattern.order().map(key -> key.withTerm(sameType(key.term())))
            : keys(pattern.order());
    return functions.map(function -> new WindowCall(function, partition, order, frame));
  }

  Seq<SortKey> keys(Seq<SortKey> patterns) {
    return patterns.flatMap(
        key ->
            Symbol.callIn(key)
                .fold(
                    () -> Vector.of(key.withTerm(term(key.term()))), call -> ordering(key, call)));
  }

  private Seq<SortKey> ordering(SortKey key, Term.Apply call) {
    String name = Symbol.of(call).label();
    InvalidStep.unless(
        key.direction() == SortKey.Direction.ASC && key.nulls() == SortKey.NullOrder.LAST,
        name + " has its own directions");
    Meaning.Ordering meaning = tables.instance().get(name, Meaning.Ordering.class);
    return passing(call, meaning.parameters()).keys(meaning.body(), 0);
  }

  private Term compound(Term pattern) {
    if (pattern instanceof Term.Apply call) {
      return new Term.Apply(call.function(), call.arguments().map(this::sameType), call.type());
    }
    if (pattern instanceof Term.Coalesce coalesce) {
      return new Term.Coalesce(alike(coalesce.terms()));
    }
    if (pattern instanceof Term.Case choice) {
      Seq<Term> results =
          alike(choice.branches().map(Term.Branch::then).append(choice.otherwise()));
      return new Term.Case(
          choice
              .branches()
              .zipWith(
                  results, (branch, result) -> new Term.Branch(condition(branch.when()), result)),
          results.last());
    }
    if (pattern instanceof Term.Scalar scalar) {
      InstantiatedRows rows = scalar.query().accept(tables);
      InvalidStep.unless(rows.flat().size() == 1, "a list stands where one value is needed");
      return new Term.Scalar(Instantiation.inOrder(rows));
    }
    return pattern instanceof Term.TruthOf truth
        ? Truths.term(condition(truth.condition()))
        : pattern;
  }

  private Rewriter passing(Term.Apply call, Seq<Seq<SqlType>> parameters) {
    Seq<Seq<Term>> arguments = call.arguments().map(this::terms);
    InvalidStep.unless(
        arguments.map(list -> list.map(Term::type)).equals(parameters),
        Symbol.of(call).label() + " is called with other types than it takes");
    return Scoping.passing(arguments);
  }

  private Term sameType(Term pattern) {
    Term term = Truths.typed(term(pattern), pattern.type());
    InvalidStep.unless(
        term.type() == pattern.type(), "the rule computes with a value of another type");
    return term;
  }

  private Seq<Term> alike(Seq<Term> patterns) {
    Seq<Term> terms = patterns.map(this::term);
    return terms.map(Term::type).equals(patterns.map(Term::type)) ? terms : unified(terms);
  }

  private static Seq<Term> unified(Seq<Term> terms) {
    Seq<SqlType> types =
        terms.filter(term -> !Truths.isNullLiteral(term)).map(Term::type).distinct();
    InvalidStep.unless(types.size() <= 1, "values of different types meet");
    return terms.map(term -> Truths.typed(term, types.getOrElse(terms.head().type())));
  }
}
