/**
 * What a dialect's profile declares, and what standard SQL does where it declares nothing. Each
 * package below has one profile.
 */
@NullMarked
package dev.tertium.sql.internal.dialect;

import org.jspecify.annotations.NullMarked;
