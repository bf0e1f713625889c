/**
 * Calcite's plans as queries of the core, with the meaning that Calcite's own engine gives them.
 * What has no known meaning is an opaque function, or is rejected.
 */
package dev.tertium.calcite.internal.translate;
