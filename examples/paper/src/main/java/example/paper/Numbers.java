package example.paper;

import dev.bff.core.Analysis;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Study;
import dev.bff.core.plan.Comparison;
import dev.bff.core.plan.ShapeChoice;
import dev.bff.meta.Pool;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Each number that the paper prints, beside ours. */
final class Numbers {
    /** One line of the table. */
    record Line(String quantity, String printed, String ours, String remark) {}

    private static final String AGREES = "Agrees.";

    private final Examples paper;
    private final List<Line> lines = new ArrayList<>();

    private Numbers(Examples paper) {
        this.paper = paper;
    }

    static List<Line> of(Examples paper) {
        var numbers = new Numbers(paper);
        numbers.addPriors();
        numbers.addT();
        numbers.addChiSquared();
        numbers.addManyLabs();
        return numbers.lines;
    }

    private void add(String quantity, String printed, String remark, DoubleStream ours) {
        String shown = ours.mapToObj(value -> BigDecimal.valueOf(value)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString())
                .collect(Collectors.joining(", "));
        lines.add(new Line(quantity, printed, shown, remark));
    }

    private void add(String quantity, String printed, String remark, double ours) {
        add(quantity, printed, remark, DoubleStream.of(ours));
    }

    private static DoubleStream crossings(Analysis analysis, double... levels) {
        return analysis.study().summary().crossings().stream()
                .filter(point -> Arrays.stream(levels).anyMatch(level -> Math.abs(point.logBf10() - level) < 1e-9))
                .mapToDouble(Point::omega);
    }

    private void addPriors() {
        add(
                "z = 1, n = 100: ω where log BF10 passes −1, −3, −5",
                "0.12, 0.32, 0.50",
                "Agrees at ν = 1, as in the text. The figure's caption says ν = 9.",
                crossings(paper.z(100).with("nu", 1), -1, -3, -5));
        add(
                "The same with a Cauchy prior: the scale r at −1 and −3",
                "3, 26",
                AGREES,
                crossings(paper.z(1).prior("cauchy"), -1, -3));
        Model normal = paper.z(1).prior("normal").model();
        add(
                "Interquartile range of a normal prior, in standard deviations",
                "1.35",
                AGREES,
                2 / Comparison.effectAtMedian(normal, 1));
        ShapeChoice signed = ShapeChoice.find(paper.z(100).model(), 0.5, 0.2, 0.8, 0.9);
        add(
                "ν that puts 0.9 of the mass on 0.2 to 0.8: exact, rounded up",
                "9",
                AGREES,
                DoubleStream.of(signed.exact(), signed.roundedUp()));
        ShapeChoice unsigned = ShapeChoice.find(paper.chiSquared(0.5, 100).model(), 0.5, 0.2, 0.8, 0.9);
        add(
                "The same for χ² and F",
                "9",
                "The paper calls its criterion here similar, and does not state it. The same criterion gives a little more than 9.",
                DoubleStream.of(unsigned.exact(), unsigned.roundedUp()));
    }

    private void addT() {
        add(
                "t(28) at p = 0.05, 0.01, 0.005",
                "2.05, 2.76, 3.05",
                AGREES,
                DoubleStream.of(0.05, 0.01, 0.005).map(p -> paper.t28(p).study().statistic()));
        Study published = paper.t28(0.005).with("effect_scale", "published").study();
        Point top = published.maximum();
        add("t(28) = 3.05: the largest BF10", "24.1", AGREES, Math.exp(top.logBf10()));
        String halved = "The paper's two-sample τ is twice what puts the mode at the stated λ, so its ω is d/√2.";
        add(
                "Its ω: on the paper's scale, and as Cohen's d",
                "0.68",
                halved,
                DoubleStream.of(top.omega(), paper.t28(0.005).study().maximum().omega()));
        add(
                "Its non-centrality",
                "1.86",
                "For the same reason, the prior's mode is √2 times the printed value.",
                published.model().effectScale().noncentrality(top.omega()));
        add(
                "t(28) = 0: ω where BF10 passes 1/100",
                "0.83",
                "Agrees on the paper's scale.",
                crossings(paper.t28(1).with("effect_scale", "published"), -Math.log(100)));
        add(
                "t(28) = 3.05 under JZS priors: the largest BF10",
                "below 10",
                AGREES,
                Math.exp(paper.t28(0.005).prior("cauchy").study().maximum().logBf10()));
    }

    private void addChiSquared() {
        add(
                "χ²(5) at p = 0.5, 0.01",
                "4.35, 15.1",
                AGREES,
                DoubleStream.of(0.5, 0.01)
                        .map(p -> paper.chiSquared(p, 100).study().statistic()));
        add(
                "χ²(5) = 4.35: RMS effect where BF10 passes 1/100",
                "0.19",
                "The paper gives no n. This is n = 100 with k = 6 cells.",
                crossings(paper.chiSquared(0.5, 6 * 100), -Math.log(100)));
        add(
                "χ²(5) = 15.1: RMS effects between which BF10 exceeds 10",
                "0.10, 0.14",
                "This is n = 100 with k = 5, so the two printed results seem to use different k.",
                crossings(paper.chiSquared(0.01, 5 * 100), Math.log(10)));
    }

    private void addManyLabs() {
        Pool estimated = paper.pool(9).withEstimatedShape();
        List<Study> sites =
                paper.pool(4.75).members().stream().map(Pool.Member::study).toList();
        Model model = estimated.members().get(0).study().model();
        add(
                "Many Labs 3: ν by moments",
                "4.75",
                "The paper's formula gives ours. The next line shows how the printed value can arise.",
                model.priorValues().get(model.prior().shape().orElseThrow()));
        double[] x = sites.stream()
                .mapToDouble(site -> Math.pow(
                                site.model()
                                        .design()
                                        .estimateNoncentrality(site.statistic())
                                        .orElseThrow(),
                                2)
                        / Math.pow(site.model().effectScale().noncentrality(1), 4))
                .toArray();
        double mean = Arrays.stream(x).average().orElseThrow();
        double variance =
                Arrays.stream(x).map(value -> Math.pow(value - mean, 2)).sum() / (x.length - 1);
        add(
                "The same, dividing z² by n − 3 twice and the variance by M − 1",
                "4.75",
                "This reproduces the printed value.",
                4 + 2 * mean * mean / variance);
        add(
                "Pooled log BF10 at ω = 0.2, ν = 4.75",
                "−61.7",
                "The formulae do not give the printed value, and we do not know its source. The conclusion stands: very strong evidence for no effect.",
                paper.pool(4.75).function().logBf10(0.2));
        add(
                "Sites whose own curve rises above BF10 = 1",
                "none",
                "The text calls every site's curve decreasing. One with |z| above 1 first rises a little.",
                (double) sites.stream()
                        .filter(site -> site.maximum().logBf10() > 0)
                        .count());
    }
}
