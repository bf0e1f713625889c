/**
 * What the playground's page can ask, as JSON in and JSON out. It runs in a worker process, and
 * reads no file: all that it needs is in the request.
 */
@NullMarked
package dev.tertium.workbench.playground.answer;

import org.jspecify.annotations.NullMarked;
