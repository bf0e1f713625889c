package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import java.util.Locale;

/** Moves between de Bruijn indices and the negative ids of {@link OpenTables}. */
public final class Scoping {
  private Scoping() {}

  /** From (tables, Γ) to Γ, with these ids for the tables. */
  public static Rewriter opening(Seq<Integer> ids) {
    return Substitution.renumber(index -> index < ids.size() ? ids.get(index) : index - ids.size());
  }

  /** The inverse of {@link #opening}. */
  public static Rewriter closing(Seq<Integer> ids) {
    return new Rewriter() {
      @Override
      public Term term(Term term, int depth) {
        if (!(term instanceof Term.Attribute attribute)) {
          return super.term(term, depth);
        }
        int table = attribute.table();
        int index =
            ids.contains(table)
                ? depth + ids.indexOf(table)
                : table < depth ? table : table + ids.size();
        return new Term.Attribute(index, attribute.column(), attribute.type());
      }
    };
  }

  /** From (parameters, Γ) to Γ, with these arguments. */
  public static Rewriter passing(Seq<Seq<Term>> arguments) {
    return Substitution.of(
        free ->
            free.table() < arguments.size()
                ? arguments.get(free.table()).get(free.column())
                : new Term.Attribute(free.table() - arguments.size(), free.column(), free.type()));
  }

  /** The names, with a number after any that repeats an earlier one. */
  public static Seq<String> distinct(Seq<String> names) {
    java.util.Set<String> taken = new java.util.HashSet<>();
    return names.map(
        name ->
            Stream.from(2)
                .map(n -> name + "_" + n)
                .prepend(name)
                .find(it -> taken.add(it.toLowerCase(Locale.ROOT)))
                .get());
  }
}
