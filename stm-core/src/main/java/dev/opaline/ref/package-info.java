/** The API's refs: cells with a type, whose accesses go through the block's handle. */
package dev.opaline.ref;
