/**
 * Parking, deadlines and queues of sleepers. Every wait of every engine goes through a
 * {@link dev.opaline.wait.Deadline}, so each ends on time, and none runs other code on the waiting
 * thread.
 */
package dev.opaline.wait;
