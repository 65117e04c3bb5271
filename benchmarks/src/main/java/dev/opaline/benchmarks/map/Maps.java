package dev.opaline.benchmarks.map;

/** Two maps in one contender's terms, in which each key is its own value. */
interface Maps {
  /** Looks in the first map. */
  boolean contains(Integer key);

  /** Puts into the first map, and tells whether the key was absent. */
  boolean put(Integer key);

  /** Removes from the first map, and tells whether the key was present. */
  boolean remove(Integer key);

  /** Moves the key from whichever map holds it to the other, and tells whether either did. */
  boolean move(Integer key);

  /** Counts the entries of both maps. */
  int size();
}
