/** Verdicts as theorems: state a claim, write it for Coq, and have Coq check it. */
@NullMarked
package dev.tertium.coq;

import org.jspecify.annotations.NullMarked;
