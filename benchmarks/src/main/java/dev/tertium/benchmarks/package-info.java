/**
 * Measurements. Each figure in the docs comes from one {@code Measurement}, and a speed is always
 * given beside that of a peer in the same run.
 */
@NullMarked
package dev.tertium.benchmarks;

import org.jspecify.annotations.NullMarked;
