/** Puts the reason for a violation in plain sentences. */
package dev.opaline.checker.explain;
