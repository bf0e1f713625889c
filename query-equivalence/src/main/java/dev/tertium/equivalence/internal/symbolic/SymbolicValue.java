package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import dev.tertium.sql.value.SqlType;

/**
 * An unknown value. Every type is coded as a number in a way that keeps its order.
 *
 * @param code the value, which means nothing where it is NULL
 */
record SymbolicValue(SqlType type, BoolExpr isNull, ArithExpr<?> code) {}
