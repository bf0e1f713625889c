/**
 * The core calculus: the paper's syntax (§3), grown by the few constructors that full SQL needs.
 * Tables are de Bruijn indices; Γ is the context around a node, and 0 its innermost table.
 */
@NullMarked
package dev.tertium.sql.core;

import org.jspecify.annotations.NullMarked;
