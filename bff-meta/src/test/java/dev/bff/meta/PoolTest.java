package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.bff.core.Analysis;
import dev.bff.core.BayesFactorFunction;
import dev.bff.core.Bff;
import dev.bff.core.Curve;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Study;
import dev.bff.core.Summary;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoolTest {
    private static final Bff ENGINE = Bff.create();

    private static StudyTable table(String text) {
        return StudyTable.open(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                "table",
                ENGINE,
                TableOptions.detecting());
    }

    private static Pool pool(String text, PoolingModel model) {
        return Dataset.read(table(text), ENGINE.analysis()).pool(model);
    }

    private static Dataset example(String name, Analysis analysis) {
        try (StudyTable table = StudyTable.open(Path.of("../examples", name), ENGINE, TableOptions.detecting())) {
            return Dataset.read(table, analysis);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"trapezoid", "gauss-kronrod"})
    void bothModelsMatchTheReference(String integrator) throws IOException {
        try (var csv = CsvReader.builder().ofNamedCsvRecord(Path.of("src/test/resources/meta.csv"))) {
            assertThat(csv.stream().toList()).hasSize(54).allSatisfy(row -> {
                Analysis analysis = ENGINE.test(row.getField("test"))
                        .prior(row.getField("prior"))
                        .with("alternative", row.getField("alternative"))
                        .integrator(integrator);
                String nu = row.getField("nu");
                Pool pool = example(row.getField("file"), nu.matches("[\\d.]+") ? analysis.with("nu", nu) : analysis)
                        .pool(PoolingModel.valueOf(row.getField("model").toUpperCase(Locale.ROOT)));
                double expected = Double.parseDouble(row.getField("expected"));
                assertThat((nu.equals("mom") ? pool.withEstimatedShape() : pool)
                                .function()
                                .logBf10(Double.parseDouble(row.getField("omega"))))
                        .isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
            });
        }
    }

    @Test
    void manyLabsHasTheShapeThatTheFormulaGives() {
        Model model = example("many-labs-3.csv", ENGINE.analysis())
                .pool(PoolingModel.INDEPENDENT)
                .withEstimatedShape()
                .members()
                .get(0)
                .study()
                .model();
        assertThat(model.priorValues().get(model.prior().shape().orElseThrow())).isCloseTo(4.978, within(5e-4));
        assertThatThrownBy(() -> pool("r,n\n0.2,50", PoolingModel.INDEPENDENT).withEstimatedShape())
                .hasMessageContaining("one study");
        assertThatThrownBy(() ->
                        pool("r,n\n0.2,50\n-0.2,70", PoolingModel.INDEPENDENT).withEstimatedShape())
                .hasMessageContaining("the same size");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void aThousandZTestsWithACommonEffectAreOneZTest(double effect) {
        var random = new Random(1);
        var studies = new ArrayList<Study>();
        double weighted = 0;
        double total = 0;
        for (int i = 0; i < 1000; i++) {
            int n = 10 + random.nextInt(500);
            double z = effect * Math.sqrt(n) + random.nextGaussian();
            studies.add(ENGINE.test("z-one-sample").with(Map.of("z", z, "n", n)).study());
            weighted += z * Math.sqrt(n);
            total += n;
        }
        Study whole = ENGINE.test("z-one-sample")
                .with(Map.of("z", weighted / Math.sqrt(total), "n", total))
                .study();
        Curve curve = Pool.of(studies, PoolingModel.COMMON).function().curve(Grid.of(0.001, 0.05, 0.4, 2));
        for (Point point : curve.points()) {
            double expected = whole.logBf10(point.omega());
            assertThat(point.logBf10()).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
        }
        assertThat(curve.summary().maximum().omega()).isCloseTo(whole.maximum().omega(), within(1e-7));
    }

    @Test
    void aLargePoolOfEqualStudiesHasTheSummaryOfOne() {
        Study one = ENGINE.test("t-one-sample").with(Map.of("t", 2, "n", 40)).study();
        Summary pooled = Pool.of(Collections.nCopies(2500, one), PoolingModel.INDEPENDENT)
                .function()
                .summary();
        assertThat(pooled.maximum().omega()).isCloseTo(one.maximum().omega(), within(1e-9));
        assertThat(pooled.maximum().logBf10() / 2500).isCloseTo(one.maximum().logBf10(), within(1e-10));
        assertThat(pooled.crossings())
                .hasSize(22)
                .allSatisfy(point ->
                        assertThat(one.logBf10(point.omega())).isCloseTo(point.logBf10() / 2500, within(1e-10)));
    }

    @Test
    void theHigherOfTwoPeaksIsTheMaximum() {
        BayesFactorFunction pooled = pool("z,n,nu\n6,1000000,0.5\n9,30,200", PoolingModel.INDEPENDENT)
                .function();
        double onGrid = Arrays.stream(
                        pooled.logBf10(Grid.of(DoubleStream.iterate(1e-4, omega -> omega < 5, omega -> omega * 1.002)
                                .toArray())))
                .max()
                .orElseThrow();
        assertThat(pooled.maximum().logBf10()).isBetween(onGrid, onGrid + 1e-3);
    }

    @ParameterizedTest
    @EnumSource(PoolingModel.class)
    void breakdownsArePoolsOfTheirStudies(PoolingModel model) {
        Pool pool = pool(
                        "study,t,n,year,site\nA,-0.15,100,2011,x\nB,2.39,150,999,y\nC,40,97,2010,x\nD,2.43,99,2012,y",
                        model)
                .orderedBy("year");
        assertThat(pool.members()).extracting(Pool.Member::label).containsExactly("B", "C", "A", "D");
        List<Study> all = pool.members().stream().map(Pool.Member::study).toList();
        ToDoubleFunction<List<Study>> direct =
                some -> Pool.of(some, model).function().logBf10(0.3);
        for (int i = 0; i < all.size(); i++) {
            var others = new ArrayList<>(all);
            Study left = others.remove(i);
            assertThat(pool.contributions(0.3).get(i)).isEqualTo(left.logBf10(0.3));
            assertThat(pool.leaveOneOut(0.3).get(i)).isCloseTo(direct.applyAsDouble(others), within(1e-9));
            assertThat(pool.cumulative(0.3).get(i))
                    .isCloseTo(direct.applyAsDouble(all.subList(0, i + 1)), within(1e-9));
        }
        assertThat(pool.subgroups("site").get("x").function().logBf10(0.3))
                .isEqualTo(direct.applyAsDouble(all.subList(1, 3)));
    }

    @Test
    void unlikeEffectsAreRefusedOrWarnedOf() {
        assertThatThrownBy(
                        () -> pool("test,statistic,n,df\nt-one-sample,2,30,\nchi2,5,100,1", PoolingModel.INDEPENDENT))
                .hasMessageContainingAll("Cohen's d", "Cohen's w");
        assertThat(pool("test,t,n,n1,n2\nt-one-sample,2,30,,\nt-two-sample,2,,20,20", PoolingModel.INDEPENDENT)
                        .warnings())
                .singleElement()
                .asString()
                .contains("paired", "independent groups");
        assertThatThrownBy(() -> pool("chi2,df,n,prior\n5,1,90,gamma\n5,2,90,gamma", PoolingModel.COMMON))
                .hasMessageContaining("one prior");
        assertThatThrownBy(() -> pool("test,p,n\nt-one-sample,0.01,30\nt-one-sample,0.2,30", PoolingModel.COMMON))
                .hasMessageContaining("direction");
    }

    @Test
    void noRowIsDroppedSilently() {
        String text = "study,r,n\nA,0.2,50\nB,,40\nC,1.2,x\nD,0,3,9\nTotal,0.2,90\n";
        assertThatThrownBy(() -> pool(text, PoolingModel.INDEPENDENT))
                .hasMessageContainingAll(
                        "Line 3, column r",
                        "Line 4, column r",
                        "Line 4, column n",
                        "Line 5: The row has 4 cells",
                        "Line 6: The row 'Total'")
                .hasMessageNotContaining("skip_invalid");
        assertThatThrownBy(() -> pool("study,r,n\nA,0.2,50\nB,,40\n", PoolingModel.INDEPENDENT))
                .hasMessageContaining("skip_invalid");
        Dataset kept = Dataset.readValid(table(text), ENGINE.analysis());
        assertThat(kept.omissions()).hasSize(5);
        assertThat(kept.pool(PoolingModel.INDEPENDENT).members()).hasSize(1);
    }

    @Test
    void aBatchKeepsItsOrderAndGoesOnPastABadRow() {
        String rows = IntStream.range(0, 9000)
                .mapToObj(i -> (i == 5000 ? "x" : i / 1000.0) + ",30\n")
                .collect(Collectors.joining());
        var outcomes = new ArrayList<Batch.Outcome>();
        assertThat(Batch.of(table("t,n\n" + rows), ENGINE.analysis().with("n", 5), Grid.of(0.5))
                        .run(outcomes::add))
                .isEqualTo(1);
        assertThat(outcomes.stream().map(outcome -> outcome.row().line()))
                .hasSize(9000)
                .isSorted();
        assertThat(outcomes.get(5000).error()).startsWith("Line 5002, column t");
        assertThat(outcomes.get(8500).points().get(0).logBf10())
                .isEqualTo(ENGINE.analysis()
                        .with(Map.of("t", 8.5, "n", 30))
                        .study()
                        .logBf10(0.5));
    }
}
