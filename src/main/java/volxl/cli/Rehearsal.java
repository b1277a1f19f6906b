package volxl.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import volxl.core.Table;
import volxl.market.UntidySample;

/** Runs the main commands in the working folder, to load the classes of a {@link ClassArchive}. */
final class Rehearsal {
  private static final String CHAIN = "chain.csv";
  private static final String EXPORT = "export.csv";

  /** The sample has no symbols and no stamps, and a vendor's file has both. */
  private static final String EXPORT_TEXT =
      """
      symbol,last trade date,strike,bid,ask,implied volatility,type,expiry
      SPXW260417C00100000,2026-01-30 20:15:00+00:00,100,3.6,3.7,0.2,call,2026-04-17
      SPXW260417P00100000,2026-01-30 20:15:00+00:00,100,3.6,3.7,0.2,put,2026-04-17
      """;

  private static final String BOOK = "desk.xlsx";
  private static final List<List<String>> COMMANDS =
      List.of(
          List.of(
              "eval", "VOL_QUOTES(\"" + EXPORT + "\")", "RBERGOMI_PRICE(1,1,1,0.04,0.1,2,-0.9)"),
          List.of("calibrate", CHAIN, "--out", BOOK),
          List.of("check", BOOK));

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    Table chain = UntidySample.table();
    try (CSVPrinter file = CSVFormat.DEFAULT.print(Files.newBufferedWriter(Path.of(CHAIN)))) {
      for (int row = 0; row < chain.rows(); row++) {
        int line = row;
        file.printRecord(IntStream.range(0, chain.columns()).mapToObj(at -> chain.get(line, at)));
      }
    }
    Files.writeString(Path.of(EXPORT), EXPORT_TEXT);
    boolean fine =
        COMMANDS.stream()
            .allMatch(words -> Launcher.run(words.toArray(String[]::new)) == Main.FINE);
    System.exit(fine ? Main.FINE : Main.FAILED);
  }
}
