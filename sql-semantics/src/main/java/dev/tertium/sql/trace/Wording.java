package dev.tertium.sql.trace;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Conditions and terms in short form, for people: a subquery is abridged, and a column that an
 * aggregate computes goes by that aggregate's name.
 *
 * @param scope the names of the columns of each table of Γ
 * @param values texts to be shown in the place of these very nodes
 */
record Wording(Seq<Seq<String>> scope, Function<Node, Option<String>> values)
    implements Condition.Visitor<String>, Term.Visitor<String> {
  static final Wording CLOSED = new Wording(Vector.empty(), node -> Option.none());

  private static final Pattern PARAMETER = Pattern.compile("\\$(\\d)");

  static String literal(Value value) {
    boolean bare = value.isNull() || value.type().isNumeric() || value instanceof Value.Bool;
    return bare ? value.toString() : "'" + value.toString().replace("'", "''") + "'";
  }

  static String row(Tuple row) {
    return Vector.tabulate(row.arity(), i -> literal(Value.at(row, i))).mkString("(", ", ", ")");
  }

  Wording inside(Seq<Binding> tables) {
    return new Wording(tables.map(this::columns).appendAll(scope), values);
  }

  @SuppressWarnings("IdentityHashMapUsage") // Equal nodes at two places may have two values.
  Wording with(IdentityHashMap<Node, String> known) {
    return new Wording(scope, node -> Option.of(known.get(node)));
  }

  Seq<String> columns(Binding binding) {
    Node source =
        binding.table() instanceof Table.Derived derived ? derived.query() : binding.table();
    if (source instanceof Table.OuterJoin join) {
      return columns(join.left()).appendAll(columns(join.right()));
    } else if (source instanceof Table.Lateral lateral) {
      return columns(lateral.left())
          .appendAll(inside(Subtrees.boundBy(lateral)).columns(lateral.right()));
    } else if (source instanceof Query.Group group) {
      Wording within = inside(group.from());
      return group.keys().map(within::of).appendAll(group.aggregates().map(within::call));
    } else if (source instanceof Query.Window window) {
      return columns(window.input())
          .appendAll(window.calls().map(inside(Subtrees.boundBy(window))::over));
    }
    if (!binding.alias().isEmpty()) {
      return binding.names().map(name -> binding.alias() + "." + name);
    }
    return source instanceof Query query ? passedOn(query) : binding.names();
  }

  /**
   * A query without an alias shows the columns that it only passes on under their earlier names.
   */
  private Seq<String> passedOn(Query query) {
    if (query instanceof Query.Sort sort) {
      return columns(sort.input()).take(sort.arity());
    } else if (query instanceof Query.SetOperation operation) {
      return passedOn(operation.left());
    } else if (query instanceof Query.Select select) {
      Wording within = inside(select.from());
      return select
          .items()
          .map(
              item ->
                  isPassedOn(item, within.of(item.term())) ? within.of(item.term()) : item.name());
    }
    return query.names();
  }

  /** The binder adds a number to a name that a table has twice. */
  private static boolean isPassedOn(Item item, String term) {
    String name = term.substring(term.lastIndexOf('.') + 1);
    return item.term() instanceof Term.Attribute
        && item.name().matches(Pattern.quote(name) + "(_\\d+)*");
  }

  String of(Node node) {
    return values
        .apply(node)
        .getOrElse(
            () -> {
              if (node instanceof Condition condition) {
                return condition.accept(this);
              }
              return node instanceof Term term ? term.accept(this) : abridged(node);
            });
  }

  String item(Item item) {
    String term = of(item.term());
    boolean named = item.name().matches("[\\p{L}_][\\p{L}\\d_ ]*");
    return !named
            || term.equals(item.name())
            || term.endsWith("." + item.name())
            || term.startsWith(item.name().toUpperCase(Locale.ROOT) + "(")
        ? term
        : term + " AS " + item.name();
  }

  String keys(Seq<SortKey> keys) {
    return keys.map(
            key -> of(key.term()) + (key.direction() == SortKey.Direction.DESC ? " DESC" : ""))
        .mkString(", ");
  }

  String call(Aggregate aggregate) {
    return aggregate.function().name()
        + (aggregate.quantifier() == Quantifier.DISTINCT ? "(DISTINCT " : "(")
        + (aggregate.arguments().isEmpty() ? "*" : list(aggregate.arguments()))
        + ")";
  }

  @Override
  public String literal(Condition.Literal literal) {
    return literal.name();
  }

  @Override
  public String isNull(Condition.IsNull test) {
    return operand(test.term()) + " IS " + negation(test.polarity()) + "NULL";
  }

  @Override
  public String holds(Condition.Holds holds) {
    Seq<String> arguments = holds.arguments().map(this::of);
    if (holds.predicate() instanceof Comparison comparison) {
      return arguments.mkString(" " + comparison.symbol() + " ");
    }
    return holds.predicate() instanceof StandardPredicate
        ? arguments.mkString(" " + holds.predicate().name() + " ")
        : holds.predicate().name() + arguments.mkString("(", ", ", ")");
  }

  @Override
  public String in(Condition.In in) {
    String terms = in.terms().size() == 1 ? list(in.terms()) : "(" + list(in.terms()) + ")";
    return terms + " " + negation(in.polarity()) + "IN (" + of(in.query()) + ")";
  }

  @Override
  public String exists(Condition.Exists exists) {
    return "EXISTS (" + of(exists.query()) + ")";
  }

  @Override
  public String and(Condition.And and) {
    return and.conjuncts()
        .map(part -> part instanceof Condition.Or ? "(" + of(part) + ")" : of(part))
        .orElse(Vector.of("TRUE"))
        .mkString(" AND ");
  }

  @Override
  public String or(Condition.Or or) {
    return of(or.left()) + " OR " + of(or.right());
  }

  @Override
  public String not(Condition.Not not) {
    return "NOT "
        + (not.operand() instanceof Condition.Exists
            ? of(not.operand())
            : "(" + of(not.operand()) + ")");
  }

  @Override
  public String any(Condition.Any any) {
    return "%s FOR SOME %s IN (%s)"
        .formatted(
            inside(Subtrees.boundBy(any)).of(any.test()),
            columns(any.rows()).mkString(", "),
            of(any.rows().table()));
  }

  @Override
  public String isTrue(Condition.IsTrue test) {
    return "(" + of(test.operand()) + ") IS TRUE";
  }

  @Override
  public String same(Condition.Same same) {
    return of(same.left()) + " IS NOT DISTINCT FROM " + of(same.right());
  }

  @Override
  public String attribute(Term.Attribute attribute) {
    return scope.get(attribute.table()).get(attribute.column());
  }

  @Override
  public String constant(Term.Constant constant) {
    return literal(constant.value());
  }

  @Override
  public String apply(Term.Apply apply) {
    if (!(apply.function() instanceof Builtin builtin)) {
      return apply.function().name() + "(" + list(apply.arguments()) + ")";
    }
    Seq<String> arguments = apply.arguments().map(isOperator(apply) ? this::operand : this::of);
    return PARAMETER
        .matcher(builtin.definition().sql().replace("$*", "$0"))
        .replaceAll(
            found -> {
              int position = Integer.parseInt(found.group(1));
              return Matcher.quoteReplacement(
                  position == 0 ? arguments.mkString(", ") : arguments.get(position - 1));
            });
  }

  @Override
  public String conditional(Term.Case conditional) {
    return conditional
        .branches()
        .map(branch -> "WHEN " + of(branch.when()) + " THEN " + of(branch.then()))
        .mkString("CASE ", " ", " ELSE " + of(conditional.otherwise()) + " END");
  }

  @Override
  public String coalesce(Term.Coalesce coalesce) {
    return ParameterTables.isNeverNull(coalesce)
        ? list(coalesce.terms().take(1))
        : "COALESCE(" + list(coalesce.terms()) + ")";
  }

  @Override
  public String scalar(Term.Scalar scalar) {
    return ParameterTables.nameOf(scalar).getOrElse(() -> "(" + of(scalar.query()) + ")");
  }

  @Override
  public String truthOf(Term.TruthOf truth) {
    return "(" + of(truth.condition()) + ")";
  }

  private String abridged(Node node) {
    if (node instanceof Table.Derived derived) {
      return of(derived.query());
    }
    String items =
        node instanceof Query.Select select ? inside(select.from()).list(select.terms()) : "…";
    Seq<String> tables = Nodes.of(Table.Stored.class, node).map(Table.Stored::name).distinct();
    boolean whole =
        node instanceof Query.Select select
            && select.where() == Condition.TRUE
            && select.quantifier() == Quantifier.ALL
            && select.from().size() == tables.size()
            && select.from().forAll(table -> table.table() instanceof Table.Stored);
    return "SELECT "
        + (isStar(node) ? "*" : items)
        + (tables.isEmpty() ? "" : tables.mkString(" FROM ", ", ", ""))
        + (whole ? "" : " …");
  }

  private static boolean isStar(Node node) {
    return node instanceof Query.SelectStar
        || (node instanceof Query.Select select
            && select.arity() > 1
            && select.terms().equals(Binding.attributes(select.from())));
  }

  private String over(WindowCall call) {
    String function =
        call.function() instanceof Positional positional
            ? positional.kind().name() + "(" + list(positional.arguments()) + ")"
            : call((Aggregate) call.function());
    String partition = call.partition().isEmpty() ? "" : "PARTITION BY " + list(call.partition());
    String order = call.order().isEmpty() ? "" : " ORDER BY " + keys(call.order());
    return function + " OVER (" + (partition + order).strip() + ")";
  }

  private String operand(Term term) {
    return isOperator(term) && values.apply(term).isEmpty() ? "(" + of(term) + ")" : of(term);
  }

  private String list(Seq<Term> terms) {
    return terms.map(this::of).mkString(", ");
  }

  private static boolean isOperator(Term term) {
    return term instanceof Term.Apply apply
        && apply.function() instanceof Builtin builtin
        && !builtin.definition().sql().matches("\\w+\\(.*\\)|\\$1");
  }

  private static String negation(Condition.Polarity polarity) {
    return polarity == Condition.Polarity.NEGATED ? "NOT " : "";
  }
}
