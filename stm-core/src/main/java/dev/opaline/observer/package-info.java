/** What an engine tells a recorder. */
@NullMarked
package dev.opaline.observer;

import org.jspecify.annotations.NullMarked;
