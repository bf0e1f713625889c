/** Commutative semirings, the further structure that some operators need, and the instances. */
@NullMarked
package dev.tertium.relation.semiring;

import org.jspecify.annotations.NullMarked;
