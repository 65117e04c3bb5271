package dev.opaline.collections;

import dev.opaline.Stm;

/** The two maps, for behaviours that they share. */
enum MapKind {
  HASH,
  SORTED;

  <K extends Comparable<K>, V> TxnMap<K, V> create(Stm stm) {
    return this == HASH ? TxnMap.create(stm) : TxnSortedMap.<K, V>create(stm);
  }
}
