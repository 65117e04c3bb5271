/** What the collections need to know of refs and attempts, beyond the API. */
package dev.opaline.probe;
