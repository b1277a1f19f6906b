package volxl.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.core.Options;
import volxl.core.Table;
import volxl.market.reader.ChainReader;
import volxl.market.table.TableFile;

class UnderlyingsTest {
  private static final String GRID = "Strike,3M,6M;90,22,22;100,20,20;110,19,19";

  private static OptionChain read(String rows, String options) {
    Table table =
        Table.of(Arrays.stream(rows.split(";")).map(row -> (Object[]) row.split(",")).toList());
    return ChainReader.read(
        new TableFile(table, List.of()), LocalDate.of(2025, 3, 3), Options.parse(options));
  }

  @ParameterizedTest
  @CsvSource({
    "SPX,spx,true",
    "^SPX,SPXW,true",
    "$SPX.X,SPX Index,true",
    "^GSPC,S&P 500,true",
    "NDXP,.NDX,true",
    "AAPL US Equity,aapl,true",
    "AAPL UW,AAPL US Equity,true",
    "BRK.B,BRK/B,true",
    "BRKB,BRK-B,true",
    "OESX,SX5E Index,true",
    "BTC-USD,XBT,true",
    "SPX,SPY,false",
    "SPX,XSP,false",
    "NDX,RUT,false",
    "SNOW,SNO,false",
    "AAPL1,AAPL,false",
    "BRK.A,BRK.B,false",
    "GOOG,GOOGL,false",
    "VOD LN Equity,VOD US Equity,false"
  })
  void namesAreComparedByWhatTheyMean(String one, String other, boolean same) {
    assertThat(Underlyings.same(one, other)).isEqualTo(same);
    assertThat(Underlyings.same(other, one)).isEqualTo(same);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SPX implied vols|SPX",
        "Underlying:,MSFT|MSFT",
        "Ticker: BRK.B|BRK.B",
        "AAPL US Equity|AAPL",
        "^RUT (Russell 2000),100|RUT",
        "Quotes for XYZ|XYZ",
        "IV (mid) in USD|",
        "SPX against NDX|"
      })
  void aTitleNamesTheUnderlying(String title, String name) {
    assertThat(read(title + ";" + GRID, "spot=100").underlying()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource({
    "root,SPXW,SPX",
    "underlying,^NDX,NDX",
    "symbol,SNOW,SNOW",
    "product,Option,",
    "root,spxw,SPX",
    "ticker,SX5E Index,SX5E",
    "underlying,VOD LN Equity,VOD"
  })
  void aColumnNamesTheUnderlying(String header, String cell, String name) {
    String rows = header + ",expiry,strike,vol;#,3M,90,22;#,3M,100,20;#,3M,110,19";
    assertThat(read(rows.replace("#", cell), "spot=100").underlying()).isEqualTo(name);
  }

  @Test
  void twoOfBloombergsTickersNeedAChoice() {
    String rows = "ticker,expiry,strike,vol;NDX Index,3M,100,20;RUT Index,3M,110,25";

    assertThatThrownBy(() -> read(rows, "spot=100")).hasMessageContaining("several underlyings");
    assertThat(read(rows, "spot=100; root=rut").underlying()).isEqualTo("RUT");
  }

  @Test
  void theOptionHasTheLastWordAndOtherSmilesKeepIt() {
    OptionChain chain = read("SPX;Spot,100;" + GRID, "name=My basket");
    assertThat(chain.withSmiles(chain.smiles().subList(0, 1)).underlying()).isEqualTo("My basket");
    assertThat(chain.notes()).anyMatch(note -> note.contains("SPX"));
    assertThat(chain.spot()).isEqualTo(100);
  }
}
