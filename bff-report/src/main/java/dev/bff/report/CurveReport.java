package dev.bff.report;

import dev.bff.api.InvalidInputException;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Digits;
import dev.bff.report.internal.Axis;
import dev.bff.report.internal.Chart;
import dev.bff.report.internal.Series;
import dev.bff.report.internal.TextPlot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Bayes factor functions on one axis: those of one study under several priors, or of several studies. */
class CurveReport extends Report {
    private static final List<String> SIZES = List.of("small", "medium", "large");

    final List<Trace> traces;
    final EvidenceScale scale;
    private final List<Study> studies;

    CurveReport(List<Study> studies, List<Trace> traces, ReportOptions options) {
        super(options);
        this.studies = studies;
        this.traces = traces;
        scale = options.choices.evidence;
        if (traces.stream()
                        .map(trace -> trace.model.effectScale().unit())
                        .distinct()
                        .count()
                != 1) {
            throw new InvalidInputException("A report needs at least one curve, and all on one effect scale.");
        }
    }

    static CurveReport of(List<Study> studies, ReportOptions options) {
        boolean statistics = studies.stream().map(Study::statistic).distinct().count() > 1;
        boolean priors = !statistics
                || studies.stream()
                                .map(study -> Words.prior(study.model()))
                                .distinct()
                                .count()
                        > 1;
        List<String> labels = studies.stream()
                .map(study -> (statistics ? Words.statistic(study) : "")
                        + (statistics && priors ? "; " : "")
                        + (priors ? Words.prior(study.model()) : ""))
                .toList();
        return new CurveReport(
                studies,
                Trace.of(labels, studies.stream().map(Study::model).toList(), studies, options.choices.grid),
                options);
    }

    @Override
    String title() {
        return "Bayes factor function";
    }

    @Override
    List<Model> models() {
        return studies.stream().map(Study::model).toList();
    }

    /** Returns what the data are, for the facts and the methods. */
    String evidence() {
        return studies.stream()
                .map(study -> Words.statistic(study) + ", " + Words.design(study.model()))
                .distinct()
                .collect(Collectors.joining("; "));
    }

    /** Returns the priors in words. */
    String priors() {
        return Provenance.varying(models(), Words::prior);
    }

    @Override
    Fields facts() {
        Model first = traces.get(0).model;
        return Fields.of("Test", Provenance.varying(models(), Words::test))
                .with("Data", evidence())
                .with("Prior", priors())
                .with(
                        "ω",
                        Words.meaning(first) + ". It is the prior's "
                                + Provenance.varying(models(), Words::placement).replace(";", " or") + " under H1.")
                .with("BF10", "how many times as likely the data are under an effect (H1) as under none (H0)");
    }

    @Override
    Table data() {
        var records = new ArrayList<Map<String, Object>>();
        boolean labelled = traces.size() > 1;
        for (Trace trace : traces) {
            Fields tail = Fields.prior(trace.model).withAll(labelled ? Fields.of("curve", trace.label) : new Fields());
            trace.points
                    .get()
                    .forEach(point ->
                            records.add(Fields.point(point).withAll(tail).map()));
        }
        return Table.of("", records);
    }

    @Override
    List<Table> tables() {
        var tables = new CurveTables(traces, scale);
        return Stream.of(tables.summaries("Maximum", "Curve"), tables.values(false), tables.crossings())
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    @Override
    List<Table> pageTables() {
        return List.of(Table.of("The study", inputs()));
    }

    @Override
    Optional<Table> fullTable() {
        return Optional.of(new CurveTables(traces, scale).values(true));
    }

    @Override
    List<Chart> charts() {
        return List.of(curvesAlone());
    }

    private Chart curvesAlone() {
        return draw(chart("", traces.get(0).model), traces, Series.Kind.LINE, "");
    }

    final Chart chart(String title, Model model) {
        var chart = new Chart(title, Axis.linear(Words.effectAxis(model)), Axis.BAYES_FACTOR).banded(scale);
        List<Double> benchmarks = model.effectScale().benchmarks();
        for (int sign : model.prior().isDirectional() ? List.of(-1, 1) : List.of(1)) {
            for (int i = 0; i < benchmarks.size(); i++) {
                int size = sign > 0 ? i : benchmarks.size() - 1 - i;
                chart.guide(sign * benchmarks.get(size), SIZES.get(size));
            }
        }
        return chart;
    }

    /** Adds the curves, and marks their maxima. Only the highest is labelled, as others' labels would cover curves. */
    static Chart draw(Chart chart, List<Trace> curves, Series.Kind kind, String prefix) {
        double highest = curves.stream()
                .mapToDouble(trace -> trace.summary().maximum().logBf10())
                .max()
                .orElseThrow();
        for (int i = 0; i < curves.size(); i++) {
            chart.add(curves.get(i).series(prefix, kind, i));
            Point top = curves.get(i).summary().maximum();
            String label = "max " + Words.bayesFactor(top.logBf10()) + " at ω = " + Words.effect(top.omega());
            chart.mark(top.omega(), top.logBf10(), top.logBf10() == highest ? label : "");
        }
        return chart;
    }

    @Override
    List<String> textPlot() {
        return TextPlot.draw(curvesAlone());
    }

    @Override
    Fields fields() {
        return Fields.of(
                "curves", traces.stream().map(trace -> trace.fields().map()).toList());
    }

    @Override
    Fields provenance() {
        Fields provenance = Provenance.of(models(), options);
        if (options.choices.dataset == null) {
            provenance.with("inputs", inputs());
        }
        return provenance.with("largest_integration_error", largestError());
    }

    private List<Map<String, Object>> inputs() {
        return studies.stream()
                .map(study -> Fields.inputs(study).map())
                .distinct()
                .toList();
    }

    private double largestError() {
        return traces.stream()
                .mapToDouble(trace -> trace.curve.get().largestError())
                .max()
                .orElseThrow();
    }

    @Override
    public List<String> conclusions() {
        return traces.stream()
                .map(trace -> {
                    List<Point> points = trace.curve.get().points();
                    String sentence = points.size() == 1
                            ? Conclusion.at(points.get(0), trace.model, scale)
                            : Conclusion.of(trace.summary(), trace.model, scale);
                    return traces.size() == 1 ? sentence : "[" + trace.label + "] " + sentence;
                })
                .toList();
    }

    @Override
    String methods() {
        Model first = traces.get(0).model;
        return "We computed the Bayes factor function (Johnson, Pramanik & Shudde, 2023; Datta, Guha, Shudde & Johnson, 2025) from the reported statistics ("
                + Provenance.varying(models(), Words::test) + "; " + evidence()
                + "). It gives BF10, the evidence for an effect (H1) over none (H0), as a"
                + " function of the effect size ω (" + first.effectScale().unit()
                + "). Under H1 the non-centrality had a prior (" + priors()
                + ") whose " + Words.placement(first) + " was set at the value that corresponds to ω. " + pooling()
                + "Bayes factors were computed with bff " + Provenance.version(Report.class)
                + " by numerical integration (" + first.integrator().id()
                + (first.integrator().isApproximate() ? ", an approximation" : "")
                + "), with an estimated error of at most "
                + Digits.rounded(Digits.roundUp(Math.max(1e-15, largestError())), 1) + " in log BF10. "
                + String.join(" ", conclusions());
    }

    /** Returns the methods' sentences on pooling, each followed by a space. */
    String pooling() {
        return "";
    }

    @Override
    Optional<Fields> explorer() {
        return Optional.of(new Explorer(charts().get(0), traces, scale).withOwnLikelihoods(studies));
    }
}
