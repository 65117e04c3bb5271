/**
 * Finds a legal serial order, or shows that there is none. Each condition is one or more such
 * {@link Problem}s, and the {@link Solver} takes them from its cheapest method to its dearest.
 */
package dev.opaline.checker.order;
