/**
 * Tries every order of a scenario's transactions. Start at {@link dev.opaline.explorer.Explorer}.
 */
package dev.opaline.explorer;
