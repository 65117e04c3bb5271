/** The core suite: small transactions over an array of balances, on Opaline and its peers. */
@NullMarked
package dev.opaline.benchmarks.core;

import org.jspecify.annotations.NullMarked;
