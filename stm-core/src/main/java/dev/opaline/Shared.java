package dev.opaline;

/** A ref or an array of refs: what a transaction can {@linkplain Access declare} and release. */
public sealed interface Shared permits Ref, LongRef, IntRef, DoubleRef, RefArray, LongArray {}
