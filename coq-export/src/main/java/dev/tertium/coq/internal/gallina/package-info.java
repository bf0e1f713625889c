/** The core as text in Gallina, Coq's language, over the definitions of Semantics.v. */
@NullMarked
package dev.tertium.coq.internal.gallina;

import org.jspecify.annotations.NullMarked;
