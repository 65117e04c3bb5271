/** What an attempt has read, has written and must undo. Each log is for one thread. */
package dev.opaline.log;
