package dev.tertium.coq.internal.gallina;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Writes the core in Gallina, within the rows of some tables. A column is a variable of Coq's, such
 * as {@code emp'sal}, and one that is never read is bound as {@code _}.
 */
public final class Translator {
  private final ClaimVariables variables;
  private final Logic logic;

  /** The variables of each table's columns, innermost table first. */
  private final Seq<Seq<String>> context;

  /** For each of those tables, the variables that have been read. */
  private final Seq<java.util.Set<String>> read;

  private Translator(
      ClaimVariables variables,
      Logic logic,
      Seq<Seq<String>> context,
      Seq<java.util.Set<String>> read) {
    this.variables = variables;
    this.logic = logic;
    this.context = context;
    this.read = read;
  }

  /** For closed queries and terms. */
  public static Translator of(ClaimVariables variables, Logic logic) {
    return new Translator(variables, logic, Vector.empty(), Vector.empty());
  }

  public Gallina query(Query query) {
    return query.accept(new QueryTranslator(this));
  }

  public Gallina condition(Condition condition) {
    return condition.accept(new ConditionTranslator(this, logic));
  }

  public Gallina term(Term term) {
    if (term.type() == SqlType.INTERVAL) {
      throw OutsideLibrary.lacks("intervals, other than as the arguments of a function");
    }
    return argument(term);
  }

  /** A term that a quantified function is applied to, which may be of any type. */
  Gallina argument(Term term) {
    return term.accept(new TermTranslator(this));
  }

  public Gallina terms(Seq<Term> terms) {
    return Gallina.list(terms.map(this::term));
  }

  /** ROW (columns) body: a function of a row of each table. */
  public Gallina overRows(Seq<Binding> tables, Function<Translator, Gallina> body) {
    return binding(tables, (table, columns) -> Gallina.clause("ROW", columns), body);
  }

  /** FROM table AS (columns) body, for each table. */
  public Gallina from(Seq<Binding> tables, Function<Translator, Gallina> body) {
    return binding(tables, (table, columns) -> fromClause(table(table), columns), body);
  }

  /** The same for one table that has been written already. */
  Gallina from(Gallina source, Binding table, Function<Translator, Gallina> body) {
    return binding(Vector.of(table), (same, columns) -> fromClause(source, columns), body);
  }

  Gallina table(Binding table) {
    return table.table().accept(new QueryTranslator(this));
  }

  Gallina column(Term.Attribute attribute) {
    String name = context.get(attribute.table()).get(attribute.column());
    read.get(attribute.table()).add(name);
    return Gallina.atom(name);
  }

  ClaimVariables variables() {
    return variables;
  }

  private static String fromClause(Gallina source, Gallina columns) {
    String from = Gallina.clause("FROM", source);
    return from.contains("\n")
        ? from + "\n" + Gallina.clause("AS", columns)
        : Gallina.clause(from + " AS", columns);
  }

  private Gallina binding(
      Seq<Binding> tables,
      BiFunction<Binding, Gallina, String> binder,
      Function<Translator, Gallina> body) {
    java.util.Set<String> taken = context.flatMap(names -> names).toJavaSet();
    Seq<Seq<String>> columns =
        tables
            .toVector()
            .map(table -> table.names().toVector().map(name -> fresh(table.alias(), name, taken)));
    java.util.Set<String> used = new java.util.HashSet<>();
    Gallina inside =
        body.apply(
            new Translator(
                variables,
                logic,
                columns.appendAll(context),
                read.prependAll(Vector.fill(tables.size(), used))));
    Seq<Gallina> patterns =
        columns.map(
            names ->
                Gallina.tuple(
                    names.padTo(1, "_").map(it -> Gallina.atom(used.contains(it) ? it : "_"))));
    return Gallina.clauses(tables.zipWith(patterns, binder), inside);
  }

  /** A letter follows its prime, which sets it apart from the variables of tables and functions. */
  private static String fresh(String alias, String column, java.util.Set<String> taken) {
    String name = CoqTokens.variable(alias, column.isEmpty() ? "x" : column, taken::contains);
    taken.add(name);
    return name;
  }
}
