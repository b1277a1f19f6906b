package volxl.market.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SymbolColumnTest {
  @Test
  void readsEachSymbolAsIfItStoodAlone() {
    List<String> stems =
        List.of(
            "SPXW230317C",
            "SPXW230317P",
            "SPX   230317P",
            "SPXW231317C",
            "SPX2317C",
            "SPX US 03/17/23 C",
            "Total ",
            "");
    List<String> strikes =
        List.of("04000000", "04002500", "00000000", "00004000", "4000", "4000.500", "104000000");
    Random random = new Random(1);
    SymbolColumn column = new SymbolColumn();
    for (int run = 0; run < 500; run++) {
      String stem = stems.get(random.nextInt(stems.size()));
      for (int row = 0; row < 4; row++) {
        String text = stem + strikes.get(random.nextInt(strikes.size()));
        assertThat(column.read(text)).as(text).isEqualTo(OptionSymbol.parse(text));
      }
    }
  }
}
