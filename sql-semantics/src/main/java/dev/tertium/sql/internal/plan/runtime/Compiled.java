package dev.tertium.sql.internal.plan.runtime;

/**
 * What a run needs of a plan.
 *
 * @param slots how many rows it has at hand at once
 * @param cells how many of its nodes keep something
 * @param hashFrom the fewest rows that are worth hashing
 * @param observed whether it reports to a {@link BranchCoverage}
 */
public record Compiled(Operator root, int slots, int cells, int hashFrom, boolean observed) {}
