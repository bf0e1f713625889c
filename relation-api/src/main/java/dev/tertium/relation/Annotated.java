package dev.tertium.relation;

/**
 * A tuple with its annotation.
 *
 * @param <K> the annotations
 */
public record Annotated<K>(Tuple tuple, K annotation) {}
