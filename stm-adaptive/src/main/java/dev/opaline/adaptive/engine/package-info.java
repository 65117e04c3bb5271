/** How the adaptive engine changes over, in {@link ChangeOver}, and when, in {@link Governor}. */
package dev.opaline.adaptive.engine;
