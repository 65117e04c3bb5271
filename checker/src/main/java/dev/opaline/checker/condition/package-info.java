/** The conditions, each written as the serial orders that it asks for. */
package dev.opaline.checker.condition;
