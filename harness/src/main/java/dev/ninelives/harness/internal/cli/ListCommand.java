package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.load.Catalog;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ninelives list}. */
@Command(
    name = "list",
    description = "Lists the built-in protocols, with their parameters and defaults.")
final class ListCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--json", description = "Prints one JSON object for each protocol, one per line.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    Collection<Catalog.Listing> listings = Catalog.protocols().values();
    int width = listings.stream().mapToInt(listing -> listing.name().length()).max().orElse(0) + 2;
    for (Catalog.Listing listing : listings) {
      if (json) {
        out.println(JsonLine.of(generator -> write(listing, generator)));
        continue;
      }
      out.println(listing.name() + " ".repeat(width - listing.name().length()) + listing.summary());
      if (!listing.defaults().isEmpty()) {
        out.println(
            " ".repeat(width)
                + "  parameters: "
                + listing.defaults().toString().replace("=", ": "));
      }
    }
    out.flush();
    return ExitCode.AS_EXPECTED;
  }

  private static void write(Catalog.Listing listing, JsonGenerator json) throws IOException {
    json.writeStringField("name", listing.name());
    json.writeStringField("summary", listing.summary());
    JsonLine.writeMap("parameters", listing.defaults(), json);
  }
}
