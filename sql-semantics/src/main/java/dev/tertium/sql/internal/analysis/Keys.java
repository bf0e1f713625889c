package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/** Which keys a query inherits from the schema. No means "not known". */
record Keys(Facts facts) {

  /** Whether no two rows are identical in some columns, among those with a value in some others. */
  boolean isUnique(Query query, Set<Integer> columns, Set<Integer> valued) {
    boolean whole = columns.containsAll(Vector.range(0, query.arity()));
    if (query instanceof Query.SelectStar star) {
      return isUnique(star.expand(), columns, valued);
    }
    if (query instanceof Query.Select select) {
      return (whole && select.quantifier() == Quantifier.DISTINCT)
          || determinesItsRows(select, columns, valued);
    }
    if (query instanceof Query.Group group) {
      return columns.containsAll(Vector.range(0, group.keys().size()));
    }
    if (query instanceof Query.SetOperation operation) {
      return (whole && operation.quantifier() == Quantifier.DISTINCT)
          || (operation.operator() != SetOperator.UNION
              && isUnique(operation.left(), columns, valued));
    }
    if (query instanceof Query.Sort sort) {
      return sort.limit().exists(rows -> rows <= 1)
          || isUnique(sort.input().table(), columns, valued);
    }
    return query instanceof Query.Values values && values.rows().size() == 1;
  }

  /** Closes the known attributes under equalities and keys, until they fix a row of each table. */
  private boolean determinesItsRows(
      Query.Select select, Set<Integer> columns, Set<Integer> valued) {
    Facts inside = facts.inside(select.from());
    Set<Term> withValue = valued.map(select.terms()::get);
    Set<Term> known = columns.map(select.terms()::get).filter(Term.Attribute.class::isInstance);
    Set<Integer> fixed = HashSet.empty();
    for (int before = -1; before < known.size() + fixed.size(); ) {
      before = known.size() + fixed.size();
      for (Condition conjunct : select.where().conjuncts()) {
        if (conjunct instanceof Condition.Holds test && test.predicate() == Comparison.EQUAL) {
          Set<Term> sofar = known;
          if (test.arguments().map(Term::type).distinct().size() == 1
              && test.arguments().exists(it -> sofar.contains(it) || isFixed(it, select))) {
            known = known.addAll(test.arguments().filter(Term.Attribute.class::isInstance));
          }
        }
      }
      for (int index = 0; index < select.from().size(); index++) {
        Binding table = select.from().get(index);
        Seq<Term> own = table.attributes(index);
        Set<Integer> hasValue =
            positions(own, it -> withValue.contains(it) || inside.neverNull(it, select.where()));
        if (!fixed.contains(index)
            && isUnique(table.table(), positions(own, known::contains), hasValue)) {
          fixed = fixed.add(index);
          known = known.addAll(own);
        }
      }
    }
    return fixed.size() == select.from().size();
  }

  /** Whether a term is the same for all rows of a SELECT. */
  private static boolean isFixed(Term term, Query.Select select) {
    return term instanceof Term.Constant
        || RowLimit.isParameter(term)
        || (term instanceof Term.Attribute outer && outer.table() >= select.from().size());
  }

  private static Set<Integer> positions(Seq<Term> terms, Predicate<Term> test) {
    return Vector.range(0, terms.size()).filter(i -> test.test(terms.get(i))).toSet();
  }

  private boolean isUnique(Table table, Set<Integer> columns, Set<Integer> valued) {
    if (table instanceof Table.Stored stored) {
      return TableDefinition.isParameter(stored.name())
          || facts
              .schema()
              .table(stored.name())
              .exists(
                  definition ->
                      definition
                          .constraints(Constraint.Key.class)
                          .exists(
                              key ->
                                  key.columns()
                                      .forAll(
                                          it ->
                                              columns.contains(it)
                                                  && (valued.contains(it)
                                                      || !definition
                                                          .columns()
                                                          .get(it)
                                                          .isNullable()))));
    }
    return table instanceof Table.Derived derived && isUnique(derived.query(), columns, valued);
  }
}
