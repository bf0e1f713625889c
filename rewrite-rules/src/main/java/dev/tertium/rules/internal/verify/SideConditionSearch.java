package dev.tertium.rules.internal.verify;

import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The side conditions that could be added to a rule. */
public final class SideConditionSearch {
  private static final int MOST = 3;

  private SideConditionSearch() {}

  /**
   * A smallest set of further side conditions under which a rule is proved; empty if none is found.
   */
  public static Seq<SideCondition> fewest(Equation rule, Predicate<Equation> isProved) {
    Vector<SideCondition> candidates = candidates(rule).removeAll(rule.conditions());
    if (!isProved.test(rule.assuming(candidates))) {
      return Vector.empty();
    }
    return Stream.rangeClosed(1, MOST)
        .flatMap(candidates::combinations)
        .<Seq<SideCondition>>map(some -> some)
        .find(some -> isProved.test(rule.assuming(some)))
        .getOrElse(
            () ->
                candidates.foldRight(
                    candidates,
                    (one, kept) ->
                        isProved.test(rule.assuming(kept.remove(one))) ? kept.remove(one) : kept));
  }

  /** No column and no function is NULL, not even the lists. */
  static Seq<SideCondition> noNulls(Equation rule) {
    return rule.tables()
        .flatMap(
            table ->
                Vector.range(0, table.columns().size())
                    .<SideCondition>map(column -> new SideCondition.NotNull(table, column)))
        .appendAll(
            rule.symbols()
                .filter(it -> it.role() != Role.AGGREGATE)
                .map(SideCondition.Defined::new));
  }

  /** Those that the language can state, the most often met first. */
  private static Vector<SideCondition> candidates(Equation rule) {
    List<SideCondition> nulls = new ArrayList<>();
    List<SideCondition> keys = new ArrayList<>();
    for (TableVariable table : rule.tables()) {
      for (int column = 0; column < table.columns().size(); column++) {
        if (table.columns().get(column).range() != Slot.Range.LIST) {
          nulls.add(new SideCondition.NotNull(table, column));
          keys.add(new SideCondition.Key(table, Vector.of(column)));
        }
      }
    }
    Seq<Symbol> single =
        rule.symbols()
            .filter(it -> it.role() != Role.AGGREGATE && it.result().range() != Slot.Range.LIST);
    return Vector.ofAll(nulls)
        .appendAll(single.map(SideCondition.Defined::new))
        .appendAll(keys)
        .appendAll(rule.tables().map(SideCondition.Distinct::new))
        .appendAll(
            single.filter(it -> it.role() == Role.PREDICATE).flatMap(it -> rejections(it, rule)));
  }

  private static Seq<SideCondition> rejections(Symbol predicate, Equation rule) {
    return rule.tables()
        .filter(table -> predicate.parameters().containsAll(table.parameters()))
        .map(
            table ->
                new SideCondition.RejectsNull(
                    predicate,
                    table.parameters().map(predicate.parameters()::indexOf),
                    table.name()));
  }
}
