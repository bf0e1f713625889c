/**
 * The laws of semirings and K-relations as jqwik properties. An implementation gets them by
 * extending a class.
 */
@NullMarked
package dev.tertium.relation.laws;

import org.jspecify.annotations.NullMarked;
