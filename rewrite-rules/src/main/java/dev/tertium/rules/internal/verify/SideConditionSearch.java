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
import java.util.function.Function;
import java.util.function.Predicate;

/** The side conditions that could be added to a rule. */
public final class SideConditionSearch {
  private static final int MOST = 3;

  private SideConditionSearch() {}

  /**
   * A smallest set of further side conditions under which a rule is proved; empty if none is found.
   */
  public static Seq<SideCondition> fewest(Equation rule, Predicate<Equation> isProved) {
    Vector<SideCondition> simple = candidates(rule).removeAll(rule.conditions());
    // Foreign keys are tried one at a time: all at once they can be too much for the prover.
    return foreignKeys(rule)
        .removeAll(rule.conditions())
        .map(simple::append)
        .prepend(simple)
        .find(all -> isProved.test(rule.assuming(all)))
        .fold(Vector::empty, enough -> fewestOf(enough, rule, isProved));
  }

  private static Seq<SideCondition> fewestOf(
      Vector<SideCondition> candidates, Equation rule, Predicate<Equation> isProved) {
    Predicate<Seq<SideCondition>> suffice =
        some -> isStatable(rule.assuming(some)) && isProved.test(rule.assuming(some));
    return Stream.rangeClosed(1, MOST)
        .flatMap(candidates::combinations)
        .<Seq<SideCondition>>map(some -> some)
        .find(suffice)
        .getOrElse(
            () ->
                candidates.foldRight(
                    candidates,
                    (one, kept) -> suffice.test(kept.remove(one)) ? kept.remove(one) : kept));
  }

  /** A foreign key needs its key. */
  private static boolean isStatable(Equation rule) {
    return rule.conditions(SideCondition.References.class)
        .forAll(it -> rule.conditions().contains(it.parent()));
  }

  /** From each single column to each one like it in another table. */
  private static Vector<SideCondition> foreignKeys(Equation rule) {
    Vector<SideCondition.Key> columns =
        candidates(rule)
            .filter(SideCondition.Key.class::isInstance)
            .map(SideCondition.Key.class::cast);
    Function<SideCondition.Key, Slot> slot = it -> it.table().columns().get(it.columns().head());
    return columns.flatMap(
        child ->
            columns
                .filter(
                    parent ->
                        !parent.table().equals(child.table())
                            && slot.apply(parent).isLike(slot.apply(child)))
                .map(
                    parent ->
                        new SideCondition.References(child.table(), child.columns(), parent)));
  }

  /** No column and no function is NULL, not even the lists. */
  static Seq<SideCondition> noNulls(Equation rule) {
    return rule.tables()
        .flatMap(
            table ->
                Vector.range(0, table.columns().size())
                    .<SideCondition>map(column -> new SideCondition.NotNull(table, column)))
        .appendAll(rule.symbols().filter(Symbol::isScalar).map(SideCondition.Defined::new));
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
            .filter(
                it ->
                    it.isScalar()
                        && it.result().range() != Slot.Range.LIST
                        && rule.declares(it)
                        && !rule.conditions(SideCondition.OnEmpty.class)
                            .exists(empty -> empty.expression().equals(it)));
    return Vector.ofAll(nulls)
        .appendAll(single.map(SideCondition.Defined::new))
        .appendAll(keys)
        .appendAll(
            rule.tables().filter(it -> !rule.hasParameters(it)).map(SideCondition.Distinct::new))
        .appendAll(
            single.filter(it -> it.role() == Role.PREDICATE).flatMap(it -> rejections(it, rule)));
  }

  private static Seq<SideCondition> rejections(Symbol predicate, Equation rule) {
    return rule.tables()
        .filter(
            table ->
                !rule.hasParameters(table)
                    && predicate.parameters().containsAll(table.parameters()))
        .map(
            table ->
                new SideCondition.RejectsNull(
                    predicate,
                    table.parameters().map(predicate.parameters()::indexOf),
                    table.name()));
  }
}
