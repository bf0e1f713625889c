package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.Enclosure;
import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.kernel.Scoping;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** Matches a plain SELECT with part of a block, and makes an {@link Enclosure} of the rest. */
final class PartMatcher {
  private final ScalarMatcher outer;
  private final Query.Select pattern;
  private final FromWhere subject;
  private final Seq<FromMatcher.Open> items;
  private final Rewriter open;

  PartMatcher(ScalarMatcher outer, Query.Select pattern, FromWhere subject) {
    this.outer = outer;
    this.pattern = pattern;
    this.subject = subject;
    this.items = new FromMatcher(outer).open(subject.from());
    this.open = Scoping.opening(items.map(FromMatcher.Open::id));
  }

  Goal goal() {
    return new FromMatcher(outer)
        .among(
            pattern.from(),
            items,
            (columns, others) -> {
              ScalarMatcher inner = outer.inside(columns);
              return outputs(
                  inner,
                  pattern.terms(),
                  Vector.empty(),
                  images ->
                      inner.parts(
                          ScalarMatcher.Junction.ALL,
                          pattern.where().conjuncts(),
                          open.condition(subject.where(), 0).conjuncts(),
                          rest ->
                              Goal.later(
                                  Match.Stage.ENCLOSURE,
                                  Goal.knowing(
                                      match ->
                                          Goal.some(
                                              Option.traverse(images, image -> image.apply(match)),
                                              found ->
                                                  enclose(
                                                      found.flatMap(it -> it), others, rest))))));
            });
  }

  /** What an item of the pattern stands for, once the match is complete. */
  private interface Output extends Function<Match, Option<Seq<Term>>> {}

  /** A computed item must be found among the block's terms; a free list is what is read of it. */
  private Goal outputs(
      ScalarMatcher inner, Seq<Term> terms, Seq<Output> sofar, Function<Seq<Output>, Goal> rest) {
    if (terms.isEmpty()) {
      return rest.apply(sofar);
    }
    Term item = terms.head();
    if (!(item instanceof Term.Attribute) && !inner.isList(item)) {
      return Goal.some(
          computed(),
          found ->
              inner
                  .terms(item, Vector.of(found))
                  .and(
                      outputs(
                          inner,
                          terms.tail(),
                          sofar.append(match -> Option.of(Vector.of(found))),
                          rest)));
    }
    Goal passed =
        Goal.all(
            Symbol.callIn(item)
                .toVector()
                .map(
                    call ->
                        Goal.later(
                            Match.Stage.ENCLOSURE,
                            inner.calling(
                                call, it -> it.is(read(it.arguments().flatMap(list -> list)))))));
    return passed.and(
        outputs(inner, terms.tail(), sofar.append(match -> inner.image(item, match)), rest));
  }

  /** Those of some columns that the block reads, or else the first, since SQL needs one. */
  private Seq<Term> read(Seq<Term> columns) {
    Seq<Term.Attribute> all =
        Subtrees.of(subject.query())
            .filter(child -> child.depth() > 0)
            .flatMap(child -> Nodes.of(Term.Attribute.class, open.node(child.node(), 0)));
    return columns
        .filter(column -> !(column instanceof Term.Attribute attribute) || all.contains(attribute))
        .orElse(columns.take(1));
  }

  private Seq<Term> computed() {
    return Subtrees.of(subject.query())
        .flatMap(child -> child.depth() > 0 ? within(open.node(child.node(), 0)) : Vector.empty())
        .distinct();
  }

  private static Seq<Term> within(Node node) {
    Seq<Term> below =
        Subtrees.of(node)
            .filter(child -> child.depth() == 0 && !(child.node() instanceof Query))
            .flatMap(child -> within(child.node()));
    return node instanceof Term term ? below.prepend(term) : below;
  }

  private Goal enclose(Seq<Term> images, Seq<FromMatcher.Open> others, Seq<Condition> conjuncts) {
    int hole = Math.max(0, items.indexWhere(item -> !others.contains(item)));
    Seq<FromMatcher.Open> from =
        others.insert(
            hole,
            new FromMatcher.Open(
                outer.ids().getAsInt(), Enclosure.placeholder(images.map(Term::type))));
    Rewriter abstraction =
        new Abstraction(images, from.get(hole).table().attributes(from.get(hole).id()));
    Rewriter close = Scoping.closing(from.map(FromMatcher.Open::id));
    Rewriter outputs =
        new Rewriter() {
          @Override
          public Term term(Term term, int depth) {
            return close.term(abstraction.term(open.term(term, 0), 0), 0);
          }
        };
    Query block =
        subject.over(
            from.map(FromMatcher.Open::table),
            close.condition(abstraction.condition(Condition.all(conjuncts), 0), 0),
            outputs);
    return Goal.when(
        OpenTables.readBy(block).isEmpty(),
        () -> Goal.noting(match -> match.within(new Enclosure(block, hole))));
  }
}
