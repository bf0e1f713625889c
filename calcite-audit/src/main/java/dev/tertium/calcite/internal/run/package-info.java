/** The program calcite-audit/run: queries in, and a result line for each step out. */
package dev.tertium.calcite.internal.run;
