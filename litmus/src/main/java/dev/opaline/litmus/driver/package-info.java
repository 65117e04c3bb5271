/**
 * Calls the engines for a program. It is loaded beside their instrumented copy, and so links to it.
 */
package dev.opaline.litmus.driver;
