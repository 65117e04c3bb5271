/** Finds races between plain and transactional accesses while a program runs. */
package dev.opaline.checker.race;
