package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.schema.Schema;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * A node within a query, with its context.
 *
 * @param position which child to take at each node on the way from the root
 */
public record Site(Node node, Facts facts, Seq<Integer> position, Option<Site> parent) {

  /** The whole of a closed query. */
  public static Site root(Schema schema, Query query) {
    return new Site(query, Facts.of(schema), Vector.empty(), Option.none());
  }

  /** The sites directly below. */
  public Seq<Site> children() {
    Lazy<Facts> inside = Lazy.of(() -> facts.inside(Subtrees.boundBy(node)));
    return Subtrees.of(node)
        .zipWithIndex(
            (child, i) ->
                new Site(
                    child.node(),
                    child.depth() == 0 ? facts : inside.get(),
                    position.append(i),
                    Option.of(this)));
  }

  /** The site at a position below. */
  Site at(Seq<Integer> path) {
    return path.foldLeft(
        this,
        (site, index) -> {
          Seq<Site> children = site.children();
          InvalidStep.unless(
              index >= 0 && index < children.size(), "the query has no such position");
          return children.get(index);
        });
  }

  /**
   * The node as a rule sees it: a query for a table, a term for a condition, and a sort with all
   * its columns.
   */
  public Node subject() {
    if (node instanceof Table table) {
      return FromWhere.allOf(new Binding(table, "t", Binding.numbered("c", table.types().size())));
    }
    if (node instanceof Query.Sort sort) {
      return new Query.Sort(
          sort.input(), sort.keys(), sort.offset(), sort.limit(), sort.input().arity());
    }
    return node instanceof Query ? node : Truths.term(node);
  }

  /** Whether the node is a sort that orders the result, or that has columns only for its keys. */
  boolean needsItsSort() {
    return node instanceof Query.Sort sort
        && (parent.isEmpty() || sort.arity() < sort.input().arity());
  }

  /** A query in the form of the sort that stands here, if it is sorted by the same keys. */
  Option<Query> sortedAlike(Query query) {
    Query.Sort old = (Query.Sort) node;
    Query inner =
        FromWhere.onlyTable(query)
            .map(it -> it.table() instanceof Table.Derived derived ? derived.query() : query)
            .getOrElse(query);
    if (!(inner instanceof Query.Sort sort
        && sort.keys().equals(old.keys())
        && sort.input().types().equals(old.input().types())
        && sort.arity() == old.input().arity())) {
      return Option.none();
    }
    RowLimit cut = RowLimit.of(sort);
    return Option.of(
        cut.over(old.input().withTable(cut.input().table()), cut.keys(), old.arity()).query());
  }

  /** The whole query, with something in place of the {@link #subject}. */
  public Query replacedBy(Node subject) {
    Node replacement = subject;
    if (needsItsSort()) {
      replacement = sortedAlike((Query) subject).get();
    } else if (node instanceof Table) {
      replacement =
          FromWhere.onlyTable((Query) subject)
              .map(Binding::table)
              .getOrElse(() -> new Table.Derived((Query) subject));
    } else if (node instanceof Condition) {
      replacement = Truths.condition((Term) subject);
    } else if (node instanceof Term term) {
      replacement = Truths.typed((Term) subject, term.type());
    }
    Site site = this;
    for (; site.parent.isDefined(); site = site.parent.get()) {
      replacement = Subtrees.with(site.parent.get().node, site.position.last(), replacement);
    }
    return (Query) replacement;
  }
}
