package dev.opaline;

import dev.opaline.engine.Handle;

/**
 * The running transaction, which a block passes to the refs that it uses. It is valid only inside
 * that block and on its thread; any other use throws {@link IllegalStateException}.
 */
public sealed interface Txn permits Handle {}
