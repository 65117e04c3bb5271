import org.jspecify.annotations.NullMarked;

/** Transactional maps, sets and queues. Start at {@link dev.opaline.collections.TxnMap}. */
@NullMarked
module dev.opaline.collections {
  requires transitive dev.opaline;
  requires static org.jspecify;

  exports dev.opaline.collections;
}
