/** What a rule, a pair or a certificate claims, and the Coq file that states and proves it. */
@NullMarked
package dev.tertium.coq.internal.claim;

import org.jspecify.annotations.NullMarked;
