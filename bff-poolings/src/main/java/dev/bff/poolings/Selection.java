package dev.bff.poolings;

import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import dev.bff.api.Unknown;
import dev.bff.api.UsualPriors;
import java.util.ArrayList;
import java.util.List;

/**
 * A step-function selection model: a study is published with a relative chance w that changes at cuts in its p-value, and is 1 below the first.
 *
 * <p>Unless they are fixed, the m other weights are sorted uniform variables. The steps in −log w are then independent exponential variables with
 * the rates m, m − 1, …, 1, and those are the unknowns.
 *
 * @param sides the tails that p counts: 1 or 2
 * @param favoured the sign of the tail of a one-sided p
 * @param fixedWeights those of the steps after the first; empty if they are unknown
 */
record Selection(int sides, int favoured, List<Double> cuts, List<Double> fixedWeights) {
    String name() {
        return "selection, " + (sides == 1 ? "one" : "two") + "-sided at " + Phrases.numbers(cuts);
    }

    SubModel model(String prefix, StudyMeans means) {
        List<PooledStudy> studies = means.studies;
        var unknowns = new ArrayList<Unknown>();
        for (int step = 0; step < cuts.size() && fixedWeights.isEmpty(); step++) {
            String from = Phrases.number(cuts.get(step));
            String to = step + 1 < cuts.size() ? Phrases.number(cuts.get(step + 1)) : "1";
            String kind = sides == 1 ? "one" : "two";
            Unknown weight = Unknown.of(
                            "weight_" + kind + "_sided_" + from + "_to_" + to,
                            "weight of " + kind + "-sided p from " + from + " to " + to,
                            UsualPriors.exponential(1.0 / (cuts.size() - step)))
                    .shownAs(x -> Math.exp(-x));
            unknowns.add(step == 0 ? weight : weight.addedToPrevious());
        }
        double[][] levels = cuts.stream()
                .map(cut -> studies.stream()
                        .mapToDouble(study -> study.criticalLevel(cut / sides))
                        .toArray())
                .toArray(double[][]::new);
        int[] counts = new int[cuts.size() + 1];
        for (int i = 0; i < studies.size(); i++) {
            double level = studies.get(i).estimate() / studies.get(i).standardError();
            double towards = sides == 1 ? favoured * level : Math.abs(level);
            int step = 0;
            // A p-value that was given as exactly a cut counts as reaching it, whatever rounding did to its statistic.
            while (step < cuts.size() && towards < levels[step][i] - 1e-9) {
                step++;
            }
            counts[step]++;
        }
        return means.model(prefix + name(), unknowns, () -> new SelectedLikelihood(this, means, levels, counts));
    }
}
