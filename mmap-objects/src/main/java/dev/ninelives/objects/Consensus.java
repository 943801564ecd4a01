package dev.ninelives.objects;

/**
 * A consensus protocol. It has a constructor that takes a {@link Memory}, and perhaps {@link
 * Parameters} too. Each life of each process builds an instance and calls {@link #decide} once.
 */
public interface Consensus {
  /** Returns the decision of {@code process}, whose proposal is the same in all of its lives. */
  long decide(int process, long proposal);
}
