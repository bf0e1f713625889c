/** Certificates as JSON: how they are written, and read again. */
@NullMarked
package dev.tertium.rules.internal.certificate;

import org.jspecify.annotations.NullMarked;
