/** The files of a Coq project, and runs of Coq's compiler on them. */
@NullMarked
package dev.tertium.coq.internal.run;

import org.jspecify.annotations.NullMarked;
