/**
 * Drives Calcite: from SQL to a plan, from a plan to the firings of rules on it, and from a plan to
 * its rows.
 */
package dev.tertium.calcite.internal.planner;
