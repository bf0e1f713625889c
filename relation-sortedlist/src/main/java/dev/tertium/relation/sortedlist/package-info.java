/**
 * The model of §4.1 of the paper: a relation is a sorted list, here of (tuple, annotation) runs.
 */
@NullMarked
package dev.tertium.relation.sortedlist;

import org.jspecify.annotations.NullMarked;
