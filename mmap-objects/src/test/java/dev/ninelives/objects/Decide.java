package dev.ninelives.objects;

import dev.ninelives.objects.protocols.CasConsensus;
import dev.ninelives.objects.protocols.GolabIndependent;
import java.io.IOException;
import java.nio.file.Path;

/** A plain program: {@code Decide FILE PROCESS PROPOSAL} prints the decision. */
public final class Decide {
  public static void main(String[] args) throws IOException {
    try (Region<Consensus> region =
        Region.open(
            Path.of(args[0]), 2, memory -> new GolabIndependent(memory, CasConsensus::new, 3))) {
      System.out.println(region.get().decide(Integer.parseInt(args[1]), Long.parseLong(args[2])));
    }
  }
}
