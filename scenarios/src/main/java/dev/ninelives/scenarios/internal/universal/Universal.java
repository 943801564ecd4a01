package dev.ninelives.scenarios.internal.universal;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.protocols.CasConsensus;
import dev.ninelives.objects.protocols.GolabIndependent;
import dev.ninelives.objects.protocols.GolabSimultaneous;
import dev.ninelives.objects.protocols.TasConsensus;
import java.util.function.LongUnaryOperator;

/**
 * Makes any sequential object wait-free and durably linearizable. The processes agree on a log of
 * requests, with one recoverable consensus object for each place, and every life replays that log
 * on a private copy of the object.
 */
final class Universal {
  private static final int MAX_REQUESTS = 100;

  private final LongUnaryOperator copy;
  private final int processes;
  private final int requestsEach;
  private final Register[] announced;
  private final Register[] log;
  private final Register[][] proposed;
  private final Consensus[] places;

  /** For each process, a bit for each of its requests that the copy has seen. */
  private final long[] applied;

  private int length;

  /**
   * Declares the log.
   *
   * @param copy a new sequential object, which takes a command and returns its response
   */
  Universal(Memory memory, Parameters parameters, LongUnaryOperator copy) {
    this.copy = copy;
    processes = memory.processes();
    requestsEach = parameters.integer("operations", 2);
    if (requestsEach < 1 || requestsEach > Long.SIZE || processes > MAX_REQUESTS) {
      throw new IllegalArgumentException(
          "operations must be from 1 to 64, for up to 100 processes");
    }
    announced = memory.registers("announced", processes);
    log = memory.registers("log", processes * requestsEach);
    proposed = new Register[log.length][];
    places = new Consensus[log.length];
    for (int place = 0; place < log.length; place++) {
      proposed[place] = memory.registers("proposed" + place, processes);
      places[place] = consensus(memory.scope("place" + place), parameters);
    }
    applied = new long[processes];
  }

  private static Consensus consensus(Memory memory, Parameters parameters) {
    String name = parameters.text("consensus", "cas-consensus");
    return switch (name) {
      case "cas-consensus" -> new CasConsensus(memory);
      case "tas-consensus" -> new TasConsensus(memory);
      case "golab-simultaneous" -> new GolabSimultaneous(memory, parameters);
      case "golab-independent" -> new GolabIndependent(memory, parameters);
      default ->
          throw new IllegalArgumentException(
              "consensus must be cas-consensus, tas-consensus, golab-simultaneous or"
                  + " golab-independent, not "
                  + name);
    };
  }

  /** Returns how many requests each process may make, over all its lives. */
  int requestsEach() {
    return requestsEach;
  }

  /** Returns the first request number that no earlier life of the process has announced. */
  int firstUnused(int process) {
    long last = announced[process].read();
    return last == Memory.EMPTY ? 0 : numberOf(last) + 1;
  }

  /** Performs a command, and returns its response. */
  long perform(int process, int number, long command) {
    // In decimal digits, so that a trace can be read: command, process, number.
    long request = (command * MAX_REQUESTS + process) * MAX_REQUESTS + number;
    // From here on others may put it in the log, also after this life has crashed.
    announced[process].write(request);
    while (true) {
      long winner = log[length].read();
      if (winner == Memory.EMPTY) {
        winner = places[length].decide(process, proposal(process, request));
        if (winner == Memory.EMPTY) {
          throw new IllegalStateException("place " + length + " decided on no request");
        }
        log[length].write(winner);
      }
      long response = apply(winner);
      if (winner == request) {
        return response;
      }
    }
  }

  /** Brings the copy up to date, once all is quiet. */
  void catchUp() {
    while (length < log.length) {
      long request = log[length].read();
      if (request == Memory.EMPTY) {
        return;
      }
      apply(request);
    }
  }

  /** Recoverable consensus needs the same proposal from every life, so the first one is kept. */
  private long proposal(int process, long own) {
    long proposal = proposed[length][process].read();
    if (proposal == Memory.EMPTY) {
      // Each place favours one process, which is what makes the construction wait-free.
      long favoured = announced[length % processes].read();
      proposal = favoured != Memory.EMPTY && !isApplied(favoured) ? favoured : own;
      proposed[length][process].write(proposal);
    }
    return proposal;
  }

  private long apply(long request) {
    length++;
    applied[processOf(request)] |= 1L << numberOf(request);
    return copy.applyAsLong(request / MAX_REQUESTS / MAX_REQUESTS);
  }

  private boolean isApplied(long request) {
    return (applied[processOf(request)] & (1L << numberOf(request))) != 0;
  }

  private static int processOf(long request) {
    return (int) (request / MAX_REQUESTS % MAX_REQUESTS);
  }

  private static int numberOf(long request) {
    return (int) (request % MAX_REQUESTS);
  }
}
