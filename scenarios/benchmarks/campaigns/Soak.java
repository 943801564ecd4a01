import java.io.IOException;
import java.util.List;

/** Ten thousand SIGKILLs, with a look for wrong verdicts and leaks after each command. */
record Soak(Command command) {
  /** Nearly every JVM of these campaigns is killed. One protocol in four must fail. */
  void soak() throws Exception {
    String simultaneous = "\ncrashes: {model: simultaneous, budget: 20}";
    List<String> protocols =
        List.of(
            "golab-simultaneous" + simultaneous,
            "golab-independent\nparameters: {base: cas, f: 20}\nprocesses: 3\ncrashes: {budget: 20}",
            "golab-simultaneous\nparameters: {base: cas}" + simultaneous,
            "tas-consensus" + simultaneous);
    String keys = "lanes: 20\ntrials: 200\nlimits: {silence: 120}\n";
    long kills = 0;
    long trials = 0;
    double seconds = 0;
    int rounds = 0;
    for (; kills < 10_000; rounds++) {
      boolean sound = rounds % 4 != 3;
      String protocol = protocols.get(rounds % 4);
      String strategy = rounds % 3 == 2 ? "free\npauses: true" : "random";
      Command.Ran ran =
          command.run(
              "run",
              command.scenario(
                  keys
                      + "protocol: "
                      + protocol
                      + "\nstrategy: "
                      + strategy
                      + "\nseed: "
                      + rounds));
      String here = command.temporary().toString();
      boolean leak =
          command.temporary().toFile().list().length > 0
              || ProcessHandle.allProcesses()
                  .anyMatch(one -> one.info().commandLine().orElse("").contains(here));
      if (leak
          || !ran.verdict().equals(sound ? "pass" : "fail")
          || ran.json().contains("\"reason\"")) {
        throw new IOException((leak ? "a leak after " : "a wrong verdict: ") + ran.json());
      }
      kills += ran.number("kills");
      trials += ran.number("trials");
      seconds += ran.seconds();
      System.err.println(kills + " SIGKILLs");
    }
    System.out.printf(
        "%,d SIGKILLs in %,d trials of %d commands, in %.0f s, with no wrong verdict, hang or leak%n",
        kills, trials, rounds, seconds);
  }
}
