package dev.opaline.collections;

/** A key whose hash code is the same as every other's, and negative. */
record Collider(int id) implements Comparable<Collider> {
  @Override
  public boolean equals(Object other) {
    return other instanceof Collider that && id == that.id;
  }

  @Override
  public int hashCode() {
    return Integer.MIN_VALUE;
  }

  @Override
  public int compareTo(Collider other) {
    return Integer.compare(id, other.id);
  }
}
