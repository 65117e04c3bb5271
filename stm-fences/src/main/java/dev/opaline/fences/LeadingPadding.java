package dev.opaline.fences;

/** Keeps whatever precedes an object in memory off the cache line of its subclass's fields. */
@SuppressWarnings("UnusedVariable")
public abstract class LeadingPadding {
  private long before1;
  private long before2;
  private long before3;
  private long before4;
  private long before5;
  private long before6;

  protected LeadingPadding() {}
}
