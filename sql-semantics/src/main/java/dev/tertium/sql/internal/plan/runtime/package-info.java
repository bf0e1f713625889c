/** What a compiled plan is made of, and the state of one run of it. */
@NullMarked
package dev.tertium.sql.internal.plan.runtime;

import org.jspecify.annotations.NullMarked;
