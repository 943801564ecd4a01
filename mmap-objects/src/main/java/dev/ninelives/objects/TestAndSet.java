package dev.ninelives.objects;

/** A readable test-and-set bit. */
public interface TestAndSet {
  /** Sets the bit and returns its previous value, in one step: the winner sees {@code false}. */
  boolean testAndSet();

  /** Returns the bit, in one step. */
  boolean read();
}
