package dev.ninelives.objects;

/**
 * A consensus protocol. It has a constructor that takes a {@link Memory}, and perhaps {@link
 * Parameters} too. Each life of each process builds an instance and calls {@link #decide} once.
 *
 * <p>A crash erases the instance and leaves the shared objects, and the next life starts from the
 * top. All decisions must be equal, also those of two lives of one process, and be some process's
 * proposal. A life that does not crash must return, whatever the others do.
 */
public interface Consensus {
  /**
   * Returns the decision of a process.
   *
   * @param process from 0 to {@link Memory#processes()} - 1; one life at a time has each number
   * @param proposal the same in all lives of the process, and never {@link Memory#EMPTY}
   */
  long decide(int process, long proposal);
}
