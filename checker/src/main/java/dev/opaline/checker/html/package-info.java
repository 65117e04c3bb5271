/**
 * Draws histories and verdicts as a web page. The layout is computed here, so the page needs no
 * script.
 */
package dev.opaline.checker.html;
