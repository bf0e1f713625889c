package dev.tertium.calcite.internal.run;

import dev.tertium.calcite.internal.planner.RuleIdentity;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.rules.CoreRules;

/** The rules of {@link CoreRules}, under the names of their constants. */
final class AuditedRules {
  static final Map<String, RelOptRule> ALL =
      Vector.of(CoreRules.class.getFields())
          .filter(field -> !field.isAnnotationPresent(Deprecated.class))
          .toLinkedMap(
              java.lang.reflect.Field::getName,
              field -> (RelOptRule) Try.of(() -> field.get(null)).get());

  /** The rules of which Calcite's Javadoc says that they do not keep every plan's result. */
  private static final Map<RelOptRule, String> UNSAFE =
      HashMap.of(
          CoreRules.SEMI_JOIN_REMOVE,
          "documented as only for plans whose semi-joins are all advisory");

  private AuditedRules() {}

  static String name(RelOptRule rule) {
    return ALL.find(entry -> RuleIdentity.is(rule).test(entry._2)).get()._1;
  }

  /** Why a rule is not expected to be right, if it is not. */
  static Option<String> unsafe(RelOptRule rule) {
    return UNSAFE.get(rule);
  }
}
