package dev.bff.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.plan.Planner;
import dev.bff.meta.Batch;
import dev.bff.meta.Dataset;
import dev.bff.meta.Pool;
import dev.bff.meta.PoolingModel;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import dev.bff.report.internal.wording.Words;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReportsTest {
    private static final Bff ENGINE = Bff.create();
    private static final Analysis T = ENGINE.test("t-two-sample").with(Map.of("n1", 15, "n2", 15));
    private static final ReportOptions DEFAULTS = ReportOptions.defaults();

    @TempDir
    Path folder;

    private static Report curve(double t, ReportOptions options) {
        return Reports.curves(List.of(T.with("t", t).study()), options);
    }

    private static StudyTable table(String text) {
        return StudyTable.open(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                "table",
                ENGINE,
                TableOptions.detecting());
    }

    private static String svgText(Figure figure) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(figure.svg().getBytes(StandardCharsets.UTF_8)))
                .getDocumentElement()
                .getTextContent();
    }

    @ParameterizedTest
    @CsvSource({
        "836.05, 1.2e+363",
        "-836.05, 8.1e-364",
        "0, 1",
        "3.1886, 24.3",
        "23.02585, 1.0e+10",
        "-1e20, 10^-4.34e+19"
    })
    void factorsOfAnySizeArePrinted(double log, String expected) {
        assertThat(Words.bayesFactor(log)).isEqualTo(expected);
    }

    @Test
    void textFigureAndPageTellTheSameMaximum() throws Exception {
        Report report = curve(3.05, DEFAULTS.withDetails());
        assertThat(report.conclusions())
                .singleElement()
                .asString()
                .contains(
                        "24.3 times as likely under an effect (H1) as under no effect (H0): that best case for H1, at ω = 0.966");
        assertThat(report.render(Format.TEXT)).contains(report.conclusions().get(0), "Cohen's d", "0.683");
        assertThat(svgText(report.figure()))
                .contains("max 24.3 at ω = 0.966", "Effect size ω (Cohen's d)", "1/100", "medium", "strong for H1");
        assertThat(report.html())
                .contains("24.3 times as likely", "arXiv:2506.16674")
                .doesNotContainPattern("(src|href)=\"http");
    }

    @Test
    void evidenceForTheNullIsWordedAsSuch() {
        assertThat(curve(0, DEFAULTS.withGrid(Grid.of(1)).withEvidenceScale(EvidenceScale.RATIO))
                        .conclusions()
                        .get(0))
                .contains(
                        "times as likely under no effect (H0) as under an effect (H1): very strong evidence for no effect");
    }

    @Test
    void csvHasFullPrecisionInAnyLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            String[] cells = curve(-3.05, DEFAULTS.withGrid(Grid.of(0.5)))
                    .render(Format.CSV)
                    .split("[,\n]");
            assertThat(Double.parseDouble(cells[5]))
                    .isEqualTo(T.with("t", -3.05).study().logBf10(0.5));
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void usersTextStaysText() throws Exception {
        String label = "</script><b>&";
        Dataset dataset = Dataset.read(table("study,t,n\n" + label + ",2,30\n=1+1,-1,40\n"), ENGINE.analysis());
        Report report = Reports.pools(
                List.of(dataset.pool(PoolingModel.INDEPENDENT)),
                DEFAULTS.withDataset(dataset).with(Breakdown.STUDIES));
        assertThat(report.html()).doesNotContain("<b>").contains(dataset.sha256());
        assertThat(svgText(report.figure())).contains(label);
        assertThat(report.render(Format.CSV)).contains("\n'=1+1,", ",-1,");
    }

    @Test
    void aBatchNeutralizesFormulaeButNotNumbers() throws IOException {
        var out = new StringWriter();
        BatchWriter.write(
                Batch.of(table("@who,t,n,error\n-2+3,-.5,30,+A1\n"), ENGINE.analysis()), Format.CSV, DEFAULTS, out);
        assertThat(out.toString())
                .isEqualTo(
                        "'@who,t,n,error_input,max_log_bf10,omega_at_max,assumptions,error,warnings,levels_off\n'-2+3,-.5,30,'+A1,0,0,,,,false\n");
    }

    static Stream<Arguments> figures() {
        Model model = T.model();
        Analysis huge = ENGINE.test("z-one-sample").with(Map.of("z", 141, "n", 100_000));
        return Stream.of(
                Arguments.of(
                        Reports.curves(
                                List.of(huge.study(), huge.prior("point").study()),
                                DEFAULTS.withGrid(Grid.range(0, 3, 0.1))),
                        "compressed"),
                Arguments.of(curve(2, DEFAULTS.withGrid(Grid.of(0.5))), "inverse-moment"),
                Arguments.of(
                        Reports.pools(
                                List.of(Pool.of(List.of(model.observe(2)), PoolingModel.COMMON)),
                                DEFAULTS.with(Breakdown.LEAVE_ONE_OUT).with(Breakdown.CUMULATIVE)),
                        "without each study"),
                Arguments.of(Reports.posterior(model.observe(2).posterior(0.5), DEFAULTS), "posterior"),
                Arguments.of(Reports.comparison(List.of(model), Spread.IQR, Grid.of(1, 4), DEFAULTS), "interquartile"),
                Arguments.of(
                        Reports.densities(
                                List.of(model, T.prior("point").model()), Spread.OMEGA, Grid.of(0.5), DEFAULTS),
                        "Density"),
                Arguments.of(
                        Reports.rates(List.of(ENGINE.test("t-one-sample")), 0.5, 0, Grid.of(10, 100), DEFAULTS),
                        "central 90%"),
                Arguments.of(Reports.plan(new Planner(0.5, 0.5, 10), model, DEFAULTS), "inconclusive"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("figures")
    @Tag("slow")
    void everyFigureIsDrawnInEveryFormat(Report report, String text) throws Exception {
        Figure figure = report.figure();
        assertThat(svgText(figure)).contains(text);
        assertThat(figure.svg()).doesNotContain("NaN", "Infinity");
        figure.write(folder.resolve("figure.pdf"));
        try (var pdf = Loader.loadPDF(folder.resolve("figure.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf).replaceAll("\\s", "")).contains(text.replace(" ", ""));
        }
        figure.write(folder.resolve("figure.png"));
        BufferedImage image = ImageIO.read(folder.resolve("figure.png").toFile());
        assertThat(Arrays.stream(image.getRGB(0, 0, 2000, 900, null, 0, 2000))
                        .filter(rgb -> rgb == 0xFF000000)
                        .count())
                .as("pixels of the black curve")
                .isGreaterThan(200);
    }

    @Test
    void aFileIsWrittenWholeOrNotAtAll() throws IOException {
        Path file = Files.writeString(folder.resolve("result.csv"), "old");
        try (OutputFile output = OutputFile.reserve(file, List.of())) {
            output.stream().write(new byte[1 << 20]);
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result.csv");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
        assertThatThrownBy(() -> OutputFile.reserve(link, List.of(file))).hasMessageContaining("also the input");
        assertThatThrownBy(() -> OutputFile.reserve(folder.resolve("no/such.csv"), List.of()))
                .hasMessageContaining("cannot be written");
    }
}
