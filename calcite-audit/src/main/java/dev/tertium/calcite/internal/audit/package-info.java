/**
 * Decides whether a firing keeps the meaning of its plan, follows chains of rules, and shrinks what
 * is wrong.
 */
package dev.tertium.calcite.internal.audit;
