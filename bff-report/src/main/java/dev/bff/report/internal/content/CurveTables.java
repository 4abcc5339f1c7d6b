package dev.bff.report.internal.content;

import dev.bff.api.EffectScale;
import dev.bff.core.Alternative;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables in which a person reads curves. */
record CurveTables(List<ReportedCurve> traces, Choices options) {
    private static final int SHORT = 21;

    /** Returns the values at a dozen round effects or, if {@code all}, at every one. */
    Table values(boolean all) {
        List<Point> first = traces.get(0).curve.get().points();
        boolean hasRoomForWords = traces.size() == 1
                || (traces.size() == 2 && traces.stream().allMatch(trace -> trace.hypotheses.plain()));
        var records = new ArrayList<Fields>();
        for (int i : all ? IntStream.range(0, first.size()).toArray() : roundPositions(first)) {
            Fields record = Fields.of("ω", Words.chosen(first.get(i).omega()))
                    .withAll(ratio(first.get(i).omega()));
            for (int t = 0; t < traces.size(); t++) {
                double log = traces.get(t).curve.get().points().get(i).logBf10();
                String tag = traces.size() == 1 ? "" : " [" + (t + 1) + "]";
                Fields cells = Records.evidence(log, options, traces.get(t).hypotheses);
                cells.keySet().removeIf(name -> name.equals("Evidence") && !hasRoomForWords);
                cells.forEach((name, value) -> record.with(name + tag, value));
            }
            records.add(record);
        }
        String key = IntStream.range(0, traces.size())
                .filter(t -> traces.size() > 1)
                .mapToObj(t -> "[" + (t + 1) + "] " + traces.get(t).name)
                .collect(Collectors.joining("  "));
        return Table.of((all ? "Every value" : "Bayes factors") + (key.isEmpty() ? "" : ": " + key), records);
    }

    private Fields ratio(double omega) {
        Model model = traces.get(0).model;
        if (!model.effectScale().isLogRatio()) {
            return new Fields();
        }
        // Where ω is a size, the prior has a ratio on each side that the alternative allows.
        boolean signed = omega == 0
                || traces.stream().allMatch(trace -> trace.model.prior().isDirectional());
        Alternative sides = signed ? Alternative.GREATER : model.alternative();
        String below = Words.ratio(model.origin() - omega);
        String above = Words.ratio(model.origin() + omega);
        return Fields.of(
                "as a ratio",
                switch (sides) {
                    case GREATER -> above;
                    case LESS -> below;
                    case TWO_SIDED -> below + " or " + above;
                });
    }

    private static int[] roundPositions(List<Point> points) {
        int size = points.size();
        double span = Math.abs(points.get(size - 1).omega() - points.get(0).omega());
        if (size > SHORT && span > 0) {
            double step = Digits.roundUp(span / 12);
            int[] round = IntStream.range(0, size)
                    .filter(i -> Math.abs(Math.IEEEremainder(points.get(i).omega(), step)) < 1e-9 * step)
                    .toArray();
            if (round.length >= 5 && round.length <= SHORT) {
                return round;
            }
        }
        return IntStream.range(0, size)
                .filter(i -> size <= SHORT || i % (size / 10) == 0)
                .toArray();
    }

    /** Returns each curve's maximum, and where it crosses the scale's levels. */
    Table summaries(String title, String heading) {
        var records = new ArrayList<Fields>();
        for (int t = 0; t < traces.size(); t++) {
            ReportedCurve trace = traces.get(t);
            Point top = trace.summary().maximum();
            Fields record = traces.size() == 1 ? new Fields() : Fields.of(heading, "[" + (t + 1) + "] " + trace.name);
            if (!trace.isFree()) {
                record.with(
                                "at ω",
                                Words.effect(top.omega())
                                        + (trace.summary().isMaximumOnPlateau() ? " and beyond" : "")
                                        + (trace.isUnsearched() ? " (not the maximum: the search failed)" : "")
                                        + (trace.summary().isRising() ? ", and higher farther out" : ""))
                        .withAll(ratio(top.omega()));
            }
            record.withAll(Records.evidence(top.logBf10(), options, trace.hypotheses));
            for (EffectScale other : trace.model.design().effectScales()) {
                EffectScale own = trace.model.effectScale();
                if (!other.id().equals(own.id()) && other.power() == 1 && top.omega() != 0) {
                    record.with(
                            "as " + other.unit() + " (" + other.id() + ")",
                            Words.effect(other.effect(own.noncentrality(top.omega()))));
                }
            }
            records.add(record);
        }
        return Table.of(title, records);
    }

    Table crossings() {
        var records = new ArrayList<Fields>();
        var levels = new TreeSet<Double>(Comparator.reverseOrder());
        options.evidence.thresholds().forEach(level -> levels.addAll(List.of(level, 0.0, -level)));
        for (double level : levels) {
            Fields record = Fields.of(
                            options.named("BF10"),
                            (options.shown(level) < 0 ? "1/" : "") + Words.bayesFactor(Math.abs(level)))
                    .with(options.named("log BF10"), Digits.rounded(options.shown(level), 3));
            boolean crossed = false;
            for (int t = 0; t < traces.size(); t++) {
                String omegas = traces.get(t).summary().crossings().stream()
                        .filter(crossing -> crossing.logBf10() == level)
                        .map(crossing -> Digits.rounded(crossing.omega(), 4))
                        .collect(Collectors.joining(" and "));
                record.with(traces.size() == 1 ? "at ω" : "at ω [" + (t + 1) + "]", omegas);
                crossed |= !omegas.isEmpty();
            }
            if (crossed) {
                records.add(record);
            }
        }
        return Table.of("Crossings", records);
    }
}
