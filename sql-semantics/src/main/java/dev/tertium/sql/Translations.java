package dev.tertium.sql;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.calculus.translate.ToThreeValued;
import dev.tertium.sql.internal.calculus.translate.ToTwoValued;
import dev.tertium.sql.internal.limit.DeepThreads;

/**
 * Between three- and two-valued logic (§7 of the paper), for the whole core. A query of the paper's
 * fragment stays in that fragment.
 *
 * <p>A condition that is used as a value is written twice. Where these nest so deep that the result
 * would have over a million nodes, an {@link IllegalArgumentException} is thrown.
 */
public final class Translations {
  private Translations() {}

  /** Q^tt, which means in two-valued logic what Q means in three-valued logic (Theorem 3). */
  public static Query tt(Query query) {
    return DeepThreads.over(query, () -> new ToTwoValued().query(query, 0));
  }

  /** c^tt, which is true in two-valued logic where c is true in three-valued logic. */
  public static Condition tt(Condition condition) {
    return DeepThreads.over(condition, () -> new ToTwoValued().whenTrue(condition));
  }

  /** c^ff, which is true in two-valued logic where c is false in three-valued logic. */
  public static Condition ff(Condition condition) {
    return DeepThreads.over(condition, () -> new ToTwoValued().whenFalse(condition));
  }

  /** Q*, which means in three-valued logic what Q means in two-valued logic. */
  public static Query star(Query query) {
    return DeepThreads.over(query, () -> new ToThreeValued().query(query, 0));
  }

  /** c*, which is true in three-valued logic where c is true in two-valued logic. */
  public static Condition star(Condition condition) {
    return DeepThreads.over(condition, () -> new ToThreeValued().whenTrue(condition));
  }
}
