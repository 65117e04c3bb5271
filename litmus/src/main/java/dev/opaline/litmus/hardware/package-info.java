/**
 * The framework of Dongol, Jagadeesan and Riely, "Transactions in Relaxed Memory Architectures".
 *
 * <p>A {@link Tracer} gives each thread's possible sequences of events. {@link Candidates} joins
 * them with every reads-from and coherence order, and {@link Legality} holds each {@link Execution}
 * to an architecture's axioms, after {@link Lifting}.
 */
package dev.opaline.litmus.hardware;
