package dev.ninelives.objects.internal;

/**
 * What one step can do. An operation on part of a {@link ObjectType#WORD} takes a {@link WordPart}
 * as its first argument.
 */
public enum Operation {
  READ("read", 0, Response.VALUE, false),
  WRITE("write", 1, Response.NONE, true),
  READ_BIT("read", 0, Response.BOOLEAN, false),
  TEST_AND_SET("testAndSet", 0, Response.BOOLEAN, true),
  COMPARE_AND_SET("compareAndSet", 2, Response.BOOLEAN, true),
  GET_PART("get", 1, Response.VALUE, false),
  PUT_PART("put", 2, Response.NONE, true),
  COMPARE_AND_SET_PART("compareAndSet", 3, Response.BOOLEAN, true),
  GET_AND_ADD_PART("getAndAdd", 2, Response.VALUE, true),
  GET_AND_SET_PART("getAndSet", 2, Response.VALUE, true),
  SWAP("swap", 1, Response.VALUE, true),
  FETCH_AND_ADD("fetchAndAdd", 1, Response.VALUE, true),
  STICK("write", 1, Response.VALUE, true),
  PUSH("push", 1, Response.NONE_OR_FULL, true),
  POP("pop", 0, Response.VALUE, true),
  ENQUEUE("enqueue", 1, Response.NONE_OR_FULL, true),
  DEQUEUE("dequeue", 0, Response.VALUE, true),
  PEEK("peek", 0, Response.VALUE, false),
  FETCH_AND_CONS("fetchAndCons", 1, Response.VALUE_OR_FULL, true),
  READ_AT("read", 1, Response.VALUE, false),
  WRITE_AT("write", 2, Response.NONE, true),
  MOVE("move", 2, Response.NONE, true),
  SWAP_CELLS("swap", 2, Response.NONE, true),
  /** Has no object. The scheduler chooses the response. */
  TIMED_OUT("timedOut", 0, Response.BOOLEAN, false),
  /** Has no object. The life leaves the critical section. */
  LEAVE("leave", 0, Response.NONE, false),
  /** Has no object. Asks whether the life with an id is alive. */
  IS_ALIVE("isAlive", 1, Response.BOOLEAN, false),
  /** Has no object. Reads the trial's acknowledgements, and responds with how many there are. */
  ACKNOWLEDGED("acknowledged", 0, Response.VALUE, false),
  /** Has no object. Makes all earlier writes survive a power loss. */
  FLUSH("flush", 0, Response.NONE, false);

  /** How a response is to be read. */
  public enum Response {
    NONE,
    VALUE,
    BOOLEAN,
    /** Nothing, or {@link Specification#FULL}. */
    NONE_OR_FULL,
    /** A count, or {@link Specification#FULL}. */
    VALUE_OR_FULL
  }

  private final String label;
  private final int arguments;
  private final Response response;
  private final boolean writes;

  Operation(String label, int arguments, Response response, boolean writes) {
    this.label = label;
    this.arguments = arguments;
    this.response = response;
    this.writes = writes;
  }

  public String label() {
    return label;
  }

  public int arguments() {
    return arguments;
  }

  public Response response() {
    return response;
  }

  /** Says whether the operation can change its object. */
  public boolean writes() {
    return writes;
  }
}
