/**
 * Checks the steps of Apache Calcite's planner: {@link dev.tertium.calcite.RuleAudit} for the test
 * of one rule, and {@link dev.tertium.calcite.AuditListener} for a planner at work.
 */
package dev.tertium.calcite;
