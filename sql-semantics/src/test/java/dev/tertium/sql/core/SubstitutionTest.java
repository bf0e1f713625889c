package dev.tertium.sql.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.SeededProperties;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Lifting and substitution, on terms that may hold any query. */
class SubstitutionTest extends SeededProperties {
  private static final Binding OTHER =
      Binding.of(From.of().select(new Term.Constant(Value.of("other"))), "other");
  private static final Tuple OTHER_ROW = Tuple.of(Value.of("other"));

  @Property
  void lookingAndRewritingMeetTheSameAttributes(@ForAll("terms") Open<Term> given) {
    List<Term> met = new ArrayList<>();
    List<Term> free = new ArrayList<>();
    new Rewriter() {
      @Override
      public Term term(Term term, int depth) {
        met.add(term);
        if (term instanceof Term.Attribute it && it.table() >= depth) {
          free.add(new Term.Attribute(it.table() - depth, it.column(), it.type()));
        }
        return super.term(term, depth);
      }
    }.term(given.node(), 0);
    assertThat(Nodes.of(Term.class, given.node()).asJava()).isEqualTo(met);
    assertThat(Nodes.freeAttributes(given.node())).isEqualTo(Vector.ofAll(free).distinct());
  }

  /** If Γ ⊢ t then Γ′, Γ ⊢ tm_lift t |Γ′|. */
  @Property
  void lemma1(@ForAll("terms") Open<Term> given) {
    WellFormed inContext = WellFormed.in(given.database().schema()).inside(given.context());
    WellFormed extended = inContext.inside(Vector.of(OTHER, OTHER));
    cover(50, "lifting is needed", extended.check(given.node()).isLeft());
    assertThat(inContext.check(given.node()).swap()).isEmpty();
    assertThat(extended.check(Substitution.lift(2).term(given.node(), 0)).swap()).isEmpty();
  }

  /** ⟦tm_lift t |Γ′|⟧(η′ ++ η) = ⟦t⟧η. */
  @Property
  void lemma4(@ForAll("terms") Open<Term> given) {
    Value value = value(given.node(), given.rows(), given);
    cover(50, "not NULL", value.isNotNull());
    cover(
        5,
        "a correlated subquery",
        Nodes.of(Query.class, given.node())
            .exists(query -> !Nodes.freeAttributes(query).isEmpty()));
    assertThat(
            value(
                Substitution.lift(2).term(given.node(), 0),
                given.rows().prepend(OTHER_ROW).prepend(OTHER_ROW),
                given))
        .isEqualTo(value);
  }

  /** ⟦t{u⃗ / 0.σ}⟧(η′ ++ η) = ⟦t⟧([σ ↦ ⟦u⃗⟧] ++ η), on which Theorem 2 rests. */
  @Property
  void substitutingIsBinding(@ForAll("terms") Open<Term> given) {
    Term substituted =
        Substitution.forInnermost(given.context().head().attributes(1), 2).term(given.node(), 0);
    cover(50, "changed", !substituted.equals(given.node()));
    assertThat(value(substituted, given.rows().prepend(OTHER_ROW), given))
        .isEqualTo(value(given.node(), given.rows(), given));
  }

  @Provide
  Arbitrary<Open<Term>> terms() {
    return open(
        (schema, context) ->
            DETERMINATE
                .conditions(schema, context)
                .flatMap(
                    when ->
                        DETERMINATE
                            .terms(schema, context, SqlType.INTEGER)
                            .map(
                                then ->
                                    new Term.Case(
                                        Vector.of(new Term.Branch(when, then)),
                                        new Term.Constant(Value.of(-7))))));
  }

  private static Value value(Term term, Seq<Tuple> rows, Open<Term> given) {
    return Semantics.ofBags(Sem3.INSTANCE).evaluate(term, rows, given.database()).get();
  }
}
