/** Small databases that are being built or shrunk, and that obey their schema by construction. */
@NullMarked
package dev.tertium.equivalence.internal.draft;

import org.jspecify.annotations.NullMarked;
