package dev.opaline.examples.boxoffice;

/** Seats at a show. The client chooses the id, so that it can safely send a request again. */
record Booking(String id, String show, int seats) {}
