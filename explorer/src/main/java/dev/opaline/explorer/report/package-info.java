/** Shows a failing run to people, as text and as a page. */
package dev.opaline.explorer.report;
