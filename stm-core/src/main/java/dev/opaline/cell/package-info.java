/** Refs as they lie in memory. Nothing here knows of transactions. */
package dev.opaline.cell;
