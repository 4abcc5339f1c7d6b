package example.paper;

import dev.bff.core.Analysis;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Grid;
import dev.bff.meta.Pool;
import dev.bff.report.Report;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import dev.bff.report.Spread;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The paper's twelve figures, by their captions. */
final class Figures {
    private static final ReportOptions LOG = ReportOptions.defaults();
    private static final ReportOptions RATIO = LOG.withEvidenceScale(EvidenceScale.RATIO);
    private static final Grid RANGES = Grid.range(0.25, 12, 0.25);

    private Figures() {}

    static Map<String, Report> of(Examples paper) {
        var figures = new LinkedHashMap<String, Report>();
        addPriors(paper, figures);
        addComparisons(paper, figures);
        addStudies(paper, figures);
        return figures;
    }

    private static void addPriors(Examples paper, Map<String, Report> figures) {
        Analysis z = paper.z(100).with("nu", 1);
        Analysis cauchy = paper.z(1).prior("cauchy");
        figures.put(
                "Figure 1. Inverse-moment priors with modes at ±1.",
                densities(Spread.OMEGA, Grid.of(1), each(paper.z(1), "nu", 1, 3, 9)));
        figures.put(
                "Figure 2a and 2c. The z example's priors: inverse-moment with modes at ±0.5, and Cauchy with that scale. With n = 100, λ is 10 times the effect.",
                densities(Spread.OMEGA, Grid.of(0.5), Stream.of(z, z.prior("cauchy"))));
        figures.put(
                "Figure 2b. z = 1, n = 100. The caption names ν = 9, and the text's numbers are those of ν = 1.",
                curves(LOG, 1, each(z, "nu", 1, 9)));
        figures.put(
                "Figure 2d. z = 1 under a Cauchy prior. It is drawn for n = 1, so that ω is the paper's scale r.",
                curves(LOG, 40, Stream.of(cauchy)));
    }

    private static void addComparisons(Examples paper, Map<String, Report> figures) {
        Analysis t = paper.t15();
        Analysis heavy = t.with("nu", 1);
        Analysis chi = paper.chiSquared(0.5, 100);
        figures.put(
                "Figure 3. Local and non-local priors for a t test on 15 df.",
                comparison(
                        Spread.IQR,
                        RANGES,
                        Stream.of(heavy, t.prior("cauchy"), t.prior("normal"), t.prior("normal-moment"))));
        figures.put(
                "Figure 4. Two of those priors beside the null distribution.",
                densities(Spread.IQR, Grid.of(3, 6, 9, 12), Stream.of(heavy, t.prior("cauchy"))));
        figures.put(
                "Figure 5. Normal-moment priors of several orders, and the default inverse-moment prior.",
                comparison(
                        Spread.IQR,
                        RANGES,
                        Stream.concat(Stream.of(t), each(t.prior("normal-moment"), "moment_order", 1, 2, 5))));
        figures.put(
                "Figure 6. Priors for a χ² test on 5 df. The gamma and inverse-gamma priors have shape 4.5.",
                comparison(
                        Spread.MEDIAN_NONCENTRALITY,
                        Grid.range(0.5, 40, 0.5),
                        Stream.of(
                                chi,
                                chi.prior("gamma").with("moment_order", 2),
                                chi.prior("squared-cauchy"),
                                chi.prior("exponential"))));
        figures.put(
                "Figure 7. Inverse-moment priors of several shapes.",
                comparison(Spread.IQR, RANGES, each(t, "nu", 1, 3, 5, 9)));
    }

    private static void addStudies(Examples paper, Map<String, Report> figures) {
        List<Analysis> ts = Stream.of(0.005, 0.01, 0.05, 1.0).map(paper::t28).toList();
        figures.put(
                "Figure 8. t on 28 df under inverse-moment priors, on the paper's scale.",
                curves(RATIO, 1.5, ts.stream().map(t -> t.with("effect_scale", "published"))));
        figures.put(
                "Figure 9. The same under JZS priors, where ω is the Cauchy scale r.",
                curves(RATIO, 2, ts.stream().map(t -> t.prior("cauchy"))));
        figures.put(
                "Figure 10. χ² on 5 df under inverse-gamma priors, taking n = 100.",
                curves(
                        RATIO,
                        0.3,
                        Stream.of(0.005, 0.01, 0.05, 0.5)
                                .map(p -> paper.chiSquared(p, 100).with("effect_scale", "rms"))));
        ReportOptions range = LOG.withGrid(Grid.round(0, 0.6));
        Pool estimated = paper.pool(9).withEstimatedShape();
        figures.put(
                "Figure 11. Many Labs 3, pooled under four shapes.",
                Reports.pools(List.of(estimated, paper.pool(1), paper.pool(9), paper.pool(11)), range));
        figures.put(
                "Figure 12. The twenty sites and their pool, at the paper's ν.",
                Reports.pools(List.of(paper.pool(4.75)), range));
    }

    private static Stream<Analysis> each(Analysis base, String name, double... values) {
        return Arrays.stream(values).mapToObj(value -> base.with(name, value));
    }

    private static Report curves(ReportOptions options, double largest, Stream<Analysis> analyses) {
        return Reports.curves(analyses.map(Analysis::study).toList(), options.withGrid(Grid.round(0, largest)));
    }

    private static Report densities(Spread spread, Grid values, Stream<Analysis> analyses) {
        return Reports.densities(analyses.map(Analysis::model).toList(), spread, values, LOG);
    }

    private static Report comparison(Spread spread, Grid values, Stream<Analysis> analyses) {
        return Reports.comparison(analyses.map(Analysis::model).toList(), spread, values, LOG);
    }
}
